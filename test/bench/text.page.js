import '../../src/text/scene-text.ts';
import '../../src/view/scene-view.ts';
import { median } from './median.js';

const ANCHORS = ['center', 'left', 'top-right'];

const textAt = (i) =>
  `<scene-text position="${(i % 20) - 9.5} ${Math.floor(i / 20) * 0.3 - 7.5} ${(i % 7) * 0.1}" size="0.2"
    color="hsl(${i} 80% 60%)" anchor="${ANCHORS[i % 3]}" ${i % 2 ? 'billboard' : ''}>Point ${i}</scene-text>`;

/** Shows so many different texts in a view that is ready, and then changes one of them a few times. */
export async function show(count) {
  document.body.innerHTML = `<scene-view paused style="width: 600px; height: 450px">
    <orbit-camera center="0 0 0" distance="20" yaw="10" pitch="10"></orbit-camera></scene-view>`;
  const view = document.body.firstElementChild;
  await view.settled();
  const start = performance.now();
  view.insertAdjacentHTML('beforeend', Array.from({ length: count }, (_, i) => textAt(i)).join(''));
  await view.settled();
  await view.toBlob();
  const firstPictureMs = performance.now() - start;

  const changes = [];
  for (let i = 0; i < 21; i++) {
    const before = performance.now();
    view.lastElementChild.textContent = `Count ${i}`;
    await Promise.resolve();
    const redrawMs = performance.now() - before;
    await view.settled();
    changes.push(redrawMs + view.stats.cpuMs);
  }
  return { drawCalls: view.stats.drawCalls, firstPictureMs, changeMs: median(changes) };
}
