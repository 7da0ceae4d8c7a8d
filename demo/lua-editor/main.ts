import type { EntityScript, FailureEvent, PrintEvent, SceneElement } from '../../src/index.js';
import '../../src/index.js';
import { EXAMPLES } from './examples.js';

const PILLARS = 24;
const TYPING_PAUSE_MS = 350;
const MAX_LINES = 200;

const byId = <T extends HTMLElement>(id: string): T => document.getElementById(id) as T;
const script = byId<EntityScript>('mod');
const editor = byId<HTMLTextAreaElement>('code');
const examples = byId<HTMLSelectElement>('examples');
const [gutter, output, status] = ['gutter', 'output', 'status'].map(byId);

function resetScene(): void {
  Object.assign(byId<SceneElement>('cow'), { position: null, rotation: null, scale: null, hidden: false });
  byId('ring').innerHTML = Array.from({ length: PILLARS }, (_, i) => {
    const angle = (i / PILLARS) * 2 * Math.PI;
    return `<scene-group class="pillar" position="${4.2 * Math.sin(angle)} 0 ${4.2 * Math.cos(angle)}">
      <shape-mesh shape="cylinder" position="0 0.15 0" scale="0.6 0.3 0.6" color="oklch(0.75 0.16 ${angle}rad)"></shape-mesh>
    </scene-group>`;
  }).join('');
}

function line(text: string, className = ''): HTMLElement {
  return Object.assign(document.createElement('div'), { textContent: text, className });
}

function numberLines(failed?: number): void {
  const numbers = editor.value
    .split('\n')
    .map((_, i) => line(String(i + 1), i + 1 === failed ? 'error' : ''));
  gutter.replaceChildren(...numbers);
  gutter.scrollTop = editor.scrollTop;
}

let scrolling = false;

function log(text: string, className?: string): void {
  output.append(line(text, className));
  if (output.childElementCount > MAX_LINES) output.firstElementChild?.remove();
  if (scrolling) return;
  scrolling = true;
  requestAnimationFrame(() => {
    scrolling = false;
    output.scrollTop = output.scrollHeight;
  });
}

function run(): void {
  output.replaceChildren();
  numberLines();
  resetScene();
  script.code = editor.value;
  void script.reload();
}

script.functions = {
  wait: (seconds: number) => new Promise((resolve) => setTimeout(resolve, seconds * 1000)),
  clock: () => new Date().toLocaleTimeString(),
};
script.addEventListener('print', (event) => {
  event.preventDefault();
  log((event as PrintEvent).message);
});
script.addEventListener('load', () => Object.assign(status, { textContent: 'Running', className: '' }));
script.addEventListener('error', (event) => {
  const cause = (event as unknown as FailureEvent).error.cause as Error & { line?: number };
  log(cause.message, 'error');
  numberLines(cause.line);
  Object.assign(status, { textContent: 'Stopped', className: 'error' });
});

let timer: ReturnType<typeof setTimeout>;
editor.addEventListener('input', () => {
  numberLines();
  clearTimeout(timer);
  timer = setTimeout(run, TYPING_PAUSE_MS);
});
editor.addEventListener('scroll', () => (gutter.scrollTop = editor.scrollTop));
byId('restart').addEventListener('click', run);

function showExample(): void {
  editor.value = EXAMPLES[examples.value];
  run();
}

examples.append(...Object.keys(EXAMPLES).map((name) => new Option(name)));
examples.addEventListener('change', showExample);
showExample();
