import '../../src/index.js';
import {
  backend,
  expect,
  isRed,
  mount,
  mountView,
  once,
  record,
  rejection,
  screenshot,
  sleep,
} from '../support/index.js';
import { loseGpu } from '../support/lose-gpu.js';
import { CAMERA, COMPUTE } from './every-tag.js';

const BOX = `${CAMERA}<shape-mesh color="red"></shape-mesh><p slot="fallback">No 3D</p>`;

/** While `away`, the browser offers no GPU. The next `bornLost` WebGL contexts are lost from the start. */
const gpu = { away: false, bornLost: 0, requests: 0 };
const { getContext } = HTMLCanvasElement.prototype;
HTMLCanvasElement.prototype.getContext = function (kind, options) {
  if (kind === 'webgl2') gpu.requests++;
  if (kind === 'webgl2' && gpu.away) return null;
  const context = getContext.call(this, kind, options);
  if (kind === 'webgl2' && gpu.bornLost-- > 0) context.getExtension('WEBGL_lose_context').loseContext();
  return context;
};
if (navigator.gpu) {
  const requestAdapter = navigator.gpu.requestAdapter.bind(navigator.gpu);
  navigator.gpu.requestAdapter = async (options) => {
    gpu.requests++;
    return gpu.away ? null : requestAdapter(options);
  };
}

async function expectBox(view) {
  await view.settled();
  expect((await screenshot(view)).at()).to.satisfy(isRed);
}
const typesOf = (events) => events.map(({ type }) => type);

// In this order: a page may lose its GPU only so often.
describe('a GPU that is away', () => {
  it('at the start gives the fallback at once, and is found when the page is shown again', async () => {
    gpu.away = true;
    const view = mount(`<scene-view>${BOX}</scene-view>`);
    const events = record(view, 'error', 'gpu-restored');
    await rejection(view.ready);
    expect(view.lastChild.offsetWidth).to.be.above(0);
    gpu.away = false;
    const asked = gpu.requests;
    document.dispatchEvent(new Event('visibilitychange'));
    const restored = once(view, 'gpu-restored');
    await sleep(0);
    expect(gpu.requests, 'requests').to.be.above(asked);
    await restored;
    await view.ready;
    await expectBox(view);
    expect([view.lastChild.offsetWidth, ...typesOf(events)]).to.eql([0, 'error', 'gpu-restored']);
  });

  it('for a moment comes back as the same backend, with no error', async () => {
    const view = await mountView(BOX);
    const events = record(view, 'gpu-lost', 'gpu-restored', 'error');
    gpu.away = true;
    loseGpu(view);
    await sleep(400);
    Object.assign(gpu, { away: false, bornLost: 1 });
    await once(view, 'gpu-restored');
    gpu.bornLost = 0;
    await expectBox(view);
    expect([view.activeBackend, ...typesOf(events)]).to.eql([backend, 'gpu-lost', 'gpu-restored']);
  });

  const usersHere = backend === 'webgpu' ? 'views and compute workers' : 'views';
  it(`for longer gives one error, and comes back for ${usersHere}`, async () => {
    const view = await mountView(BOX, `backend="${backend}"`);
    const worker = backend === 'webgpu' && mount(COMPUTE.replace(/<compute-instances.*/s, ''));
    if (worker) await worker.ready;
    const users = worker ? [view, worker] : [view];
    const events = users.map((user) => record(user, 'gpu-lost', 'gpu-restored', 'error'));
    gpu.away = true;
    loseGpu(view);
    await once(view, 'error');
    await sleep(1200);
    gpu.away = false;
    await Promise.all(users.map((user) => once(user, 'gpu-restored')));
    await expectBox(view);
    for (const heard of events) expect(typesOf(heard)).to.eql(['gpu-lost', 'error', 'gpu-restored']);
    if (worker) await worker.execute();
  });
});
