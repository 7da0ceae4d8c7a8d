import '../../src/gltf/gltf-scene.js';
import { Gltf, slide, square } from '../gltf/models.js';
import { urlOf } from '../gltf/support.js';
import {
  expect,
  expectClose,
  frames,
  isBlue,
  isRed,
  picture,
  sleep,
  takeLogs,
  until,
} from '../support/index.js';
import { drag, mountPage, pixelOf, wheel } from './gestures.js';
import { mesh, mountCameras } from './scenes.js';

const box = (position) => mesh('red', `id="box" position="${position}"`);
const orbit = (attributes = '', content = '') =>
  `<orbit-camera follow="box" distance="5" damping="0" ${attributes}>${content}</orbit-camera>`;

describe('follow', () => {
  it('keeps each kind of camera on an element in a turned and scaled parent', async () => {
    const [view, first, map, ortho] = await mountCameras(`
      <scene-group position="1 0 0" scale="2">${orbit()}</scene-group>
      <map-camera follow="#box"></map-camera><ortho-camera follow="box"></ortho-camera>
      <scene-group rotation="0 0 90" scale="2">${box('1 0 1')}</scene-group>`);
    expectClose([...first.center, ...map.lookAt, ...ortho.center], [-0.5, 1, 1, 0, 2, 2, 0, 2]);
    view.querySelector('#box').position = [2, 1, 0];
    expectClose([...map.lookAt, ...ortho.center], [-2, 4, 0, -2, 4]);
  });

  it('draws a clip’s node in the middle of the same frame, with what the camera carries', async () => {
    const node = { name: 'Square', mesh: [square()] };
    const model = new Gltf({ scenes: [{ nodes: [node] }], animations: [slide('Right', node, [8, 0, 0])] });
    const [view, camera] = await mountCameras(`${orbit('', mesh('blue', 'position="0.5 0 -2" scale="0.2"'))}
      <gltf-scene src="${await urlOf(model.glb())}" autoplay><scene-node id="box" name="Square"></scene-node></gltf-scene>`);
    const places = (shot) => [isRed, isBlue].map((test) => shot.find(test).left);
    const before = places(await picture(view));
    const carried = camera.firstElementChild.object3D;
    let drawnAt;
    camera.addEventListener('change', () => (drawnAt = carried.matrixWorld.elements[12]));
    await view.step(0.5);
    expectClose([camera.center[0], drawnAt], [4, 4.5]);
    expect(places(await picture(view))).to.eql(before);
  });

  it('lags by simulated time in steps of any size, and then goes idle', async () => {
    const [view, camera] = await mountCameras(orbit('follow-lag="0.5"') + box('1 0 0'));
    expect(camera.center).to.eql([1, 0, 0]);
    view.querySelector('#box').position = [2, 0, 0];
    await view.settled();
    await frames(3);
    expect(camera.center, 'while paused').to.eql([1, 0, 0]);
    await view.step(0.5);
    expectClose(camera.center[0], 2 - Math.exp(-1));
    await view.step(0.05, 10);
    expectClose(camera.center[0], 2 - Math.exp(-2));
    camera.followLag = 0.02;
    view.paused = false;
    await until(() => camera.center[0] === 2);
    await view.settled();
    await sleep(300);
    const drawn = view.stats.frames;
    await frames(5);
    expect(view.stats.frames).to.equal(drawn);
  });

  it('warns once about a missing element, follows one that comes or is replaced, and stays when it ends', async () => {
    const [view, camera] = await mountCameras(orbit());
    await view.settled();
    camera.follow = 'box';
    await view.settled();
    await frames(2);
    const logs = takeLogs();
    expect(logs).to.have.length(1);
    expect(String(logs[0])).to.include('cannot use follow="box"');
    view.insertAdjacentHTML('beforeend', box('3 0 0'));
    await view.settled();
    expect(camera.center).to.eql([3, 0, 0]);
    view.querySelector('#box').outerHTML = box('0 4 0') + mesh('blue');
    await view.settled();
    camera.follow = null;
    view.querySelector('#box').position = [9, 9, 9];
    await view.settled();
    expect(camera.center).to.eql([0, 4, 0]);
  });

  it('frames the element, and lets the user orbit and zoom but not pan', async () => {
    const [view, camera] = await mountPage(
      `<orbit-camera follow="box" damping="0" zoom-to-pointer></orbit-camera>${box('30 0 0')}${mesh('blue')}`,
    );
    const { distance } = camera;
    expect(distance).to.be.within(2, 3);
    await drag([100, 100], [130, 100]);
    await drag([100, 100], [130, 100], 'middle');
    await wheel([20, 20], 100);
    expectClose(
      [camera.yaw, camera.distance, ...pixelOf(view, [30, 0, 0])],
      [30, distance * Math.exp(0.15), 100, 100],
    );
  });
});
