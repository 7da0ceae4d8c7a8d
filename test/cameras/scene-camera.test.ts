import '../../src/gltf/gltf-scene.js';
import { Gltf, RED, slide, square } from '../gltf/models.js';
import { urlOf } from '../gltf/support.js';
import {
  expect,
  expectClose,
  frames,
  isBlue,
  isRed,
  mouse,
  picture,
  record,
  screenshot,
  sleep,
  takeLogs,
} from '../support/index.js';
import { mesh, mountCameras } from './scenes.js';

const boxOf = (shot, test = isRed) => {
  const { left, top, right, bottom } = shot.find(test);
  return [left, top, right, bottom];
};

/** A red unit square, and cameras that see it 16 px wide. The clip moves the perspective one 1 to the right. */
function filmUrl() {
  const wide = { name: 'Wide', camera: 0, translation: [0, 0, 3] };
  const dolly = { name: 'Dolly', children: [wide] };
  const plan = { name: 'Plan', camera: 1, translation: [0, 0, 3], scale: [5, 5, 5] };
  const housed = { name: 'Housed', camera: 0, translation: [0, 0, 3], mesh: [square(RED, 0.25)] };
  const model = new Gltf({
    scenes: [{ nodes: [{ name: 'Square', mesh: [square()] }, dolly, plan] }, { nodes: [housed] }],
    animations: [slide('Right', dolly, [1, 0, 0])],
  });
  model.json.cameras = [
    { type: 'perspective', perspective: { yfov: Math.PI / 2, aspectRatio: 2, znear: 2, zfar: 4 } },
    { type: 'orthographic', orthographic: { xmag: 9, ymag: 3, znear: 1, zfar: 5 } },
  ];
  return urlOf(model.glb());
}

async function mountFilm(name, attributes = '', fragment = '') {
  const [view, camera] = await mountCameras(`<gltf-scene src="${await filmUrl()}${fragment}" ${attributes}>
    <scene-node name="${name}"><scene-camera></scene-camera></scene-node></gltf-scene>`);
  return { view, camera, model: view.querySelector('gltf-scene'), node: view.querySelector('scene-node') };
}

