import type { OrbitCamera, Side, Vec3 } from '../../src/index.js';

const FLIGHT_SECONDS = 0.5;

const camera = document.querySelector('orbit-camera') as OrbitCamera;
const note = document.getElementById('note') as HTMLElement;
const pins = [...document.querySelectorAll<HTMLButtonElement>('scene-label button')];
const whole = { center: camera.center, distance: camera.distance };

function mark(chosen: HTMLElement | null): void {
  for (const pin of pins) pin.ariaPressed = String(pin === chosen);
  note.textContent = chosen && `${chosen.ariaLabel}: ${chosen.dataset.note}`;
}

/** Tells of a pin's part, turns to its side and moves closer, unless the user takes the camera first. */
export async function lookAt(pin: HTMLElement): Promise<void> {
  mark(pin);
  if (!(await camera.flyTo(pin.dataset.side as Side, FLIGHT_SECONDS))) return;
  const center = (pin.dataset.center as string).split(' ').map(Number) as Vec3;
  await camera.flyTo({ center, distance: Number(pin.dataset.distance) }, FLIGHT_SECONDS);
}

function stepBack(): void {
  mark(null);
  void camera.flyTo(whole, FLIGHT_SECONDS);
}

for (const pin of pins)
  pin.addEventListener('click', () => (pin.ariaPressed === 'true' ? stepBack() : lookAt(pin)));
document.getElementById('whole')?.addEventListener('click', () => {
  mark(null);
  camera.reset();
});
