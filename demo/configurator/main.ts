import '../../src/index.js';
import type { MeshMaterial, SceneView } from '../../src/index.js';
import { markupOf } from '../markup.js';
import { lookAt } from './hotspots.js';
import { removePhoto, showPhoto } from './photo.js';

const SNAPSHOT_WIDTH = 1600;

const byId = <T extends HTMLElement = HTMLButtonElement>(id: string): T => document.getElementById(id) as T;
const view = document.querySelector('scene-view') as SceneView;
const print = byId<MeshMaterial>('print');
const picker = byId<HTMLInputElement>('photo');

function show(status = ''): void {
  byId('status').textContent = status;
  byId('remove').disabled = !print.texture;
  byId('markup').textContent = markupOf(view, (child) => !child.matches('[hidden], button'));
}

async function usePhoto(file: File | undefined): Promise<void> {
  if (!file) return;
  try {
    await showPhoto(print, file);
    void lookAt(byId('plate'));
    show(`${file.name} is on the ear plates. It stays on your device.`);
  } catch {
    show(`${file.name} is not an image that this browser can read.`);
  }
}

// A radio button is named after a class of tags. Its value is their colour, or the id of the one to show.
document.querySelector('form')?.addEventListener('input', ({ target }) => {
  const { type, name, value } = target as HTMLInputElement;
  if (type !== 'radio') return;
  for (const tag of view.querySelectorAll<MeshMaterial>(`.${name}`)) {
    if (value.startsWith('#')) tag.setAttribute('color', value);
    else tag.hidden = tag.id !== value;
  }
  show();
});

picker.addEventListener('change', () => {
  void usePhoto(picker.files?.[0]);
  // Otherwise the same file could not be chosen again.
  picker.value = '';
});
for (const type of ['dragover', 'dragleave', 'drop'] as const) {
  addEventListener(type, (event) => {
    event.preventDefault();
    document.body.classList.toggle('dragging', type === 'dragover');
    if (type === 'drop') void usePhoto(event.dataTransfer?.files[0]);
  });
}
byId('remove').addEventListener('click', () => {
  removePhoto(print);
  // The button is about to be disabled, which would lose the focus.
  picker.focus();
  show('The photo is removed.');
});

byId('snapshot').addEventListener('click', async () => {
  show('Taking the picture…');
  const height = Math.round((SNAPSHOT_WIDTH * view.clientHeight) / view.clientWidth);
  try {
    const href = URL.createObjectURL(await view.toBlob({ width: SNAPSHOT_WIDTH, height }));
    Object.assign(document.createElement('a'), { href, download: 'headphones.png' }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
    show('Your picture is headphones.png.');
  } catch {
    show('The picture could not be taken.');
  }
});

show();
