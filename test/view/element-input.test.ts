import axe from 'axe-core';
import '../../src/basics/scene-label.js';
import '../../src/grid/grid-view.js';
import '../../src/instances/mesh-instances.js';
import '../../src/motion/scene-animation.js';
import { pixelOf } from '../gltf/models.js';
import { urlOf } from '../gltf/support.js';
import { car, mountScene } from '../materials/support.js';
import {
  enableTouch,
  expect,
  expectClose,
  keyboard,
  mount,
  mountView,
  mouse,
  picture,
  record,
  sleep,
  touch,
  until,
} from '../support/index.js';

const box = (attributes = '', content = '') => `<shape-mesh ${attributes}>${content}</shape-mesh>`;
const has = (element, state) => element.matches(`:state(${state})`);
const cursorOf = (view) => view.shadowRoot.querySelector('.surface').style.cursor;
const MOVES = ['move-start', 'move', 'move-end', 'click'];
const typesOf = (events) => events.map(({ type }) => type).filter((type, i, all) => type !== all[i - 1]);

async function dragTo(from, to, release = true) {
  await mouse.move(...from);
  await mouse.down();
  await mouse.move((from[0] + to[0]) / 2, (from[1] + to[1]) / 2);
  await mouse.move(...to);
  if (release) await mouse.up();
}

afterEach(() => mouse.move(400, 400));

describe('hover and active', () => {
  it('show in states and the cursor, and stay true when the scene or its style changes', async () => {
    const { view } = await mountScene(
      `<scene-group style="cursor: help">${box()}</scene-group>${box('position="0 0 -2"')}`,
    );
    const [, group, behind] = view.children;
    const shape = group.firstChild;
    const events = record(shape, 'pointerenter', 'pointerleave');
    await mouse.move(48, 48);
    expect(has(shape, 'hover')).to.be.true;
    expect(has(group, 'hover')).to.be.true;
    expect(has(behind, 'hover')).to.be.false;
    expect(cursorOf(view)).to.eql('help');
    await mouse.down();
    expect(has(group, 'active')).to.be.true;
    await mouse.up();
    expect(has(group, 'active')).to.be.false;
    shape.position = [2, 0, 0];
    await until(() => has(behind, 'hover'));
    expect(has(group, 'hover')).to.be.false;
    expect(cursorOf(view)).to.eql('auto');
    shape.position = [0, 0, 0];
    await until(() => has(shape, 'hover'));
    group.style.pointerEvents = 'none';
    await until(() => has(behind, 'hover'));
    expect(view.pick(48, 48).element).to.equal(behind);
    behind.remove();
    await until(() => !has(behind, 'hover'));
    expect(events.map(({ type }) => type.slice(7))).to.eql(['enter', 'leave', 'enter', 'leave']);
  });
});

describe('asking from code', () => {
  it('gives rays, bounds, and picks that look through elements', async () => {
    const { view } = await mountScene(
      `<scene-group position="1 0 0" scale="2">${box()}</scene-group>${box('position="1 0 -3"')}`,
    );
    const [, group, behind] = view.children;
    const at = pixelOf(1);
    expect(view.pick(...at, { ignore: group }).element).to.equal(behind);
    expect(view.pick(...at, { ignore: [group.firstChild, behind] })).to.equal(null);
    const { origin, direction } = view.ray(...at);
    expectClose([...origin, ...direction], [1, 0, 3, 0, 0, -1]);
    group.position = [0, 1, 0];
    expect(group.bounds).to.eql({ min: [-1, 0, -1], max: [1, 2, 1] });
    group.hidden = true;
    expect(group.firstChild.bounds).to.equal(null);
  });
});

