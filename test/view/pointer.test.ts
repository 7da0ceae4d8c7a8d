import '../../src/basics/scene-group.js';
import '../../src/basics/shape-mesh.js';
import '../../src/view/scene-view.js';
import { Mesh, MeshBasicNodeMaterial, Raycaster, SphereGeometry, Vector2 } from 'three/webgpu';
import {
  enableTouch,
  expect,
  expectClose,
  mountView,
  mouse,
  record,
  touch,
  until,
} from '../support/index.js';

const CAMERA = '<orbit-camera center="0 0 0" distance="5"></orbit-camera>';
const PAIR = `${CAMERA}<scene-group id="pair">
  <shape-mesh unlit id="left" position="-1 0 0"></shape-mesh><shape-mesh unlit id="right" position="1 0 0"></shape-mesh>
</scene-group>`;
const story = (events) => events.map(({ type, target }) => `${type} ${target.id}`);

function at(view, point) {
  const { x, y } = view.project(point);
  const { left, top } = view.getBoundingClientRect();
  return [left + x, top + y];
}

describe('pointer events on scene elements', () => {
  afterEach(() => mouse.move(700, 500));

  it('fires one bubbling event with the point, normal and distance', async () => {
    const view = await mountView(PAIR, 'id="view"');
    const events = record(view.parentNode, 'pointerdown', 'pointerup', 'click');
    await mouse.click(...at(view, [1, 0, 0.5]));
    expect(story(events)).to.eql(['pointerdown right', 'pointerup right', 'click right']);
    const { point, normal, distance, pointerType } = events[2];
    expectClose([...point, distance], [1, 0, 0.5, Math.hypot(1, 4.5)], 0.06);
    expect([normal, pointerType]).to.eql([[0, 0, 1], 'mouse']);
  });

  it('leaves a miss to the view, and relays double and right clicks', async () => {
    const view = await mountView(PAIR, 'id="view"');
    const events = record(view, 'click', 'dblclick', 'contextmenu');
    await mouse.click(48, 5);
    await mouse.dblclick(...at(view, [-1, 0, 0.5]));
    const cancelledWhenHeard = [];
    view.addEventListener('contextmenu', (event) => cancelledWhenHeard.push(event.defaultPrevented));
    await mouse.click(...at(view, [1, 0, 0.5]), { button: 'right' });
    // WebKit would otherwise open its menu over the camera's drag.
    expect(cancelledWhenHeard, 'menus heard').to.have.length(1);
    expect(cancelledWhenHeard[0], 'cancelled when heard').to.be.false;
    expect(events.at(-1).defaultPrevented, 'cancelled afterwards').to.be.true;
    expect(story(events)).to.eql([
      'click view',
      'click left',
      'click left',
      'dblclick left',
      'contextmenu right',
    ]);
  });

  it('enters and leaves as nested HTML does', async () => {
    const view = await mountView(PAIR);
    await mouse.move(48, 5);
    const events = [];
    for (const type of ['pointerover', 'pointerout', 'pointerenter', 'pointerleave'])
      view.querySelector('#pair').addEventListener(type, (event) => events.push(event), true);
    for (const place of [at(view, [-1, 0, 0.5]), at(view, [1, 0, 0.5]), [300, 300]])
      await mouse.move(...place);
    expect(story(events).join(', ').replaceAll('pointer', '')).to.equal(
      'over left, enter pair, enter left, out left, leave left, over right, enter right, out right, leave right, leave pair',
    );
  });

  it('is right on the first touch', async () => {
    const view = await mountView(PAIR);
    const events = record(view, 'pointerdown', 'click');
    await enableTouch(true);
    await touch('touchStart', [at(view, [-1, 0, 0.5])]);
    await touch('touchEnd');
    await until(() => events.length === 2);
    await enableTouch(false);
    expect(story(events)).to.eql(['pointerdown left', 'click left']);
  });

  it('takes a drag of the camera for no click, and picks nothing during it', async () => {
    const view = await mountView(`${CAMERA}<shape-mesh unlit shape="sphere" scale="4"></shape-mesh>`);
    await mouse.move(30, 48);
    await mouse.down();
    const events = record(view, 'click', 'pointermove');
    await mouse.move(66, 48, { steps: 4 });
    await mouse.up();
    await until(() => view.firstChild.yaw !== 0);
    expect(events.filter((event) => event.type === 'click' || 'point' in event)).to.eql([]);
  });

  it('lets a press slip on an element while the camera is locked', async () => {
    const view = await mountView(PAIR);
    view.firstChild.locked = true;
    const events = record(view, 'click');
    for (const end of [30, 72]) {
      await mouse.move(18, 48);
      await mouse.down();
      await mouse.move(end, 48);
      await mouse.up();
    }
    expect(story(events)).to.eql(['click left']);
  });

  it('goes through each camera of a split view, and its layers', async () => {
    const view = await mountView(`
      <orbit-camera center="0 0 0" distance="4" viewport="0 0 0.5 1"></orbit-camera>
      <orbit-camera center="0 0 0" distance="4" viewport="0.5 0 0.5 1" yaw="180" layers="0 1"></orbit-camera>
      <shape-mesh unlit id="both"></shape-mesh>
      <shape-mesh unlit id="second" layers="1" scale="0.2 0.2 3"></shape-mesh>`);
    const events = record(view, 'click');
    for (const x of [24, 72, 82]) await mouse.click(x, 48);
    expect(events.map(({ target, normal }) => `${target.id} ${normal[2]}`)).to.eql([
      'both 1',
      'second -1',
      'both -1',
    ]);
  });
});

describe('pick() and project()', () => {
  it('follow changes at once, and skip what is hidden', async () => {
    const view = await mountView(PAIR);
    const left = view.querySelector('#left');
    expect(view.pick(48, 48)).to.be.null;
    left.position = [0, 0, 0];
    expect(view.pick(48, 48).element).to.equal(left);
    left.parentNode.hidden = true;
    expect(view.pick(48, 48)).to.be.null;
    expect(view.project([0, 0, 0])).to.eql({ x: 48, y: 48, visible: true });
    expect(view.project([0, 0, 9]).visible, 'a point behind the camera is visible').to.be.false;
    expect(view.project([9, 0, 0]).visible, 'a point beside the view is visible').to.be.false;
  });

  it('agree with three’s raycaster on a large mesh, before and after its BVH is built', async () => {
    const view = await mountView(`${CAMERA}<scene-group scale="1 1.5 1" rotation="20 30 0"></scene-group>`);
    const ball = new Mesh(new SphereGeometry(1, 160, 80), new MeshBasicNodeMaterial());
    view.lastChild.object3D.add(ball);
    view.invalidate();
    await view.settled();
    const bvhRequests = () =>
      performance.getEntriesByType('resource').filter(({ name }) => /\/bvh(\.ts|-[\w-]{8}\.js)/.test(name));
    performance.clearResourceTimings();
    expect(view.pick(2, 2)).to.be.null;
    const compare = () => {
      for (const [x, y] of [
        [48.3, 47],
        [35, 30],
        [60, 62],
      ]) {
        // prettier-ignore
        const raycaster = new Raycaster();
        raycaster.setFromCamera(new Vector2(x / 48 - 1, 1 - y / 48), view.firstChild.camera);
        expectClose(view.pick(x, y).point, raycaster.intersectObject(ball)[0].point, 1e-5);
      }
    };
    compare();
    await view.settled();
    expect(bvhRequests()).to.have.length(1);
    compare();
  });
});
