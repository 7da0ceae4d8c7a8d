import '../../src/basics/scene-group.js';
import '../../src/basics/scene-label.js';
import '../../src/basics/shape-mesh.js';
import '../../src/gltf/exports.js';
import '../../src/grid/grid-view.js';
import '../../src/model/scene-node.js';
import { glb, RED, slide, square } from '../gltf/models.js';
import {
  expect,
  expectClose,
  frames,
  isGreen,
  isRed,
  keyboard,
  mount,
  mountView,
  mouse,
  record,
  screenshot,
  serve,
} from '../support/index.js';

const CAMERA = '<orbit-camera center="0 0 0" distance="6" yaw="0" pitch="0"></orbit-camera>';
/** WebKit rounds a box before it takes a percentage of it, which would add to the label's own rounding. */
const WHOLE_PIXELS = 'padding: 4px; width: 20px; height: 18px';

function expectPinned(label, point, [across, down] = [0.5, 0.5]) {
  const { left, top, width, height } = label.getBoundingClientRect();
  const box = label.view.getBoundingClientRect();
  const { x, y } = label.view.project(point);
  expectClose([left + width * across - box.left, top + height * down - box.top], [x, y], 0.6);
  expect(label.checkVisibility({ visibilityProperty: true })).to.be.true;
}

describe('<scene-label>', () => {
  it('stays on its point as its parent, the camera and its anchor change', async () => {
    const view = await mountView(
      `${CAMERA}<div style="position: relative; left: 30px">
        <scene-group position="1 0 0"><scene-label position="0 1 0" style="${WHOLE_PIXELS}">Hi</scene-label></scene-group>
      </div>`,
      'style="margin: 40px"',
    );
    const label = view.querySelector('scene-label');
    expectPinned(label, [1, 1, 0]);
    label.parentElement.object3D.position.set(-1, -2, 0);
    view.querySelector('orbit-camera').yaw = 40;
    await view.step(0.1);
    expectPinned(label, [-1, -1, 0]);
    label.anchor = 'bottom-left';
    await view.settled();
    expectPinned(label, [-1, -1, 0], [0, 1]);
  });

  it('takes its place from the bounds of its parent as they change', async () => {
    const view = await mountView(`${CAMERA}<scene-group position="1 0 0">
      <shape-mesh position="-1 0.5 0"></shape-mesh>
      <scene-label place="top" style="${WHOLE_PIXELS}"></scene-label></scene-group>`);
    const [shape, label] = view.querySelector('scene-group').children;
    expectPinned(label, [0, 1, 0]);
    shape.scale = '1 2 1';
    for (const [place, y] of Object.entries({ top: 1.5, bottom: -0.5, center: 0.5 })) {
      label.place = place;
      await view.settled();
      expectPinned(label, [0, y, 0]);
    }
    expect(label.matches(':state(occluded)')).to.be.false;
    label.position = '0 1 0';
    await view.settled();
    expectPinned(label, [0, 1.5, 0]);
    shape.remove();
    await view.settled();
    expectPinned(label, [1, 1, 0]);
  });

  it('follows the bounds of a node through its load and its animation, and lets the view rest', async () => {
    const part = { name: 'Part', mesh: [square(RED, -2)] };
    const files = await serve({
      'part.glb': glb({ nodes: [part], animations: [slide('Go', part, [2, 0, 0])] }),
    });
    const view = await mountView(`${CAMERA}<gltf-scene src="${files.url('part.glb')}">
      <animation-clip name="Go"></animation-clip>
      <scene-node name="Part"><scene-label place="center" style="${WHOLE_PIXELS}"></scene-label></scene-node>
      </gltf-scene>`);
    const label = view.querySelector('scene-label');
    expectPinned(label, [-2, 0, 0]);
    await view.step(0.1, 10);
    expectPinned(label, [0, 0, 0]);
    await view.settled();
    const drawn = view.stats.frames;
    await frames(5);
    expect(view.stats.frames).to.equal(drawn);
  });

  it('is not shown behind the camera, beside the view, on an unseen layer or when hidden', async () => {
    const view = await mountView(`${CAMERA}<scene-group><scene-label>Hi</scene-label></scene-group>`);
    const label = view.querySelector('scene-label');
    const changes = [
      ['position', '0 0 9'],
      ['position', '9 0 0'],
      ['layers', '3'],
      ['hidden', ''],
    ];
    for (const [name, value] of changes) {
      label.parentElement.setAttribute(name, value);
      await view.settled();
      expect(label.checkVisibility({ visibilityProperty: true }), `${name}=${value}`).to.be.false;
      label.parentElement.removeAttribute(name);
      await view.settled();
      expectPinned(label, [0, 0, 0]);
    }
  });

  it('is occluded behind a solid, but not on its surface or behind glass', async () => {
    const view = await mountView(
      `${CAMERA}<shape-mesh></shape-mesh><scene-label position="0 0 0.5">Hi</scene-label>`,
    );
    const label = view.querySelector('scene-label');
    const occluded = () => view.settled().then(() => label.matches(':state(occluded)'));
    expect(await occluded()).to.be.false;
    view.querySelector('orbit-camera').yaw = 180;
    expect(await occluded()).to.be.true;
    expect(Number(getComputedStyle(label).opacity)).to.be.below(0.5);
    view.querySelector('shape-mesh').opacity = 0.5;
    expect(await occluded()).to.be.false;
  });

  it('can be clicked, reached by Tab and typed in, without moving the camera', async () => {
    const view = await mountView(`${CAMERA}<scene-label><input size="2" /></scene-label>`);
    const [input, camera] = [view.querySelector('input'), view.querySelector('orbit-camera')];
    const clicks = record(input, 'click');
    view.focus();
    await keyboard.press('Tab');
    await keyboard.type('a+');
    await keyboard.press('ArrowLeft');
    await mouse.click(48, 48);
    await view.settled();
    expect([input.value, clicks.length]).to.eql(['a+', 1]);
    expectClose([camera.yaw, camera.distance], [0, 6]);
  });

  it('lies over the picture and over farther labels, and under the page’s own overlay', async () => {
    const tag = (z, color) =>
      `<scene-label position="0 0 ${z}" style="background: ${color}">&emsp;</scene-label>`;
    const view = await mountView(CAMERA + tag(1, 'red') + tag(-1, 'lime'), 'background="blue"');
    expect((await screenshot(view)).at()).to.satisfy(isRed);
    view.querySelector('orbit-camera').yaw = 180;
    await view.settled();
    expect((await screenshot(view)).at()).to.satisfy(isGreen);
    view.insertAdjacentHTML('afterbegin', '<p style="position: absolute; inset: 0"></p>');
    expect(document.elementFromPoint(48, 48).localName).to.equal('p');
  });

  it('stands on a cell of a grid that supplies its own view, and is hidden only from below it', async () => {
    const grid = mount(
      `<grid-view class="small" cells="infinite">${CAMERA}<scene-label cell="0 -2">Hi</scene-label></grid-view>`,
    );
    const label = grid.querySelector('scene-label');
    grid.querySelector('orbit-camera').pitch = 30;
    await grid.view.settled();
    expectPinned(label, [0.5, 0, -1.5]);
    expect(label.matches(':state(occluded)')).to.be.false;
    label.position = [0, -1, 0];
    await grid.view.settled();
    expect(label.matches(':state(occluded)')).to.be.true;
  });
});
