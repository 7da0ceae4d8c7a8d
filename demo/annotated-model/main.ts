import '../../src/index.js';
import type { OrbitCamera, SceneLabel, Side } from '../../src/index.js';

const CLOSE_UP = 2.4;

const camera = document.querySelector('orbit-camera') as OrbitCamera;
const labels = [...document.querySelectorAll('scene-label')];
const whole = { center: camera.center, distance: camera.distance };
let open: SceneLabel | undefined;

async function show(chosen: SceneLabel | undefined): Promise<void> {
  open = chosen;
  for (const label of labels) {
    label.querySelector('button')?.setAttribute('aria-expanded', String(label === chosen));
    label.querySelector('p')?.toggleAttribute('hidden', label !== chosen);
  }
  // A pin that is out of sight needs the camera on its side first.
  if (
    chosen?.matches(':is(:state(occluded), [state-occluded])') &&
    !(await camera.flyTo(chosen.dataset.side as Side))
  )
    return;
  await camera.flyTo(chosen ? { center: chosen.position, distance: CLOSE_UP } : whole, 0.8);
}

for (const label of labels) {
  label.querySelector('button')?.addEventListener('click', () => show(label === open ? undefined : label));
}
document.querySelector('#next')?.addEventListener('click', () => {
  show(labels[(labels.indexOf(open as SceneLabel) + 1) % labels.length]);
});
document.querySelector('#whole')?.addEventListener('click', () => show(undefined));
