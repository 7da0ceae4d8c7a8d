import '../../src/basics/shape-mesh.js';
import '../../src/view/scene-view.js';
import { Mesh, MeshBasicNodeMaterial, PlaneGeometry } from 'three/webgpu';
import { SceneElement } from '../../src/base.js';
import {
  backend,
  cdp,
  expect,
  expectClose,
  frames,
  isBlue,
  isRed,
  mount,
  mountView,
  needs,
  once,
  picture,
  record,
  rejection,
  screenshot,
  sleep,
  takeLogs,
  until,
} from '../support/index.js';

const CAMERA = '<orbit-camera center="0 0 0" distance="3"></orbit-camera>';
const RED = `${CAMERA}<shape-mesh unlit color="red"></shape-mesh>`;
const canvasOf = (view) => view.shadowRoot.querySelector('[part=canvas]');

customElements.define(
  'step-counter',
  class extends SceneElement {
    deltas = [];
    constructor() {
      super();
      this.everyFrame('animate', ({ delta }) => this.deltas.push(delta) > 0);
    }
  },
);

/** Counts the page's animation-frame requests while waiting a moment. */
async function requestsWhileIdle() {
  const original = window.requestAnimationFrame;
  let count = 0;
  window.requestAnimationFrame = (callback) => ++count && original(callback);
  await sleep(300);
  window.requestAnimationFrame = original;
  return count;
}

describe('the backend of a <scene-view>', () => {
  it('can be WebGL by choice, with the same picture, and can change', async () => {
    const scene = `${CAMERA}<shape-mesh shape="sphere" color="tomato"></shape-mesh>`;
    const view = await mountView(scene, 'backend="webgl"');
    expect(view.activeBackend).to.equal('webgl');
    const onWebGl = await screenshot(view);
    view.backend = 'auto';
    await view.settled();
    expect(view.activeBackend, 'activeBackend').to.eql(backend);
    expect(onWebGl.at(), 'the centre').to.satisfy(isRed);
    expect((await screenshot(view)).differences(onWebGl, 12)).to.be.below(120);
  });

  it('rejects, fires error and shows the fallback where it is missing', async () => {
    needs('a browser without WebGPU');
    const view = mount('<scene-view backend="webgpu"><p slot="fallback">No 3D here</p></scene-view>');
    expect(view.firstChild.checkVisibility()).to.be.false;
    const { message } = await once(view, 'error');
    expect(message).to.equal('<scene-view> cannot draw: this browser offers no WebGPU.');
    expect((await rejection(view.ready)).message).to.equal(message);
    expect((await rejection(view.step(1))).message).to.equal(message);
    await view.settled();
    expect(view.firstChild.checkVisibility(), 'the fallback is shown').to.be.true;
    expect(view.activeBackend, 'activeBackend').to.eql(null);
  });

  it('is shared by 64 views, each with its own picture', async () => {
    const colorOf = (i) => [(i % 4) * 80, ((i >> 2) % 4) * 80, (i >> 4) * 80];
    const markup = Array.from(
      { length: 64 },
      (_, i) => `<scene-view tone-mapping="none" style="width: 40px; height: 40px">
        ${CAMERA}<shape-mesh unlit color="rgb(${colorOf(i)})"></shape-mesh></scene-view>`,
    );
    const wall = mount(`<div style="display: flex; flex-wrap: wrap; width: 320px">${markup.join('')}</div>`);
    const views = [...wall.children];
    await Promise.all(views.map((view) => view.settled()));
    expect(new Set(views.map((view) => view.renderer)).size).to.equal(1);
    const shot = await screenshot(wall);
    views.forEach((_, i) => expectClose(shot.at((i % 8) * 40 + 20, (i >> 3) * 40 + 20), colorOf(i), 2));
  });
});

