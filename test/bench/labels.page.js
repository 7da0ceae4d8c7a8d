import '../../src/basics/scene-group.ts';
import '../../src/basics/scene-label.ts';
import '../../src/view/scene-view.ts';
import { bend, skinnedTube } from '../support/skin.js';
import { median } from './median.js';

const LABELS = 50;
const FRAMES = 96;
const ROUNDS = 7;

/** Main-thread time per frame of a waving skin in the page's own loop, with and without labels, taking turns. */
export async function frameTimes(orbiting) {
  document.body.innerHTML = `<scene-view min-resolution="1" style="width: 300px; height: 300px">
    <orbit-camera center="0 0 0" distance="7"></orbit-camera><scene-group></scene-group></scene-view>`;
  const view = document.body.firstElementChild;
  const [camera, group] = view.children;
  const tube = skinnedTube({ around: 100, along: 200, joints: 40 });
  group.object3D.add(tube);
  const labels = Array.from({ length: LABELS }, (_, i) =>
    Object.assign(document.createElement('scene-label'), {
      textContent: String(i),
      position: [0.55 * Math.sin(i * 2.4), (i / LABELS - 0.5) * 3.6, 0.55 * Math.cos(i * 2.4)],
    }),
  );

  // The mean, since labels take turns and a median would hide the frames in which they cast rays.
  const meanFrame = () =>
    new Promise((resolve) => {
      const times = [];
      view.addEventListener('frame', function move() {
        times.push(view.stats.cpuMs);
        bend(tube, Math.sin(times.length / 10));
        if (orbiting) camera.yaw = times.length * 2;
        if (times.length < FRAMES + 2) return view.invalidate();
        view.removeEventListener('frame', move);
        resolve(times.slice(2).reduce((a, b) => a + b) / FRAMES);
      });
      view.invalidate();
    });

  const [without, withLabels] = [[], []];
  let occluded = 0;
  for (let round = 0; round < ROUNDS; round++) {
    await view.settled();
    without.push(await meanFrame());
    view.append(...labels);
    await view.settled();
    withLabels.push(await meanFrame());
    occluded = view.querySelectorAll('scene-label:state(occluded)').length;
    for (const label of labels) label.remove();
  }
  if (occluded === 0 || occluded === LABELS) throw new Error(`${occluded} of the labels were occluded.`);
  return { without: median(without), withLabels: median(withLabels) };
}
