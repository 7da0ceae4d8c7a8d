// Generated from custom-elements.json by `npm run generate`. Do not edit.
import { EntityScript as Element } from '../../../scripting/entity-script.js';
import { createComponent } from '../create-component.js';

/** A Lua or JavaScript script on an element. */
export const EntityScript = createComponent('entity-script', Element, {
  properties: ['functions'],
  events: ['progress', 'load', 'error', 'print', 'warning'],
});
/** The element, as in `useRef<EntityScript>(null)`. */
export type EntityScript = Element;
