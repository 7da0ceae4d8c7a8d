import { Vector3 } from 'three/webgpu';
import {
  expect,
  expectClose,
  frames,
  isDrawn,
  isGreen,
  isRed,
  picture,
  record,
  rejection,
  sleep,
  takeLogs,
  until,
} from '../support/index.js';
import { mesh, mountCameras, reduceMotion } from './scenes.js';

const orbit = (attributes = '') => `<orbit-camera ${attributes}></orbit-camera>`;
const FIXED = 'center="0 0 0" distance="5"';
/** The distances that fit a unit cube in a square view, as content and by `frameBox`. */
const CUBE_FIT = (1.08 * Math.sqrt(0.75)) / Math.sin(Math.PI / 8);
const BOX_FIT = (1.2 * Math.sqrt(0.75)) / Math.tan(Math.PI / 8);

describe('<orbit-camera>', () => {
  it('takes its state at once, and goes back to the default when that is removed', async () => {
    const [view, camera] = await mountCameras(orbit('center="1 2 3" distance="4" yaw="0.25turn"'));
    expectClose(camera.eye, [-3, 2, 3]);
    camera.pitch = 90;
    expectClose(camera.eye, [1, 6, 3]);
    camera.orientation = [0, 2, 0, 0];
    expectClose([...camera.eye, ...camera.orientation, camera.pitch], [1, 2, -1, 0, 1, 0, 0, 0]);
    camera.orientation = null;
    expect([camera.yaw, camera.pitch]).to.eql([90, 90]);
    for (const name of camera.getAttributeNames()) camera.removeAttribute(name);
    await view.settled();
    expectClose(camera.eye, [0, 0, 5]);
  });

  it('warns of bad values and uses the defaults', async () => {
    const bad =
      'distance="-1" orientation="0 0 0 0" fov="180" viewport="0.5 0 1 1" near="0" auto-rotate="fast"';
    const [view, camera] = await mountCameras(orbit(bad));
    expect(takeLogs().map((log) => /use ([a-z-]+)=/.exec(log)[1])).to.eql(bad.match(/[a-z-]+(?==)/g));
    expect([camera.eye, camera.fov, camera.viewport, camera.near]).to.eql([
      [0, 0, 5],
      45,
      [0, 0, 1, 1],
      'auto',
    ]);
    Object.assign(camera, { near: 9, far: 3 });
    await view.settled();
    expect(takeLogs()).to.eql([
      '<orbit-camera> cannot use near="9" with far="3", and uses auto. It accepts a near below far.',
    ]);
  });

  it('moves by its methods, leaves its attributes alone, and resets to them', async () => {
    const [, camera] = await mountCameras(orbit(`${FIXED} yaw="30" max-distance="20" far="50"`));
    const { eye, outerHTML } = camera;
    camera.orbit(-30, 0);
    camera.panWorld(1, 2);
    camera.zoomByFactor(2);
    camera.zoomByDelta(-2);
    expectClose(camera.eye, [-1, 2, 8]);
    camera.panPixels(96, 0);
    expectClose(camera.center, [-1 - 16 * Math.tan(Math.PI / 8), 2, 0]);
    camera.frameBox([0, 0, 0], [1, 1, 1]);
    expectClose([...camera.center, camera.distance], [0.5, 0.5, 0.5, BOX_FIT]);
    camera.frameSphere([7, 0, 0], 1000);
    expect([camera.center, camera.distance]).to.eql([[7, 0, 0], 20]);
    camera.centerOnDomain(600, 10, 600);
    expect(camera.far).to.be.above(600);
    camera.reset();
    expect([camera.eye, camera.far, camera.outerHTML]).to.eql([eye, 50, outerHTML]);
  });

  it('has matrices that agree with the picture, with depth from 0 to 1', async () => {
    const [view, camera] = await mountCameras(
      orbit(`${FIXED} near="2" far="8"`) + mesh('red', 'position="1 0.5 0" scale="0.3 0.3 0.01"'),
    );
    for (const projection of ['perspective', 'orthographic']) {
      camera.projection = projection;
      const clip = (...at) => new Vector3(...at).applyMatrix4(camera.viewProjectionMatrix);
      const { x, y } = (await picture(view)).find(isRed);
      expectClose([x, y], [48 + 48 * clip(1, 0.5, 0).x, 48 - 48 * clip(1, 0.5, 0).y], 0.7, projection);
      expectClose([clip(0, 0, 3).z, clip(0, 0, -3).z], [0, 1]);
      const inside = [2.9, 3.1].filter((z) => camera.frustum.containsPoint(new Vector3(0, 0, z)));
      expect(inside, `depths inside the ${projection} frustum`).to.eql([2.9]);
    }
    camera.far = 4;
    expect((await picture(view)).count(isDrawn)).to.equal(0);
  });

  it('fires one change for each task that moves it, and none while it rests', async () => {
    const [view, camera, twin] = await mountCameras(orbit(FIXED) + orbit(FIXED) + mesh('red'));
    const changes = record(camera, 'change');
    camera.addEventListener('change', () => (twin.orientation = camera.orientation));
    twin.addEventListener('change', () => (camera.orientation = twin.orientation));
    camera.orbit(10, 20);
    camera.zoomByFactor(2);
    await view.settled();
    expect([changes.length, twin.yaw, twin.pitch]).to.eql([1, 10, 20]);
    camera.distance = 10;
    await picture(view, { width: 20, height: 60 });
    await frames(2);
    expect(changes).to.have.length(1);
  });

  describe('automatic framing', () => {
    it('follows content that comes, but not content that moves, until the camera is moved', async () => {
      const [view, camera] = await mountCameras(orbit() + mesh('red', 'position="3 0 0"'));
      expectClose([...camera.center, camera.distance], [3, 0, 0, CUBE_FIT]);
      view.lastChild.position = [4, 0, 0];
      await view.settled();
      expectClose(camera.center, [3, 0, 0]);
      view.insertAdjacentHTML('beforeend', mesh('lime', 'position="-2 0 0"'));
      await view.settled();
      expectClose(camera.center, [1, 0, 0]);
      camera.zoomByFactor(2);
      view.lastChild.remove();
      await view.settled();
      expectClose(camera.center, [1, 0, 0]);
      camera.reset();
      expectClose([...camera.center, camera.distance], [4, 0, 0, CUBE_FIT]);
    });

    it('works out whichever of center and distance is missing, and refits to a narrow view', async () => {
      const [view, far, aside] = await mountCameras(
        orbit('distance="9"') + orbit('center="0 0 0"') + mesh('red', 'position="0 2 0"'),
      );
      expectClose(far.eye, [0, 2, 9]);
      expect(aside.center).to.eql([0, 0, 0]);
      const { distance } = aside;
      expect((await picture(view)).find(isRed).top).to.be.within(1, 24);
      view.style.width = '48px';
      await view.settled();
      expectClose(aside.distance, distance);
      view.style.width = '12px';
      await view.settled();
      expect(aside.distance).to.be.above(2 * distance);
    });

    it('fills the view with a turned shape, which no orbit cuts off', async () => {
      const [view, camera] = await mountCameras(orbit() + mesh('red', 'shape="sphere" rotation="30 45 0"'));
      const { left, right } = (await picture(view)).find(isDrawn);
      expect(right - left).to.be.within(86, 90);

      view.style.width = '48px';
      Object.assign(view.lastChild, { shape: 'box', rotation: [0, 0, 0], scale: [1, 4, 1] });
      await view.settled();
      camera.reset();
      const { top, bottom } = (await picture(view)).find(isDrawn);
      expect(bottom - top, 'the height of a tower in a tall view').to.be.within(84, 92);
      for (const scale of [
        [1, 4, 1],
        [4, 1, 0.2],
        [2, 3, 2],
      ]) {
        view.lastChild.scale = scale;
        await view.settled();
        camera.reset();
        let furthest = 0;
        for (let turn = 0; turn < 400; turn++) {
          Object.assign(camera, { yaw: (turn % 20) * 18, pitch: Math.floor(turn / 20) * 9 - 90 });
          const { x, y } = new Vector3(...scale).divideScalar(2).applyMatrix4(camera.viewProjectionMatrix);
          furthest = Math.max(furthest, Math.abs(x), Math.abs(y));
        }
        expect(furthest, `a corner of ${scale}`).to.be.within(0.85, 0.94);
      }
    });

    it('leaves out what is hidden, on other layers or scenery, unless scenery is all there is', async () => {
      const [view, camera] = await mountCameras(
        orbit() +
          mesh('red', 'hidden position="50 0 0"') +
          mesh('red', 'layers="1" position="0 50 0"') +
          mesh('lime', 'id="floor" scale="10"') +
          mesh('red', 'id="subject"'),
      );
      view.querySelector('#floor').object3D.traverse((object) => (object.userData.framed = false));
      camera.reset();
      expectClose([...camera.center, camera.distance], [0, 0, 0, CUBE_FIT]);
      view.querySelector('#subject').remove();
      expectClose(camera.distance, 10 * CUBE_FIT);
    });

    it('frames one element on request, and refuses what is not in a scene', async () => {
      const [view, camera] = await mountCameras(
        `${orbit('yaw="20"')}${mesh('red')}<scene-group position="9 0 0">${mesh('lime', 'scale="2"')}</scene-group>`,
      );
      camera.frame(view.querySelector('scene-group'));
      expectClose([...camera.center, camera.distance, camera.yaw], [9, 0, 0, 2 * CUBE_FIT, 20]);
      camera.frame();
      expectClose(camera.center, [4.75, 0, 0]);
      expect(() => camera.frame(document.body)).to.throw(TypeError, 'can frame only a scene element');
    });

    for (const projection of ['perspective', 'orthographic']) {
      it(`shows a 1 mm screw and a 6,000-unit map alike, in ${projection}`, async () => {
        const shots = [];
        for (const size of [1, 0.001, 6000]) {
          // The marking lies a ten-thousandth of the size above the plate.
          const plate = (color, side, y) => mesh(color, `scale="${side} 0.01 ${side}" position="0 ${y} 0"`);
          const [view] = await mountCameras(
            `${orbit(`pitch="90" yaw="20" projection="${projection}"`)}
            <scene-group scale="${size}">${plate('red', 0.8, 1e-4)}${plate('lime', 1, 0)}</scene-group>`,
          );
          shots.push(await picture(view));
        }
        expect(shots[0].count(isRed)).to.be.above(600);
        expect(shots[0].count(isRed)).to.be.above(shots[0].count(isGreen));
        for (const shot of shots) expect(shot.differences(shots[0], 70)).to.be.below(5);
      });
    }
  });

  it('travels with the element around it, and carries what is inside it', async () => {
    const [view, camera] = await mountCameras(
      `<scene-group position="10 0 0" rotation="0 90 0">
        <orbit-camera distance="5">${mesh('lime', 'position="0.5 0 -2" scale="0.2"')}</orbit-camera>
      </scene-group>${mesh('red', 'position="0 20 0"')}`,
    );
    expectClose(camera.eye, [15, 0, 0]);
    const before = (await picture(view)).find(isGreen);
    expect(before.x).to.be.above(60);
    const changes = record(camera, 'change');
    view.querySelector('scene-group').position = [0, 20, 0];
    expectClose(camera.eye, [5, 20, 0]);
    const shot = await picture(view);
    expect(shot.at(), 'the centre').to.satisfy(isRed);
    expect(shot.find(isGreen), 'green pixels').to.eql(before);
    expect(changes.length, 'changes.length').to.eql(1);

    const carried = camera.lastChild;
    carried.remove();
    camera.orbit(90, 0);
    await view.settled();
    camera.append(carried);
    expect((await picture(view)).find(isGreen)).to.eql(before);
  });

  describe('flyTo', () => {
    it('eases to a side, a fit and an element', async () => {
      const [view, camera] = await mountCameras(orbit(FIXED) + mesh('red', 'position="0 0 -3"'));
      const yaws = [];
      camera.addEventListener('change', () => yaws.push(camera.yaw));
      expect(await camera.flyTo('right', 0.5)).to.be.true;
      expectClose(camera.eye, [5, 0, 0]);
      expect(
        yaws.filter((yaw) => yaw < 0 && yaw > -90),
        `yaws on the way among [${yaws}]`,
      ).to.not.be.empty;
      await camera.flyTo(camera.fitSphere([1, 1, 1], 2), 0.02);
      expectClose(
        [...camera.center, camera.distance, camera.yaw],
        [1, 1, 1, 2.4 / Math.tan(Math.PI / 8), -90],
      );
      await camera.flyTo(view.lastChild, 0);
      expectClose([...camera.center, camera.distance], [0, 0, -3, CUBE_FIT]);
    });

    it('gives way to a newer flight or value, arrives off screen, and refuses a bad target', async () => {
      const [view, camera] = await mountCameras(orbit(FIXED));
      const flights = [camera.flyTo('top', 5), camera.flyTo('back', 5)];
      camera.yaw = 7;
      expect(await flights[0], 'the flight to the top arrived').to.be.false;
      expect(await flights[1], 'the flight to the back arrived').to.be.false;
      await frames(2);
      expect([camera.yaw, camera.pitch]).to.eql([7, 0]);
      view.hidden = true;
      await camera.flyTo('top', 0.05);
      expect(camera.pitch).to.equal(90);
      expect((await rejection(camera.flyTo('up'))).message).to.include('front, back');
      expect((await rejection(camera.flyTo({ center: [0, 0, 0] }))).message).to.include('flyTo() cannot use');
      expect((await rejection(camera.flyTo('top', -1))).message).to.include('"-1"');
    });
  });

  it('turns by itself, but neither turns nor eases for a user who wants less motion', async () => {
    const [view, camera] = await mountCameras(orbit(`${FIXED} auto-rotate="-30"`));
    await until(() => camera.yaw < -1);
    await reduceMotion(true);
    await frames(3);
    const [yaw, drawn] = [camera.yaw, view.stats.frames];
    await sleep(100);
    expect([camera.yaw, view.stats.frames]).to.eql([yaw, drawn]);
    const flight = camera.flyTo('top', 30);
    expect(camera.pitch, 'pitch').to.eql(90);
    expect(await flight, 'flight').to.be.true;
    camera.autoRotate = true;
    await view.settled();
    await reduceMotion(false);
    await until(() => camera.yaw > 1);
  });
});
