// Shows each kind of tag in a view of its own, and says what went wrong. Runs in any browser.
import { CAMERA, COMPUTE, everyTag } from './every-tag.js';

const MIN_PIXELS = 300;

async function drawnPixels(view) {
  const bitmap = await createImageBitmap(await view.toBlob());
  const context = new OffscreenCanvas(bitmap.width, bitmap.height).getContext('2d');
  context.drawImage(bitmap, 0, 0);
  const { data } = context.getImageData(0, 0, bitmap.width, bitmap.height);
  return data.filter((value, i) => i % 4 === 3 && value > 0).length;
}

async function check(markup, backend, attributes = '') {
  const holder = document.body.appendChild(document.createElement('div'));
  const problems = [];
  for (const type of ['warning', 'error'])
    holder.addEventListener(type, ({ message }) => problems.push(message), true);
  const camera = markup.includes('-camera') ? '' : CAMERA;
  holder.innerHTML = `<scene-view paused ${attributes}>${camera}${markup}</scene-view>`;
  const view = holder.firstElementChild;
  await view.step(0.1, 3);
  await view.settled();
  if (view.activeBackend !== backend) problems.push(`it drew with ${view.activeBackend}`);
  if ((await drawnPixels(view)) < MIN_PIXELS) problems.push('the picture is blank');
  return problems;
}

async function checkWithoutWebGpu() {
  const holder = document.body.appendChild(document.createElement('div'));
  holder.innerHTML = COMPUTE.replace(/<compute-instances.*/s, '');
  const worker = holder.firstElementChild;
  const { message } = await new Promise((resolve) => worker.addEventListener('error', resolve));
  return message.includes('WebGPU') && worker.matches(':state(unsupported)') ? [] : [message];
}

/** The problems of each kind. `more` is further markup by kind, each with the attributes of its view. */
export async function smoke(assets, backend, more = {}) {
  const results = {};
  const kinds = everyTag(assets);
  for (const [kind, markup] of Object.entries(kinds)) results[kind] = await check(markup, backend);
  results['shadows and bloom'] = await check(kinds.grid + kinds.obj, backend, 'shadows bloom show-stats');
  results.compute = await (backend === 'webgpu' ? check(COMPUTE, backend) : checkWithoutWebGpu());
  for (const [kind, [markup, attributes]] of Object.entries(more))
    results[kind] = await check(markup, backend, attributes);
  return results;
}
