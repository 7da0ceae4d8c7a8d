import { expect } from 'chai';
import { Vector3 } from 'three/webgpu';
import { Arcball } from '../../src/cameras/rigs/arcball.js';
import { flightPath } from '../../src/cameras/rigs/flight-path.js';
import { keepInSight } from '../../src/cameras/rigs/keep-in-sight.js';
import { Trail } from '../../src/cameras/rigs/trail.js';
import { between, close, forAll, pixelOf, point, toClip } from './maths.js';

const SIZE = { width: 300, height: 200 };

describe('limits of yaw', () => {
  it('stop a turn of any size at the end that it goes toward', () => {
    forAll(
      { min: between(-360, 360), span: between(0, 359), turn: between(-999, 999) },
      ({ min, span, turn }) => {
        const arcball = new Arcball({ minYaw: min, maxYaw: min + span, yaw: min + span / 2, pitch: 20 });
        arcball.orbit(turn, 0);
        const yaw = Math.min(min + span, Math.max(min, min + span / 2 + turn));
        close([arcball.yaw, ...arcball.eye], [yaw, ...new Arcball({ yaw, pitch: 20 }).eye], 1e-6);
      },
    );
  });

  it('run through 180, in whatever order the state is set', () => {
    const yawOf = (yaw) => new Arcball({ yaw, minYaw: 150, maxYaw: -150 }).yaw;
    close([170, -170, 100, -100].map(yawOf), [170, 190, 150, 210]);
  });

  it('stop at the poles', () => {
    const arcball = new Arcball({ minYaw: -30, maxYaw: 30 });
    arcball.orbit(10, 170);
    close([arcball.yaw, arcball.pitch], [10, 90]);
  });

  it('send a flight the long way round when the short one is closed', () => {
    const arcball = new Arcball({ minYaw: -170, maxYaw: 170, yaw: -160 });
    const path = flightPath(arcball, 'left');
    const yaws = [0, 0.5, 1].map((t) => (path(t), arcball.yaw));
    close(yaws, [-160, -35, 90], 1e-6);
  });
});

describe('an arcball’s centre', () => {
  it('keeps what is under the pointer in place during a zoom, also at a limit', () => {
    for (const projection of ['perspective', 'orthographic'])
      forAll({ at: point(1), factor: between(0.1, 4) }, ({ at, factor }) => {
        const arcball = new Arcball({ ...SIZE, projection, yaw: 30, pitch: 20, minDistance: 3 });
        const pixel = pixelOf(arcball, at);
        arcball.zoomAt(factor, pixel);
        const planar = new Arcball({ ...SIZE, projection, yaw: 30, pitch: 20 });
        planar.panPixels(-pixel[0], -pixel[1]);
        close(pixelOf(arcball, planar.center), pixel, 1e-6);
      });
  });

  it('cannot be panned so far that the content is out of sight', () => {
    for (const projection of ['perspective', 'orthographic'])
      forAll({ at: point(1), pan: point(3000), yaw: between(0, 360) }, ({ at, pan, yaw }) => {
        const arcball = new Arcball({ ...SIZE, projection, yaw, pitch: 30, distance: 10 });
        for (let i = 0; i < 21; i++)
          keepInSight(arcball, [new Vector3(...at)], () => arcball.panPixels(pan[i % 3], pan[(i + 1) % 3]));
        const { x, y } = toClip(arcball, at);
        expect(Math.hypot(x, y)).to.be.below(0.7);
      });
  });

  it('may come back from where the page put it, but not go further', () => {
    const arcball = new Arcball({ ...SIZE, center: [50, 0, 0] });
    const pan = (right) => keepInSight(arcball, [new Vector3()], () => arcball.panWorld(right, 0));
    pan(-5);
    close(arcball.center, [50, 0, 0]);
    pan(5);
    close(arcball.center, [45, 0, 0]);
  });
});

describe('Trail', () => {
  it('is as far behind a moving goal at any frame rate', () => {
    for (const rate of [1, 7, 240]) {
      const trail = new Trail(new Vector3());
      for (let step = 1; step <= rate; step++)
        trail.advance(new Vector3(step / rate, 0, 0), 1 / rate, 0.5, 1e-4);
      close(trail.point.x, 1 - 0.5 * (1 - Math.exp(-2)));
    }
  });
});
