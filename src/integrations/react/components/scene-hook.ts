// Generated from custom-elements.json by `npm run generate`. Do not edit.
import { SceneHook as Element } from '../../../model/scene-hook.js';
import { createComponent } from '../create-component.js';

/** Stamps a template onto every matching part of a model. */
export const SceneHook = createComponent('scene-hook', Element, {
  properties: ['template'],
  events: ['warning'],
});
/** The element, as in `useRef<SceneHook>(null)`. */
export type SceneHook = Element;
