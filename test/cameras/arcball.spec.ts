import { expect } from 'chai';
import fc from 'fast-check';
import { Box3, Euler, Quaternion, Vector3 } from 'three/webgpu';
import { Arcball } from '../../src/cameras/rigs/arcball.js';
import { flightPath } from '../../src/cameras/rigs/flight-path.js';
import { between, close, forAll, magnitude, pixelOf, point, quaternion, toClip } from './maths.js';

const RADIANS = Math.PI / 180;
const turn = (x, y) => new Quaternion().setFromEuler(new Euler(x * RADIANS, y * RADIANS, 0, 'YXZ'));
const lens = {
  width: magnitude(20, 4000),
  height: magnitude(20, 4000),
  fov: between(5, 170),
  projection: fc.constantFrom('perspective', 'orthographic'),
};

describe('Arcball', () => {
  it('looks along -Z from +Z, and from the left and above for a positive yaw and pitch', () => {
    close(new Arcball({ distance: 2, center: [1, 2, 3] }).eye, [1, 2, 5]);
    close(new Arcball({ distance: 2, yaw: 90 }).eye, [-2, 0, 0]);
    close(new Arcball({ distance: 2, pitch: 90 }).eye, [0, 2, 0]);
  });

  it('reads back the yaw and pitch it was given, at the poles and beyond a full turn too', () => {
    const angle = fc.oneof(between(-720, 720), fc.constantFrom(0, 90, -90, 180, 270, 89.999, 90.001));
    forAll({ yaw: angle, pitch: angle }, ({ yaw, pitch }) => {
      const arcball = new Arcball({ yaw, pitch });
      expect([arcball.yaw, arcball.pitch]).to.eql([yaw, pitch]);
      close(arcball.orientation, turn(-pitch, -yaw));
    });
  });

  it('orbits about the world’s Y and its own X', () => {
    forAll({ orientation: quaternion, yaw: between(-400, 400), pitch: between(-400, 400) }, (given) => {
      const arcball = new Arcball({ orientation: given.orientation });
      arcball.orbit(given.yaw, given.pitch);
      const start = new Quaternion(...given.orientation).normalize();
      close(arcball.orientation, turn(0, -given.yaw).multiply(start).multiply(turn(-given.pitch, 0)));
    });
  });

  it('comes back from a full turn over the poles', () => {
    forAll({ orientation: quaternion, center: point(), half: fc.integer({ min: 1, max: 40 }) }, (given) => {
      const { half, ...state } = given;
      const arcball = new Arcball(state);
      const { eye, viewMatrix } = arcball;
      const halfTurn = () => Array.from({ length: half }, () => arcball.orbit(0, 180 / half));
      halfTurn();
      close(new Vector3(...arcball.eye).distanceTo(new Vector3(...eye)), 2 * arcball.distance);
      halfTurn();
      close(arcball.viewMatrix.elements, viewMatrix.elements);
    });
  });

  it('stops at its pitch limits, however large the step, and turns back at once', () => {
    forAll({ low: between(-90, 0), high: between(1, 90), steps: fc.array(between(-500, 500)) }, (given) => {
      const arcball = new Arcball({ minPitch: given.low, maxPitch: given.high });
      let pitch = 0;
      for (const step of given.steps) {
        arcball.orbit(step, step);
        pitch = Math.min(given.high, Math.max(given.low, pitch + step));
        close(arcball.pitch, pitch, 1e-6);
        close(arcball.eye[1], 5 * Math.sin(pitch * RADIANS), 1e-6);
      }
    });
  });

  it('has the same state in whichever order values and limits are set', () => {
    const entries = Object.entries({ distance: 1e-3, minDistance: 1e-4, pitch: -170, minPitch: 10, yaw: 5 });
    for (const order of [entries, entries.toReversed()]) {
      const { distance, pitch, yaw } = new Arcball(Object.fromEntries(order));
      expect([distance, pitch, yaw]).to.eql([1e-3, 10, 5]);
    }
  });

  it('pans so that the centre follows the pointer', () => {
    forAll({ ...lens, orientation: quaternion, distance: magnitude(0.1, 1e4), drag: point(300) }, (given) => {
      const { drag, ...state } = given;
      const arcball = new Arcball(state);
      arcball.panPixels(drag[0], drag[1]);
      close(pixelOf(arcball, [0, 0, 0]), drag.slice(0, 2), 1e-5);
    });
    const arcball = new Arcball({ yaw: 90 });
    arcball.panWorld(2, 3);
    close(arcball.center, [0, 3, -2]);
  });

  it('zooms within its limits, and comes straight back from one', () => {
    const arcball = new Arcball({ distance: 4 });
    const after = (method, amount) => (arcball[method](amount), arcball.distance);
    expect(after('zoomByFactor', 0.5)).to.equal(2);
    expect(after('zoomByDelta', 3)).to.equal(5);
    expect(after('zoomByDelta', -100)).to.equal(0.01);
    expect(after('zoomByFactor', 2)).to.equal(0.02);
    expect(after('zoomByFactor', 1e30)).to.equal(1e6);
  });

  it('fits by the formula, and changes nothing', () => {
    const arcball = new Arcball({ width: 200, height: 100, fov: 60 });
    close(arcball.fitSphere([1, 2, 3], 2).distance, 2.4 / Math.tan(30 * RADIANS));
    close(new Arcball({ fov: 120 }).fitSphere([0, 0, 0], 2).distance, 2 / Math.sin(60 * RADIANS));
    expect(arcball.fitBox([0, 0, 0], new Vector3(2, 4, 4))).to.eql(arcball.fitSphere('1 2 2', 3));
    expect([arcball.center, arcball.distance]).to.eql([[0, 0, 0], 5]);
  });

  it('has all of a framed sphere in sight, in tall and wide views and both projections', () => {
    forAll({ ...lens, orientation: quaternion, at: point(), radius: magnitude(0.02, 100) }, (given) => {
      const { at, radius, ...state } = given;
      const arcball = new Arcball({ ...state, maxDistance: 1e9 });
      const { orientation } = arcball;
      arcball.frameSphere(at, radius);
      const sides = arcball.frustum.planes.slice(0, 4);
      const room = Math.min(...sides.map((side) => side.distanceToPoint(new Vector3(...at)))) / radius;
      expect(room).to.be.above(1 - 1e-6);
      if (state.projection === 'perspective') expect(room).to.be.below(1.2 + 1e-6);
      expect(arcball.orientation).to.eql(orientation);
    });
  });

  it('keeps the framing when the projection changes', () => {
    forAll({ ...lens, distance: magnitude(0.1, 1e4), at: point(1) }, ({ at: [x, y], ...state }) => {
      const [a, b] = ['perspective', 'orthographic'].map(
        (projection) => new Arcball({ ...state, projection }),
      );
      close(pixelOf(a, [x, y, 0]), pixelOf(b, [x, y, 0]), 1e-6);
    });
  });

  it('has depth from 0 to 1, and an aspect of 1 at a height of 0', () => {
    for (const projection of ['perspective', 'orthographic']) {
      const arcball = new Arcball({ projection, near: 1, far: 9, width: 300, height: 0 });
      close([toClip(arcball, [0, 0, 4]).z, toClip(arcball, [0, 0, -4]).z], [0, 1]);
      close(arcball.projectionMatrix.elements[0], arcball.projectionMatrix.elements[5]);
      arcball.panPixels(5, 5);
      expect(arcball.center).to.eql([0, 0, 0]);
    }
  });

  it('shows every corner of a domain, whatever the clip planes were', () => {
    forAll({ orientation: quaternion, size: magnitude(0.01, 1e4), shape: point(1) }, (given) => {
      const arcball = new Arcball({ orientation: given.orientation, near: 1, far: 2 });
      const extents = given.shape.map((side) => side * given.size);
      arcball.centerOnDomain(...extents);
      for (let corner = 0; corner < 8; corner++) {
        const at = new Vector3(...extents.map((side, axis) => side * ((corner >> axis) & 1)));
        expect(arcball.frustum.containsPoint(at)).to.be.true;
      }
    });
  });

  it('refuses arguments that are not numbers, by name, and stays as it was', () => {
    const arcball = new Arcball();
    expect(() => arcball.orbit(NaN, 0)).to.throw(TypeError, 'orbit() cannot use');
    expect(() => arcball.zoomByFactor(undefined)).to.throw(
      TypeError,
      'zoomByFactor() cannot use "undefined"',
    );
    expect(() => arcball.frameSphere([0, 0], 1)).to.throw(TypeError, '3 values');
    expect(() => arcball.frameSphere([1, 1, 1], -1)).to.throw(TypeError, 'at least 0');
    expect(() => arcball.panPixels(1, Infinity)).to.throw(TypeError, 'Infinity');
    expect(arcball.eye).to.eql([0, 0, 5]);
  });
});