describe('a captured pointer', () => {
  it('reaches its element with what is under it, and leaves the camera still', async () => {
    const { view } = await mountScene(`<grid-view cells="5 1" plane="xy">${box('cell="2 0"')}</grid-view>`);
    const shape = view.querySelector('shape-mesh');
    shape.addEventListener('pointerdown', ({ pointerId }) => shape.setPointerCapture(pointerId));
    await mouse.move(48, 48);
    const events = record(shape, 'pointermove', 'pointerup', 'pointerover', 'pointerout', 'click');
    await mouse.down();
    for (const x of [50, 80, 300]) await mouse.move(x, 48);
    await mouse.up();
    await sleep(20);
    expect(events.map(({ type, cell, point }) => [type, cell?.[0], Boolean(point)])).to.eql([
      ['pointermove', 2, true],
      ['pointermove', 4, true],
      ['pointermove', undefined, false],
      ['pointerup', undefined, false],
      ['pointerout', 2, true],
    ]);
    expect(view.firstChild.yaw).to.eql(0);
    expect(has(shape, 'hover')).to.be.false;
    expect(has(shape, 'active')).to.be.false;
  });
});

describe('movable', () => {
  it('follows the mouse inside a turned and scaled parent, snaps, asks first, and returns on Escape', async () => {
    const { view } = await mountScene(
      `<scene-group rotation="0 0 90" scale="2">${box('movable="xy" scale="0.5"')}</scene-group>`,
    );
    const shape = view.querySelector('shape-mesh');
    const events = record(view, ...MOVES);
    await mouse.click(52, 48);
    expect([typesOf(events.splice(0)), cursorOf(view)]).to.eql([['click'], 'grab']);
    await dragTo([52, 48], [84, 32]);
    expectClose(shape.position, [0.5, -1, 0]);
    expect([typesOf(events.splice(0)), view.firstChild.yaw]).to.eql([MOVES.slice(0, 3), 0]);

    Object.assign(shape, { movable: 'y', snap: 0.75 });
    await dragTo([80, 32], [20, 80], false);
    expect(shape.position).to.eql([0.5, 0.75, 0]);
    expect(has(shape, 'active')).to.be.true;
    expect(cursorOf(view)).to.eql('grabbing');
    await keyboard.press('Escape');
    await mouse.move(30, 80);
    await mouse.up();
    expectClose(shape.position, [0.5, -1, 0]);
    expect(events.at(-1)).to.include({ type: 'move-end', cancelled: true });

    shape.addEventListener('move', (event) => event.position[1] > 0 && event.preventDefault());
    await dragTo([80, 32], [16, 32]);
    expect(shape.position).to.eql([0.5, 0, 0]);
  });

  it('keeps the grabbed point under the pointer in one half of a split view, also on a model’s node', async () => {
    const view = await mountView(
      `<orbit-camera viewport="0 0 0.5 1" center="0 0 0" distance="9" pitch="-50" yaw="170"></orbit-camera>
      <orbit-camera viewport="0.5 0 0.5 1" center="2 0 0" distance="7" pitch="40" yaw="30"></orbit-camera>
      <gltf-scene src="${await urlOf(car())}"><scene-node name="Wheel" movable></scene-node></gltf-scene>`,
      'style="width: 200px"',
    );
    const node = view.querySelector('scene-node');
    for (const [mode, from, to] of [
      ['xz', [150, 48], [170, 56]],
      ['view', [170, 56], [140, 30]],
    ]) {
      node.movable = mode;
      const { uv } = view.pick(...from);
      await dragTo(from, to);
      expectClose(view.pick(...to).uv, uv, 1e-4, mode);
      expect(node.position[1] === 0).to.equal(mode === 'xz');
    }
  });

  it('stays put under a camera that follows it, is free after an entrance, and is left alone when inert', async () => {
    const view = await mountView(`<orbit-camera follow="held" distance="8" pitch="40"></orbit-camera>
      ${box('id="held" movable', '<scene-animation attribute="position" from="0 3 0"></scene-animation>')}`);
    const shape = view.lastChild;
    await view.step(2);
    await dragTo([48, 48], [68, 48], false);
    const [x] = shape.position;
    for (const at of [69, 68, 69, 68]) await view.step(0.1).then(() => mouse.move(at, 48));
    await mouse.up();
    expect(x).to.be.above(1);
    expectClose([shape.position[0], shape.bounds.min[0] + 0.5], [x, x]);
    await view.step(0.1);
    expect(view.pick(48, 48).element).to.equal(shape);
    shape.inert = true;
    expect(view.pick(48, 48)).to.equal(null);
  });

  it('moves and measures copies as one element', async () => {
    const { view } = await mountScene(
      `<mesh-instances movable="xy" positions="0 0 0; 2 0 0">${box()}</mesh-instances>`,
    );
    await dragTo([48, 48], [48, 32]);
    const { min, max } = view.lastChild.bounds;
    expectClose([min[0] + max[0], min[1] + max[1]], [2, 2], 1e-4);
  });

  it('goes from cell to cell by mouse and keys, and stops at the edge', async () => {
    const { view } = await mountScene(
      `<grid-view cells="5 3" plane="xy">${box('cell="2 1" movable')}</grid-view>`,
    );
    const shape = view.querySelector('shape-mesh');
    const events = record(shape, ...MOVES);
    await dragTo([48, 48], [300, 50]);
    expect(shape.cell).to.eql([4, 1]);
    expect(shape.hasAttribute('position')).to.be.false;
    expect(events.at(-1).cell).to.eql([4, 1]);
    await until(() => document.activeElement === shape);
    events.length = 0;
    await keyboard.press('ArrowLeft');
    expect([shape.cell, typesOf(events)]).to.eql([[3, 1], MOVES.slice(0, 3)]);
    expect(events[0].byKeys).to.be.true;
    await keyboard.press('ArrowUp');
    await keyboard.press('ArrowUp');
    expectClose(shape.node.position, [1, 1, 0]);
    await keyboard.press('Escape');
    expect([shape.cell, view.firstChild.yaw]).to.eql([[4, 1], 0]);
    shape.movable = false;
    await view.settled();
    expect(shape.hasAttribute('tabindex')).to.be.false;
  });

  it('takes a finger from the page, as a cancelled press does', async () => {
    await enableTouch(true);
    const { view } = await mountScene(box('movable="xy" position="-2 -2 0"') + box('position="2 -2 0"'));
    mount('<div style="height: 3000px"></div>');
    const [, shape, own] = view.children;
    own.addEventListener('pointerdown', (event) => event.preventDefault());
    const cancels = record(window, 'pointercancel');
    for (const x of [16, 80]) {
      await touch('touchStart', [[x, 80]]);
      for (const y of [64, 48, 32, 16]) await touch('touchMove', [[x, y]]);
      await touch('touchEnd');
    }
    await enableTouch(false);
    expectClose(shape.position, [-2, 2, 0]);
    expect(scrollY).to.eql(0);
    expect(cancels.length).to.eql(0);
    expect(has(shape, 'hover')).to.be.false;
  });
});

