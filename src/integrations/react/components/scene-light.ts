// Generated from custom-elements.json by `npm run generate`. Do not edit.
import { SceneLight as Element } from '../../../basics/scene-light.js';
import { createComponent } from '../create-component.js';

/** A sun, lamp, spotlight or fill light. */
export const SceneLight = createComponent('scene-light', Element, {
  properties: [],
  events: ['warning'],
});
/** The element, as in `useRef<SceneLight>(null)`. */
export type SceneLight = Element;