describe('automatic clip planes', () => {
  const boxOf = (...size) => new Box3().setFromCenterAndSize(new Vector3(), new Vector3(...size));
  /** The smallest gap that a 24-bit depth buffer tells apart at this depth. */
  const resolution = ({ near, far, isOrthographicCamera }, depth) =>
    (isOrthographicCamera ? far - near : (depth * depth * (far - near)) / (far * near)) / 2 ** 24;

  it('hold all of the content finely, from a screw to a map', () => {
    const { projection } = lens;
    forAll(
      { projection, orientation: quaternion, size: magnitude(1e-3, 6000), out: between(1, 20) },
      (given) => {
        const { size, out, ...state } = given;
        const arcball = new Arcball({ ...state, minDistance: 1e-9, content: boxOf(size, size / 4, size) });
        arcball.frameBox(arcball.content.min, arcball.content.max);
        arcball.zoomByFactor(out);
        const { camera, distance } = arcball;
        expect(camera.near).to.be.below(distance - size);
        expect(camera.far).to.be.above(distance + size);
        expect(resolution(camera, distance + size)).to.be.below(distance * 1e-5);
      },
    );
  });

  it('reach across a map from close above it, with less than a pixel of doubt', () => {
    const content = boxOf(6000, 100, 6000);
    const { camera } = new Arcball({ content, distance: 10, pitch: 20 });
    expect(camera.near).to.be.below(1);
    expect(camera.far).to.be.above(3010);
    const pixelAtFarSide = (3000 * 2 * Math.tan(22.5 * RADIANS)) / 1080;
    expect(resolution(camera, 3000)).to.be.below(pixelAtFarSide);
  });

  it('do not cut into content when an orthographic camera zooms in', () => {
    const arcball = new Arcball({ projection: 'orthographic', distance: 0.1, content: boxOf(100, 100, 100) });
    for (const z of [-50, 50]) expect(arcball.frustum.containsPoint(new Vector3(0, 0, z))).to.be.true;
  });

  it('make room beside one authored plane', () => {
    for (const projection of ['perspective', 'orthographic']) {
      for (const authored of [{ near: 1e5 }, { far: 1e-4 }, { near: 5, far: 2 }]) {
        const { camera } = new Arcball({ projection, ...authored });
        expect(camera.near).to.be.below(camera.far);
        if (Object.keys(authored).length === 1) expect(camera).to.include(authored);
      }
    }
  });
});

