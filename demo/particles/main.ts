import type { OrbitCamera, ParticleEffect, ScenePointerEvent } from '../../src/index.js';
import '../../src/index.js';
import { SCENES } from './scenes.js';

const find = <T extends Element>(selector: string): T => document.querySelector(selector) as T;
const editor = find<HTMLTextAreaElement>('textarea');
const status = find('[role="status"]');
const buttons = find('.controls');

function show(): void {
  status.textContent = '';
  find('#scene').innerHTML = editor.value;
}

function pick(name: string): void {
  const { shot, markup } = SCENES[name];
  const [height, distance, pitch] = shot;
  Object.assign(find<OrbitCamera>('orbit-camera'), { center: [0, height, 0], distance, pitch });
  for (const button of buttons.children) button.ariaPressed = String(button.textContent === name);
  editor.value = markup;
  show();
}

for (const name of Object.keys(SCENES)) {
  buttons.append(
    Object.assign(document.createElement('button'), { textContent: name, onclick: () => pick(name) }),
  );
}

let typing: ReturnType<typeof setTimeout> | undefined;
editor.addEventListener('input', () => {
  clearTimeout(typing);
  typing = setTimeout(show, 300);
});

document.addEventListener('warning', (event) => {
  event.preventDefault();
  status.textContent = event.message;
});

find('grid-view').addEventListener('click', (event) => {
  find<ParticleEffect>('#clicks').emit(160, { position: (event as ScenePointerEvent).point });
});

pick('Rockets');