describe('tabindex', () => {
  it('lets Tab reach an element, outlines it, and clicks it with Enter and Space', async () => {
    const { view } = await mountScene(box('tabindex="0" aria-label="Lamp" position="1 0 0" color="red"'));
    const shape = view.lastChild;
    const clicks = record(view, 'click');
    const outline = async () =>
      (await picture(view)).count(([red, , blue, alpha]) => alpha > 200 && blue > red + 100);
    view.focus();
    await keyboard.press('Tab');
    expect(document.activeElement === shape).to.be.true;
    expect(shape.getAttribute('role')).to.eql('button');
    expect(shape.outline).to.eql(null);
    expect(await outline()).to.be.above(100);
    await keyboard.press('Enter');
    await keyboard.press(' ');
    expect(clicks.map(({ target, point }) => [target === shape, point])).to.eql(
      Array(2).fill([true, [1, 0, 0]]),
    );
    view.lastChild.insertAdjacentHTML(
      'afterend',
      box('movable aria-label="Cart"', box('movable') + '<scene-label position="0 2 0">Cart</scene-label>'),
    );
    await view.settled();
    expect((await axe.run(view)).violations.map(({ id }) => id)).to.eql([]);
    shape.blur();
    expect(await outline()).to.eql(0);
    expect(shape.hasAttribute('style')).to.be.false;
  });
});
