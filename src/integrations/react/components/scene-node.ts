// Generated from custom-elements.json by `npm run generate`. Do not edit.
import { SceneNode as Element } from '../../../model/scene-node.js';
import { createComponent } from '../create-component.js';

/** A named part of a model, as an element. */
export const SceneNode = createComponent('scene-node', Element, {
  properties: [],
  events: ['warning'],
});
/** The element, as in `useRef<SceneNode>(null)`. */
export type SceneNode = Element;
