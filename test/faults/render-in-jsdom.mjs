// Renders every tag in jsdom, and prints what was thrown and which errors the view fired.
import { setTimeout as delay } from 'node:timers/promises';
import { JSDOM, VirtualConsole } from 'jsdom';
import { findTags } from '../../scripts/lib/tags.mjs';

const thrown = [];
const failures = [];
const virtualConsole = new VirtualConsole().on('jsdomError', ({ type, message }) => {
  if (type !== 'not implemented') thrown.push(message);
});
const { window } = new JSDOM('<!doctype html>', {
  url: 'http://localhost/',
  pretendToBeVisual: true,
  virtualConsole,
});
for (const event of ['uncaughtException', 'unhandledRejection'])
  process.on(event, (error) => thrown.push(error.stack));

// A test runner copies the window's members to the global object, and prefers its events to Node's.
const PREFERRED = /^(Abort|(Custom|Error)?Event)/;
for (const name of Object.getOwnPropertyNames(window))
  if (!(name in globalThis) || PREFERRED.test(name)) globalThis[name] = window[name];
for (const name of ['addEventListener', 'removeEventListener']) globalThis[name] = window[name].bind(window);
console.warn = console.error = () => {};

await import('../../src/index.js');
const view = window.document.createElement('scene-view');
view.addEventListener('error', ({ message }) => failures.push(message));
for (const { name } of findTags())
  if (name !== 'scene-view') view.append(window.document.createElement(name));
window.document.body.append(view);
await view.settled();
view.remove();
// Removed tags free what they made after 200 ms.
await delay(400);
console.log(JSON.stringify({ thrown, failures }));
process.exit();
