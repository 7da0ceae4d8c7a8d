import '../../src/index.js';

const view = document.querySelector('scene-view') as HTMLElement;
const form = document.querySelector('form') as HTMLFormElement;

function markupOf(element: Element, indent = ''): string {
  const attributes = [...element.attributes].map(({ name, value }) =>
    value ? ` ${name}="${value}"` : ` ${name}`,
  );
  const children = [...element.children].map((child) => `\n${markupOf(child, `${indent}  `)}`).join('');
  const { localName } = element;
  return `${indent}<${localName}${attributes.join('')}>${children && `${children}\n${indent}`}</${localName}>`;
}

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
