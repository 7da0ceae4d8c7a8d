import '../../src/index.js';
import { hdr } from '../support/hdr.js';
import {
  expect,
  isDrawn,
  isGreen,
  mount,
  mountView,
  once,
  record,
  rejection,
  screenshot,
  serve,
} from '../support/index.js';
import { loseGpu } from '../support/lose-gpu.js';
import { picture } from '../support/pictures.js';
import { CAMERA, everyTag } from './every-tag.js';

const { particles, ...still } = everyTag('/demo/assets');

async function loseAndRecover(views) {
  const restored = views.map((view) => once(view, 'gpu-restored'));
  loseGpu(views[0]);
  await Promise.all(restored);
  await Promise.all(views.map((view) => view.settled()));
}

// In this order: a page may lose its GPU only so often.
describe('a lost GPU', () => {
  it('brings every view back with the same picture, and tells the page', async () => {
    const sky = (await serve({ 'sky.hdr': hdr([0.2, 0.4, 1], [1, 0.6, 0.1]) })).url('sky.hdr');
    const lamp =
      '<shape-mesh position="0 1 0" scale="0.3" emissive="cyan" emissive-intensity="6"></shape-mesh>';
    const views = [
      await mountView(CAMERA + still.grid + still.obj + lamp, 'shadows bloom'),
      await mountView(CAMERA + still.grid + still.light, 'shadows'),
      await mountView(CAMERA + still.shapes, `environment="${sky}" background="environment"`),
      await mountView(CAMERA + still.gltf + still.sprite),
    ];
    const before = [];
    for (const view of views) before.push(await screenshot(view));
    const events = views.map((view) => record(view, 'gpu-lost', 'gpu-restored', 'error'));
    const { renderer } = views[0];

    await loseAndRecover(views);
    for (const [i, view] of views.entries()) {
      expect(events[i].map(({ type }) => type)).to.eql(['gpu-lost', 'gpu-restored']);
      expect(view.renderer === renderer).to.be.false;
      expect((await picture(view)).count(isDrawn), `view ${i}`).to.be.above(1000);
      expect((await screenshot(view)).differences(before[i]), `view ${i}`).to.equal(0);
    }
  });

  it('restarts effects, and does not blank a snapshot that is under way', async () => {
    const view = await mountView(CAMERA + particles);
    const other = await mountView(CAMERA + still.shapes);
    await view.step(0.1, 5);
    const snapshot = picture(other);
    await loseAndRecover([view]);
    expect((await snapshot).count(isDrawn)).to.be.above(1000);
    await view.step(0.1, 2);
    const { count, ages } = await view.lastChild.readParticles();
    expect(count, 'count').to.eql(200);
    expect(Math.max(...ages), 'the greatest age').to.be.below(0.3);
    expect((await picture(view)).count(isGreen)).to.be.above(200);
  });

  it('ends in WebGL, and then in the fallback and an error, when it keeps happening', async () => {
    const view = mount(`<scene-view><p slot="fallback">No 3D</p>${still.label}</scene-view>`);
    const losses = record(view, 'gpu-lost');
    const backends = new Set();
    view.addEventListener('gpu-restored', () => {
      backends.add(view.activeBackend);
      loseGpu(view);
    });
    await view.settled();
    loseGpu(view);
    const { message } = await once(view, 'error');
    expect(message).to.equal('<scene-view> cannot draw: the GPU was lost 4 times within 60 seconds.');
    expect((await rejection(view.ready)).message).to.equal(message);
    expect(losses.length).to.be.at.most(4 * backends.size);
    expect([...backends].at(-1)).to.equal('webgl');
    expect(view.firstChild.checkVisibility()).to.be.true;
    expect(getComputedStyle(view.querySelector('scene-label')).visibility).to.equal('hidden');
  });
});
