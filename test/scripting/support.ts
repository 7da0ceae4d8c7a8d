import '../../src/basics/scene-group.js';
import '../../src/basics/shape-mesh.js';
import '../../src/scripting/entity-script.js';
import '../../src/view/scene-view.js';
import { mountView, record } from '../support/index.js';

export const inline = (code, attributes = '') =>
  `<entity-script ${attributes}><script type="text/lua">${code}</script></entity-script>`;

/** Adds a script with these properties to an element, and notes what it prints and its errors. */
export function attach(entity, properties) {
  const script = Object.assign(document.createElement('entity-script'), properties);
  const prints = [];
  script.addEventListener('print', (event) => {
    event.preventDefault();
    prints.push(event.message);
  });
  const errors = record(script, 'error');
  entity.append(script);
  return { script, prints, errors };
}

/** A paused view with one script, which has started or failed, on the group `#hero`. */
export async function mountScript(properties, content = '') {
  const view = await mountView(`<scene-group id="hero"></scene-group>${content}`);
  const entity = view.querySelector('#hero');
  const attached = attach(entity, typeof properties === 'string' ? { code: properties } : properties);
  await view.settled();
  return { view, entity, ...attached };
}

export const javaScript = (body) => ({ body, type: 'text/javascript' });
