import { expect } from 'chai';
import fc from 'fast-check';
import { Box3, Vector3 } from 'three/webgpu';
import { Damper } from '../../src/cameras/input/damper.js';
import { HeldKeys, TAP } from '../../src/cameras/input/held-keys.js';
import { MapRig } from '../../src/cameras/rigs/map-rig.js';
import { OrthoRig } from '../../src/cameras/rigs/ortho-rig.js';
import { between, close, direction, forAll, magnitude, pixelOf, point } from './maths.js';

const SIZE = { width: 400, height: 300 };
const map = (state = {}) => Object.assign(new MapRig(), SIZE, state);
const ortho = (state = {}) => Object.assign(new OrthoRig(), SIZE, state);
const vector = (values) => new Vector3(...values);

/** A map with any up, seen from 30 to 90 degrees above its ground. */
const anyMap = fc
  .record({
    up: fc.oneof(direction, fc.constantFrom([0, 1, 0], [0, 0, 1], [0, 0, -3], [1, 0, 0], [0, -1, 0])),
    side: direction,
    slope: fc.oneof(between(0, 1.7), fc.constant(0)),
    heading: between(-400, 400),
    lookAt: point(),
  })
  .map(({ side, slope, ...state }) => {
    const up = vector(state.up).normalize();
    const offset = vector(side).cross(up).normalize().multiplyScalar(slope).add(up).multiplyScalar(10);
    return { ...state, offsets: [offset.toArray()], levels: 1 };
  });

describe('the map rig', () => {
  it('steps evenly from the near offset to the far one, clamped', () => {
    const eyeAt = (zoomLevel) => map({ zoomLevel, lookAt: [1, 0, 1] }).eye;
    close(eyeAt(-3), [11, 5, 1]);
    close(eyeAt(33), [11 + 2 / 3, 5 + 35 / 3, 1]);
    close(eyeAt(500), [13, 40, 1]);
  });

  it('turns its offset right-handed about any up, and looks at its point with a level horizon', () => {
    close(map({ heading: 90 }).eye, [0, 5, -10]);
    forAll({ state: anyMap }, ({ state }) => {
      const rig = map(state);
      const up = vector(state.up).normalize();
      const offset = vector(state.offsets[0]).applyAxisAngle(up, (state.heading * Math.PI) / 180);
      close(rig.eye, offset.add(vector(state.lookAt)));
      close(pixelOf(rig, state.lookAt), [0, 0], 1e-6);
      close(new Vector3(1, 0, 0).applyQuaternion(rig.rotation).dot(up), 0, 1e-6);
    });
  });

  it('travels along the ground, forward up the screen and right across it', () => {
    forAll({ state: anyMap }, ({ state }) => {
      for (const [right, forward] of [
        [1, 0],
        [0, 1],
      ]) {
        const rig = map(state);
        rig.travel(right, forward, 0);
        const step = vector(rig.lookAt).sub(vector(state.lookAt));
        close([step.length(), step.dot(vector(state.up))], [1, 0]);
        const [x, y] = pixelOf(map(state), rig.lookAt);
        close(
          [x, y].map((value) => value / Math.hypot(x, y)),
          [right, -forward],
          1e-6,
        );
      }
    });
  });

  it('holds the ground under a pointer that drags and twists', () => {
    forAll({ state: anyMap, near: point(2), to: point(100), twist: between(-90, 90) }, (given) => {
      const rig = map(given.state);
      const held = vector(given.near).projectOnPlane(vector(rig.up)).add(vector(rig.lookAt));
      const to = given.to.slice(0, 2);
      rig.drag(pixelOf(rig, held), to, given.twist);
      close(pixelOf(rig, held), to, 1e-5);
    });
  });

  it('stays on the ground and within reach when the sky is dragged', () => {
    const rig = map({ offsets: [[10, 0.5, 0]], levels: 1 });
    rig.drag([0, -140], [50, 140], 0);
    close(rig.lookAt[1], 0);
    expect(Math.hypot(...rig.lookAt)).to.be.within(1, 250);
  });

  it('faces the same way when a level looks straight down', () => {
    const offsets = [
      [10, 5, 0],
      [0, 40, 0],
    ];
    const [almost, above] = [98.999, 99].map((zoomLevel) => map({ offsets, zoomLevel }).rotation);
    expect(almost.angleTo(above)).to.be.below(1e-3);
  });

  it('stays within its bounds, and leaves their edge at once', () => {
    const bounds = [
      [2, 0, 2],
      [-2, 0, -2],
    ];
    const rig = map({ bounds });
    rig.travel(0, 50, 0);
    close(rig.lookAt, [-2, 0, 0]);
    rig.travel(0, -1, 0);
    close(rig.lookAt, [-1, 0, 0]);
  });
});