describe('the size of a <scene-view>', () => {
  it('is 300 x 150 by default, and follows a width and an aspect ratio', () => {
    const host = mount('<div></div>').attachShadow({ mode: 'open' });
    host.innerHTML = '<scene-view></scene-view><scene-view style="width: 320px; aspect-ratio: 16/9">';
    expect([...host.children].map((view) => `${view.offsetWidth} ${view.offsetHeight}`)).to.eql([
      '300 150',
      '320 180',
    ]);
  });

  it('follows its box, also from 0 x 0', async () => {
    const view = await mountView(RED, 'style="width: 0; height: 0"');
    view.style.cssText = 'width: 200px; height: 60px';
    await until(() => canvasOf(view)?.width === 200);
    const { x, y, left, right, top, bottom } = (await screenshot(view)).find(isRed);
    expectClose([x, y, right - left], [100, 30, bottom - top], 1);
  });

  it('follows the pixel ratio, up to max-pixel-ratio', async () => {
    const view = await mountView(RED);
    const metrics = { width: 801, height: 600, mobile: false };
    await cdp('Emulation.setDeviceMetricsOverride', { ...metrics, deviceScaleFactor: 3 });
    try {
      await until(() => canvasOf(view).width === 192);
      view.maxPixelRatio = 1.5;
      await until(() => canvasOf(view).width === 144);
    } finally {
      await cdp('Emulation.setDeviceMetricsOverride', { ...metrics, width: 800, deviceScaleFactor: 1 });
    }
  });
});

describe('the frames of a <scene-view>', () => {
  it('makes no requests and no draws while still, with a frame listener too', async () => {
    const view = mount(`<scene-view shadows bloom>${RED}</scene-view>`);
    const events = record(view, 'frame');
    await view.settled();
    await frames(3);
    const drawn = view.stats.frames;
    expect([await requestsWhileIdle(), view.stats.frames]).to.eql([0, drawn]);
    events.length = 0;
    view.lastChild.color = 'blue';
    await view.lastChild.updateComplete;
    await frames(1);
    expect([view.stats.frames, events.length]).to.eql([drawn + 1, 1]);
    expect((await screenshot(view)).at()).to.satisfy(isBlue);
  });

  it('does no work off screen, though settled() still draws there', async () => {
    const view = mount(
      `<scene-view style="margin-top: 3000px">${RED}<step-counter></step-counter></scene-view>`,
    );
    await view.settled();
    const { frames: drawn, drawCalls, triangles } = view.stats;
    expect([drawCalls, triangles]).to.eql([1, 12]);
    expect([await requestsWhileIdle(), view.stats.frames]).to.eql([0, drawn]);
    view.scrollIntoView();
    await until(() => view.stats.frames > drawn + 2);
    await view.settled();
  });

  it('advances by step() alone while paused, drawing once', async () => {
    const view = await mountView('<step-counter></step-counter>');
    await frames(2);
    const { frames: drawn } = view.stats;
    const events = record(view, 'frame');
    view.firstChild.deltas.length = 0;
    await view.step(0.25, 3);
    await frames(2);
    expect([view.firstChild.deltas, view.stats.frames]).to.eql([[0.25, 0.25, 0.25], drawn + 1]);
    expect(events.map(({ delta, time }) => [delta, time])).to.eql([[0.75, 0.75]]);
    expect((await rejection(view.step(-1))).message).to.include('"-1"');
  });

  it('scales simulated time', async () => {
    const view = mount('<scene-view time-scale="1000"><step-counter></step-counter></scene-view>');
    await until(() => view.firstChild.deltas.some((delta) => delta > 1));
    view.timeScale = 0;
    await frames(3);
    expect(await requestsWhileIdle()).to.equal(0);
  });

  it('draws what the page adds to its three.js scene', async () => {
    const view = await mountView(CAMERA);
    const plane = new Mesh(new PlaneGeometry(), new MeshBasicNodeMaterial({ color: 'red' }));
    view.scene.add(plane);
    view.invalidate();
    expect((await picture(view)).at()).to.satisfy(isRed);
    plane.position.x = 50;
    view.invalidate();
    expect((await picture(view)).at()).to.not.satisfy(isRed);
  });

  it('is not stopped by another view’s throwing listener or broken object', async () => {
    const [broken, sound] = [await mountView(RED), await mountView(RED)];
    const reported = [];
    const { onerror } = window;
    window.onerror = (message) => reported.push(message) > 0;
    try {
      broken.addEventListener('frame', () => expect.fail('a listener'), { once: true });
      broken.lastChild.object3D.children[0].onBeforeRender = () => expect.fail('an object');
      for (const view of [broken, sound]) view.lastChild.color = 'blue';
      await frames(2);
    } finally {
      window.onerror = onerror;
    }
    expect((await screenshot(sound)).at()).to.satisfy(isBlue);
    expect([...reported, ...takeLogs()].join())
      .to.include('a listener')
      .and.include('an object');
  });
});
