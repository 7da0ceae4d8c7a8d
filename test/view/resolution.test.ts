import '../../src/index.js';
import { CAMERA, pixelOf } from '../gltf/models.js';
import {
  expect,
  frames,
  isGreen,
  isRed,
  mountView,
  Picture,
  screenshot,
  sleep,
  until,
} from '../support/index.js';

const widthOf = (view) => view.shadowRoot.querySelector('canvas').width;

/** A view that turns a box in every frame, and takes 60 ms over it, until `stop()`. */
async function slowView(attributes) {
  const view = await mountView(`${CAMERA}<shape-mesh color="red" position="1 1 0"></shape-mesh>`, attributes);
  const moving = new AbortController();
  const move = () => {
    for (const end = performance.now() + 60; performance.now() < end;);
    view.lastChild.rotation = [0, 0, view.stats.frames];
  };
  view.addEventListener('frame', move, { signal: moving.signal });
  view.invalidate();
  return { view, stop: () => moving.abort() };
}

describe('min-resolution', () => {
  it('draws slow frames at half the pixel ratio, and the picture at rest in full', async () => {
    const { view, stop } = await slowView();
    await until(() => widthOf(view) === 48);
    expect(view.stats.resolution).to.equal(0.5);
    expect((await screenshot(view)).at(...pixelOf(1, 1))).to.satisfy(isRed);
    expect(view.pick(...pixelOf(1, 1)).element).to.equal(view.lastChild);
    stop();
    await until(() => widthOf(view) === 96);
    await sleep(400);
    const { frames: drawn, resolution } = view.stats;
    await sleep(300);
    expect([resolution, view.stats.frames]).to.eql([1, drawn]);
  });

  it('leaves settled(), step() and toBlob() full', async () => {
    const { view, stop } = await slowView('min-resolution="0.75"');
    for (const call of [() => view.settled(), () => view.step(0.1)]) {
      await until(() => widthOf(view) === 72);
      const widths = [];
      const watcher = new MutationObserver(() => widths.push(widthOf(view)));
      watcher.observe(view.shadowRoot, { subtree: true, attributeFilter: ['width'] });
      await call();
      watcher.disconnect();
      expect(widths[0], String(call)).to.equal(96);
    }
    await until(() => widthOf(view) === 72);
    const blob = await view.toBlob();
    stop();
    await view.settled();
    const shot = await Picture.from(blob);
    expect([shot.width, Math.round(shot.count(isRed) / 256)]).to.eql([96, 1]);
  });

  it('is off at 1', async () => {
    const { view, stop } = await slowView('min-resolution="1"');
    for (let frame = 0; frame < 10; frame++) {
      await frames();
      expect(widthOf(view)).to.equal(96);
    }
    stop();
  });
});

describe("WebGL's one canvas", () => {
  const boxView = (color) =>
    mountView(`${CAMERA}<shape-mesh color="${color}"></shape-mesh>`, 'backend="webgl"');
  const showsIt = (view) => view.shadowRoot.querySelector('[part="canvas"]') === view.renderer.domElement;

  it('is shown by a lone view, then by the only one that moves, and every view keeps its own picture', async () => {
    await sleep(400);
    const first = await boxView('red');
    expect(showsIt(first)).to.be.true;
    const second = await boxView('lime');
    const expectPictures = async (...showing) => {
      expect([first, second].map(showsIt)).to.eql(showing);
      expect((await screenshot(first)).at()).to.satisfy(isRed);
      expect((await screenshot(second)).at()).to.satisfy(isGreen);
    };
    await expectPictures(false, false);
    for (let i = 0; i < 10; i++) await second.step(0);
    await expectPictures(false, true);
    await first.toBlob({ width: 300 });
    await expectPictures(false, false);
    expect(first.renderer.domElement.width, 'after a large snapshot').to.equal(96);
  });
});