describe('a flight’s path', () => {
  const EYES = {
    front: [0, 0, 1],
    back: [0, 0, -1],
    left: [-1, 0, 0],
    right: [1, 0, 0],
    top: [0, 1, 0],
    bottom: [0, -1, 0],
    iso: Array(3).fill(Math.sqrt(1 / 3)),
  };
  const side = fc.constantFrom(...Object.keys(EYES));

  it('starts where the camera is, and ends on the named side', () => {
    forAll({ orientation: quaternion, side }, ({ orientation, side }) => {
      const arcball = new Arcball({ orientation, distance: 1 });
      const { viewMatrix } = arcball;
      const path = flightPath(arcball, side);
      path(0);
      close(arcball.viewMatrix.elements, viewMatrix.elements, 1e-7);
      path(1);
      close(arcball.eye, EYES[side]);
    });
  });

  it('keeps the horizon level', () => {
    forAll(
      { yaw: between(-400, 400), pitch: between(-89, 89), side, t: between(0, 1) },
      ({ side, t, ...state }) => {
        const arcball = new Arcball(state);
        flightPath(arcball, side)(t);
        close(new Vector3(1, 0, 0).applyQuaternion(arcball.rotation).y, 0, 1e-7);
      },
    );
  });

  it('changes the distance by even ratios', () => {
    const arcball = new Arcball({ distance: 1 });
    flightPath(arcball, { center: [2, 4, 6], distance: 100 })(0.5);
    close([...arcball.center, arcball.distance], [1, 2, 3, 10]);
  });
});
