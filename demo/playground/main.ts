import '../../src/index.js';
import { EXAMPLES } from './examples.js';
import { morphChildren } from './morph.js';
import { ProblemList, unknownNames } from './problems.js';

const DRAFT_KEY = 'diorama-playground';
/** Long enough that a half-typed file name is not fetched. */
const TYPING_PAUSE_MS = 250;

const byId = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;
const editor = byId('markup') as HTMLTextAreaElement;
const result = byId('result');
const problems = new ProblemList(byId('problems'), result);

function show(): void {
  const { content } = Object.assign(document.createElement('template'), { innerHTML: editor.value });
  morphChildren(result, content);
  problems.markupChanged(unknownNames(content));
}

function open(markup: string): void {
  editor.value = markup;
  result.replaceChildren();
  show();
}

function addButton(textContent: string, markup: () => string): HTMLButtonElement {
  const button = Object.assign(document.createElement('button'), { textContent });
  button.addEventListener('click', () => open(markup()));
  return byId('examples').appendChild(button);
}

for (const [name, markup] of Object.entries(EXAMPLES)) addButton(name, () => markup);
const draftButton = addButton('My draft', () => localStorage.getItem(DRAFT_KEY) ?? '');
draftButton.disabled = localStorage.getItem(DRAFT_KEY) === null;

let pause: ReturnType<typeof setTimeout>;
editor.addEventListener('input', () => {
  clearTimeout(pause);
  pause = setTimeout(show, TYPING_PAUSE_MS);
  localStorage.setItem(DRAFT_KEY, editor.value);
  draftButton.disabled = false;
});

open(localStorage.getItem(DRAFT_KEY) ?? EXAMPLES.Fireworks);
