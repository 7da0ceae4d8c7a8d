// Generated from custom-elements.json by `npm run generate`. Do not edit.
import { SceneLabel as Element } from '../../../basics/scene-label.js';
import { createComponent } from '../create-component.js';

/** HTML that follows a 3D point. */
export const SceneLabel = createComponent('scene-label', Element, {
  properties: [],
  events: ['warning'],
});
/** The element, as in `useRef<SceneLabel>(null)`. */
export type SceneLabel = Element;