describe('<scene-camera>', () => {
  it('is placed and turned as a scene element is, fires change, and goes idle', async () => {
    const placing = 'position="1 2 3" rotation="20 40 60"';
    const [view, camera] = await mountCameras(
      `<scene-camera ${placing}>${mesh('red', 'position="0 0 -3.5"')}</scene-camera><scene-group ${placing}></scene-group>`,
    );
    const { matrixWorld } = view.querySelector('scene-group').object3D;
    expectClose(camera.viewMatrix.invert().elements, matrixWorld.elements);
    const changes = record(camera, 'change');
    camera.fov = 90;
    expectClose(boxOf(await picture(view)), [40, 40, 56, 56], 1);
    expect(changes).to.have.length(1);
    view.paused = false;
    await view.settled();
    await sleep(300);
    const before = view.stats.frames;
    await frames(5);
    expect(view.stats.frames).to.equal(before);
  });

  it('faces an element in the frame in which it moves, with what it carries', async () => {
    const [view, camera] = await mountCameras(`<scene-group position="0 1 0" rotation="0 30 0" scale="2">
      <scene-camera position="0 0 3" look-at="#box">${mesh('blue', 'position="0.3 0 -1" scale="0.1"')}</scene-camera>
      </scene-group>${mesh('red', 'id="box" position="-4 0 0"')}`);
    const carried = boxOf(await picture(view), isBlue);
    const box = view.querySelector('#box');
    const seen = [];
    const carriedAt = () =>
      camera.firstElementChild.object3D.getWorldPosition(camera.camera.position.clone());
    const before = carriedAt().applyMatrix4(camera.viewMatrix).toArray();
    box['everyFrame']('animate', () => void (box.position = [5, 3, -2]));
    box['everyFrame']('overlay', () => void seen.push(carriedAt().applyMatrix4(camera.viewMatrix).toArray()));
    await view.step(0.1);
    expectClose(seen[0], before);
    const shot = await picture(view);
    expectClose([shot.find(isRed).x, shot.find(isRed).y], [48, 48], 1);
    expectClose(boxOf(shot, isBlue), carried, 1);
  });

  it('warns once about an id that names nothing, and follows an element that comes later', async () => {
    const [view] = await mountCameras('<scene-camera look-at="#late"></scene-camera>');
    await view.settled();
    await sleep(50);
    expect(takeLogs().join('\n')).to.match(/^<scene-camera> cannot use look-at="#late"[^\n]*$/);
    view.insertAdjacentHTML('beforeend', mesh('red', 'id="late" position="0 0 5"'));
    expect(isRed((await picture(view)).at())).to.be.true;
    view.insertAdjacentHTML('beforeend', mesh('blue', 'position="5 0 0"'));
    await view.settled();
    view.querySelector('#late').id = '';
    view.lastElementChild.id = 'late';
    await frames(2);
    expect(isBlue((await screenshot(view)).at())).to.be.true;
  });

  it('leaves input to the page, or to the camera below', async () => {
    const [view, orbit, camera] = await mountCameras(
      `<orbit-camera hidden wheel="always" damping="0"></orbit-camera><scene-camera position="0 0 5"></scene-camera>${mesh('red')}`,
    );
    for (const name of ['locked', 'damping', 'wheel'])
      expect(camera.constructor.observedAttributes).not.to.include(name);
    const { surface } = camera['viewContext'];
    const { left, top } = view.getBoundingClientRect();
    const at = { clientX: left + 48, clientY: top + 48, cancelable: true };
    const captured = () =>
      [
        new WheelEvent('wheel', { ...at, deltaY: 100, ctrlKey: true }),
        new KeyboardEvent('keydown', { code: 'ArrowUp', cancelable: true }),
        new MouseEvent('contextmenu', at),
      ]
        .filter((event) => !surface.dispatchEvent(event))
        .map(({ type }) => type);
    expect(captured()).to.eql([]);
    expect(surface.style.touchAction).to.equal('');
    orbit.hidden = false;
    await view.settled();
    await mouse.move(left + 48, top + 48);
    await mouse.down();
    await mouse.move(left + 80, top + 48);
    await mouse.up();
    expect(orbit.yaw).to.be.above(10);
    expect(camera.eye).to.eql([0, 0, 5]);
  });

  describe("in the node of a model's camera", () => {
    it('takes its lens at any scale, unless an attribute is set', async () => {
      const { view, camera, model, node } = await mountFilm('Wide');
      for (const [name, planes] of Object.entries({ Wide: [2, 4], Plan: [1, 5] })) {
        node.name = name;
        for (const [fit, scale] of [
          [null, 1],
          [0.001, 1],
          [20, 50],
        ]) {
          Object.assign(model, { fit, scale });
          expectClose(boxOf(await picture(view)), [40, 40, 56, 56], 1, `${name} at ${fit}`);
          const { near, far } = camera.camera;
          expectClose(
            [near, far].map((plane) => plane / (fit ?? 1) / scale),
            planes,
          );
        }
      }
      expect(camera.projection).to.equal('orthographic');
      Object.assign(camera, { projection: 'perspective', fov: 30, far: 9000 });
      expect(camera.camera).to.include({ isPerspectiveCamera: true, fov: 30, far: 9000 });
      expectClose([camera.camera.near], [1000]);
    });

    it('follows its animation and its lens in the same frame', async () => {
      const { view, camera, model, node } = await mountFilm('Wide');
      const lags = [];
      model['everyFrame'](
        'overlay',
        () => void lags.push(model.currentTime - camera.rig.cachedCamera.position.x),
      );
      model.play();
      await view.step(0.5);
      expect(Math.max(...lags)).to.be.closeTo(0, 1e-6);
      expectClose(boxOf(await screenshot(view)), [32, 40, 48, 56], 1);
      const changes = record(camera, 'change');
      node.object3D.fov = 60;
      await view.step(0);
      expectClose([camera.rig.cachedCamera.fov, camera.fov], [60, 60]);
      expect(changes).to.have.length(1);
    });

    it('finds the camera of a node that also has a mesh, but not that of a child', async () => {
      const housed = await mountFilm('Housed', '', '#1');
      expectClose([housed.camera.fov], [90]);
      expect((await mountFilm('Dolly')).camera.fov).to.equal(45);
    });

    it('leaves the view its own camera while the node is not found', async () => {
      const { view, node } = await mountFilm('Nowhere');
      expect(takeLogs().join()).to.include('Nowhere');
      expect((await picture(view)).count(isRed)).to.be.above(1000);
      node.name = 'Plan';
      expectClose(boxOf(await picture(view)), [40, 40, 56, 56], 1);
    });
  });
});
