import '../../src/basics/shape-mesh.js';
import '../../src/view/scene-view.js';
import { median } from './median.js';

const sleep = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

async function timed(action) {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

async function countCalls(milliseconds) {
  const originals = { getComputedStyle, requestAnimationFrame };
  let calls = 0;
  for (const [name, original] of Object.entries(originals))
    window[name] = (...args) => (calls++, original(...args));
  await sleep(milliseconds);
  Object.assign(window, originals);
  return calls;
}

async function run(count, color) {
  const box = (_, i) =>
    `<shape-mesh color="${color}" position="${i % 40} 0 ${Math.floor(i / 40)}" scale="0.8"></shape-mesh>`;
  const markup = `<scene-view style="--brand: red"><orbit-camera></orbit-camera>${Array.from({ length: count }, box).join('')}</scene-view>`;
  const startMs = await timed(() => {
    document.body.innerHTML = markup;
    return document.body.firstChild.settled();
  });
  const view = document.body.firstChild;
  const frames = [];
  for (let yaw = 0; yaw < 30; yaw++) {
    view.firstChild.yaw = yaw;
    await view.settled();
    frames.push(view.stats.cpuMs);
  }
  const recolorMs = await timed(() => {
    if (color === 'red') for (const shape of view.querySelectorAll('shape-mesh')) shape.color = 'blue';
    else view.style.setProperty('--brand', 'blue');
    return view.settled();
  });
  await sleep(1000);
  return { startMs, frameMs: median(frames), recolorMs, callsAtRest: await countCalls(2000) };
}

export async function measure(count) {
  await run(1, 'var(--brand)');
  return { plain: await run(count, 'red'), themed: await run(count, 'var(--brand)') };
}
