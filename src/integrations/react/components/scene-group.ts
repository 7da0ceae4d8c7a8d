// Generated from custom-elements.json by `npm run generate`. Do not edit.
import { SceneGroup as Element } from '../../../basics/scene-group.js';
import { createComponent } from '../create-component.js';

/** A node with no look of its own. */
export const SceneGroup = createComponent('scene-group', Element, {
  properties: [],
  events: ['warning'],
});
/** The element, as in `useRef<SceneGroup>(null)`. */
export type SceneGroup = Element;
