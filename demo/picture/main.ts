import '../../src/index.js';
import type { PostEffect, SceneView } from '../../src/index.js';
import { markupOf } from '../markup.js';
import { halftone } from './halftone.js';
import halftoneSource from './halftone.ts?raw';

type Control = HTMLInputElement | HTMLSelectElement;

const OUTLINE = '#ff8a1f';
/** An attribute with its default value is left out, to keep the markup short. */
const DEFAULTS: Readonly<Record<string, string>> = {
  environment: 'studio',
  'environment-rotation': '0',
  'environment-intensity': '1',
  background: 'transparent',
  'background-blur': '0',
  'shadow-softness': '0',
  'outline-width': '3',
  opacity: '0.7',
  softness: '0.5',
};

const byId = <T extends HTMLElement = HTMLElement>(id: string): T => document.getElementById(id) as T;
const view = document.querySelector('scene-view') as SceneView;
const form = document.querySelector('form') as HTMLFormElement;
const outlined = byId<HTMLSelectElement>('outlined');
const custom = byId<PostEffect>('halftone');

/** A tag that is off, and a node that changes nothing, are left out of the markup. */
function matters(element: Element): boolean {
  return !element.matches('[hidden], scene-node:not([outline], [no-shadow])');
}

function showMarkup(): void {
  const shader = halftoneSource.slice(halftoneSource.indexOf('({')).trim().replaceAll('\n', '\n  ');
  const script = `\n<script type="module">\n  document.getElementById('halftone').shader = ${shader}\n</script>`;
  byId('markup').textContent = markupOf(view, matters) + (custom.hidden ? '' : script);
}

/** Each control is named after the attribute that it sets, but `shown` is the opposite of `hidden`. */
function apply(control: Control): void {
  const { name, value } = control;
  const element = document.querySelector(control.dataset.tag as string) as HTMLElement;
  if (control instanceof HTMLInputElement && control.type === 'checkbox') {
    if (name === 'shown') element.hidden = !control.checked;
    else element.toggleAttribute(name, control.checked);
  } else if (value === DEFAULTS[name]) element.removeAttribute(name);
  else element.setAttribute(name, value);
  if (control instanceof HTMLSelectElement && name === 'background')
    byId('stage').dataset.page = control.selectedOptions[0].dataset.page;
}

function outline(name: string): void {
  outlined.value = name;
  for (const part of view.querySelectorAll('scene-node')) {
    if (part.name === name) part.setAttribute('outline', OUTLINE);
    else part.removeAttribute('outline');
  }
}

form.addEventListener('input', ({ target }) => {
  if (target === outlined) outline(outlined.value);
  else apply(target as Control);
  showMarkup();
});
view.querySelector('gltf-scene')?.addEventListener('click', ({ target }) => {
  const name = (target as Element).closest('scene-node')?.name ?? '';
  outline(name === outlined.value ? '' : name);
  showMarkup();
});

custom.shader = halftone;
showMarkup();
