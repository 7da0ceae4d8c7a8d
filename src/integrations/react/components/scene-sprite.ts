// Generated from custom-elements.json by `npm run generate`. Do not edit.
import { SceneSprite as Element } from '../../../basics/scene-sprite.js';
import { createComponent } from '../create-component.js';

/** An image in the scene, for 2D games, markers and icons. */
export const SceneSprite = createComponent('scene-sprite', Element, {
  properties: [],
  events: ['progress', 'load', 'error', 'warning'],
});
/** The element, as in `useRef<SceneSprite>(null)`. */
export type SceneSprite = Element;
