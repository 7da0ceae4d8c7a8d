import '../../src/index.js';
import type { OrthoCamera, SceneView } from '../../src/index.js';
import { scatter } from './scatter.js';

/** The height of the ladybird, which the slider zooms toward. */
const LADYBIRD = 0.404;
const FLIGHT_MS = 1800;

const view = document.querySelector('scene-view') as SceneView;
const camera = document.querySelector('ortho-camera') as OrthoCamera;
const slider = document.querySelector('input') as HTMLInputElement;
const readout = document.querySelector('#span') as HTMLElement;
let flight = 0;

function showZoom(): void {
  const metres = view.clientWidth / camera.zoom;
  const [factor, unit] = metres < 1 ? [100, 'cm'] : metres < 1000 ? [1, 'm'] : [0.001, 'km'];
  slider.valueAsNumber = Math.log10(camera.zoom);
  slider.ariaValueText = readout.textContent = `${Number((metres * factor).toPrecision(2))} ${unit} across`;
}

function flyTo(span: number, height: number): void {
  const [fromSpan, toSpan] = [1 / camera.zoom, span / Math.min(view.clientWidth, view.clientHeight)];
  const [x, y] = camera.center;
  const start = matchMedia('(prefers-reduced-motion: reduce)').matches ? -Infinity : performance.now();
  const step = (): void => {
    const time = Math.min(1, (performance.now() - start) / FLIGHT_MS);
    const eased = time * time * (3 - 2 * time);
    const now = fromSpan * (toSpan / fromSpan) ** eased;
    // Panning in step with the span, and not with time, keeps the goal in sight all the way.
    const along = Math.abs(toSpan / fromSpan - 1) < 0.01 ? eased : (now - fromSpan) / (toSpan - fromSpan);
    camera.zoom = 1 / now;
    camera.center = [x * (1 - along), y + (height - y) * along];
    if (time < 1) flight = requestAnimationFrame(step);
  };
  cancelAnimationFrame(flight);
  step();
}

for (const button of document.querySelectorAll('button')) {
  button.addEventListener('click', () => flyTo(Number(button.dataset.span), Number(button.dataset.height)));
}
for (const type of ['pointerdown', 'wheel', 'keydown', 'input']) {
  addEventListener(type, () => cancelAnimationFrame(flight), { capture: true, passive: true });
}

slider.min = String(Math.log10(camera.minZoom));
slider.max = String(Math.log10(camera.maxZoom));
slider.addEventListener('input', () =>
  camera.zoomBy(10 ** slider.valueAsNumber / camera.zoom, [0, LADYBIRD]),
);
camera.addEventListener('change', showZoom);
new ResizeObserver(showZoom).observe(view);
scatter();
