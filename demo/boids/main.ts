import type { FailureEvent, FrameEvent } from 'diorama-elements';
import 'diorama-elements';

const worker = document.querySelector('compute-worker');
const form = document.querySelector('form');

document.querySelector('scene-view').addEventListener('frame', ({ delta }: FrameEvent) => {
  if (delta === 0) return;
  worker.write('rules', {
    dt: Math.min(delta, 1 / 20),
    separation: form.separation.valueAsNumber,
    alignment: form.alignment.valueAsNumber,
    cohesion: form.cohesion.valueAsNumber,
  });
});

form.birds.addEventListener('change', () => {
  worker.querySelector('[name="boids"]').setAttribute('length', form.birds.value);
});

worker.addEventListener('error', ({ message }: FailureEvent) => {
  document.querySelector('#status').textContent = message;
});

// On a phone the view is narrower than it is tall.
if (matchMedia('(width < 600px)').matches) document.querySelector('orbit-camera').distance *= 1.5;
