import '../../src/basics/shape-mesh.ts';
import '../../src/view/scene-view.ts';
import { median } from './median.js';

const [WARM_UP, FRAMES] = [15, 40];

const markup = (width, height) => `
  <scene-view backend="webgl" min-resolution="1" style="width: ${width}px; height: ${height}px">
    <orbit-camera center="0 0 0" distance="4"></orbit-camera><shape-mesh color="tomato"></shape-mesh>
  </scene-view>`;

/** Times a large view whose box turns. A tiny view that moves too keeps it from showing the GL canvas. */
export async function measure(width, height, copied) {
  document.body.innerHTML = markup(width, height) + (copied ? markup(4, 4) : '');
  const views = [...document.querySelectorAll('scene-view')];
  await Promise.all(views.map((view) => view.settled()));
  const [cpu, starts] = [[], []];
  for (let frame = 0; frame < WARM_UP + FRAMES; frame++) {
    for (const view of views) view.lastElementChild.rotation = [0, frame, 0];
    await new Promise(requestAnimationFrame);
    cpu.push(views[0].stats.cpuMs);
    starts.push(performance.now());
  }
  const showsGlCanvas = views[0].shadowRoot.contains(views[0].renderer.domElement);
  if (showsGlCanvas === copied) throw new Error('The view does not show the canvas that is to be measured.');
  await views[0].settled();
  return { cpu: median(cpu.slice(WARM_UP)), frame: (performance.now() - starts[WARM_UP - 1]) / FRAMES };
}
