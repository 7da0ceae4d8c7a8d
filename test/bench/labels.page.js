import '../../src/basics/scene-group.ts';
import '../../src/basics/scene-label.ts';
import '../../src/view/scene-view.ts';
import { bend, skinnedTube } from '../support/skin.js';

const LABELS = 50;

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

export async function showLabels(shown) {
  if (shown) view.append(...labels);
  else for (const label of labels) label.remove();
  bend(tube, 0);
  view.invalidate();
  await view.settled();
  const occluded = view.querySelectorAll('scene-label:state(occluded)').length;
  if (shown && (occluded === 0 || occluded === LABELS)) throw new Error(`${occluded} labels are occluded.`);
}

/** Waves the skin for some frames of the page's own loop. */
export function animate(frames, orbiting) {
  return new Promise((resolve) => {
    let frame = 0;
    view.addEventListener('frame', function move() {
      bend(tube, Math.sin(frame / 10));
      if (orbiting) camera.yaw = frame * 2;
      if (++frame < frames) return view.invalidate();
      view.removeEventListener('frame', move);
      resolve();
    });
    view.invalidate();
  });
}