describe('the ortho rig', () => {
  it('shows zoom px to a unit, with Y up', () => {
    close(pixelOf(ortho({ center: [1, 2], zoom: 10 }), [4, 3, 0]), [30, -10]);
  });

  it('keeps its anchor through any zoom, also at its limits', () => {
    const factors = fc.array(magnitude(1e-3, 1e3), { maxLength: 8 });
    forAll({ center: point(), pixel: point(150), factors }, ({ center, pixel: [x, y], factors }) => {
      const rig = ortho({ center: center.slice(0, 2), minZoom: 0.01, maxZoom: 1000 });
      const anchor = rig.pointAt(x, y);
      for (const factor of factors) {
        const expected = Math.min(1000, Math.max(0.01, rig.zoom * factor));
        rig.zoomBy(factor, anchor);
        expect(rig.zoom).to.equal(expected);
        close(pixelOf(rig, [...anchor, 0]), [x, y], 1e-4);
      }
    });
  });

  it('never reaches zero', () => {
    const rig = ortho();
    rig.zoomBy(0);
    expect(rig.zoom).to.be.above(0);
    for (const [i, value] of rig.viewProjectionMatrix.elements.entries())
      expect(value, `matrix element ${i}`).to.be.finite;
  });

  it('frames a box by its tighter side', () => {
    forAll({ a: point(), b: point() }, ({ a, b }) => {
      fc.pre(Math.hypot(a[0] - b[0], a[1] - b[1]) > 0.01);
      const rig = ortho();
      rig.frame(new Box3().setFromArray([...a, ...b]));
      const [x, y] = pixelOf(rig, a);
      expect(Math.max(Math.abs(x) / 200, Math.abs(y) / 150)).to.be.within(0.85, 1);
    });
  });
});

describe('held keys', () => {
  const EFFECTS = { W: [1, -1], S: [1, 1], D: [0, 1], Up: [1, -1], E: [2, 1] };

  /** Where a map is after keys were held together for a time, with frames at a rate. */
  function hold(codes, duration, rate, damping) {
    const rig = map();
    const damper = new Damper();
    let now = 0;
    const keys = new HeldKeys(([x, y, turn]) =>
      damper.add({ right: x * 10, forward: -y * 10, turn: turn * 45 }, now),
    );
    const frame = () => {
      keys.advance(now);
      const { right = 0, forward = 0, turn = 0 } = damper.take(now, damping);
      rig.travel(right, forward, turn);
    };
    for (const code of codes) keys.press(code, EFFECTS[code], now);
    for (; now < duration; now += 1 / rate) frame();
    now = duration;
    for (const code of codes) keys.release(code, now);
    for (; damper.pending; now += 1 / rate) frame();
    return [...rig.lookAt, rig.heading];
  }

  it('move equally far at 30 and 240 frames a second', () => {
    const codes = fc.subarray(Object.keys(EFFECTS));
    forAll({ codes, duration: between(TAP, 0.6), damping: fc.constantFrom(0, 0.06) }, (given) => {
      const [slow, fast] = [30, 240].map((rate) => hold(given.codes, given.duration, rate, given.damping));
      close(slow, fast);
    });
    close(hold(['W'], 2, 30, 0.06), [-20, 0, 0, 0]);
    close(hold(['E'], 2, 5, 0.06), [0, 0, 0, 90]);
  });

  it('are no faster on a diagonal or with two keys for one way, and opposites cancel', () => {
    close(Math.hypot(...hold(['W', 'D'], 1, 60, 0)), 10);
    close(Math.hypot(...hold(['W', 'Up'], 1, 60, 0)), 10);
    close(Math.hypot(...hold(['W', 'S'], 1, 60, 0)), 0);
  });

  it('give a step for a press that ends at once', () => {
    close(hold(['W'], 0, 60, 0), [-10 * TAP, 0, 0, 0]);
  });
});

describe('a damper', () => {
  it('has let out the same share after the same time, in any steps, and all of it in the end', () => {
    forAll({ steps: fc.integer({ min: 1, max: 100 }), damping: between(0.01, 1) }, ({ steps, damping }) => {
      const damper = new Damper();
      damper.add({ x: 10 }, 0);
      let sum = 0;
      for (let step = 1; step <= steps; step++) sum += damper.take((damping * step) / steps, damping).x;
      close(sum, 10 * (1 - Math.exp(-1)));
      close(sum + damper.take(damping * 8, damping).x, 10);
      expect(damper.pending).to.be.undefined;
    });
  });
});
