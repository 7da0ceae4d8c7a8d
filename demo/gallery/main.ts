import '../../src/index.js';
import { markupOf } from '../markup.js';

const view = document.querySelector('scene-view') as HTMLElement;
const form = document.querySelector('form') as HTMLFormElement;

function showMarkup(): void {
  (document.getElementById('markup') as HTMLElement).textContent = markupOf(view);
}

// Each control is named after the attribute that it sets.
form.addEventListener('input', ({ target }) => {
  const control = target as HTMLInputElement;
  const element = document.querySelector(control.dataset.tag as string) as Element;
  if (control.type === 'checkbox') element.toggleAttribute(control.name, control.checked);
  else element.setAttribute(control.name, control.value);
  showMarkup();
});
showMarkup();
