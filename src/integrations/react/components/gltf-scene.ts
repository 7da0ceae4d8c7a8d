// Generated from custom-elements.json by `npm run generate`. Do not edit.
import { GltfScene as Element } from '../../../gltf/gltf-scene.js';
import { createComponent } from '../create-component.js';

/** A glTF model, with its animations, variants and lights. */
export const GltfScene = createComponent('gltf-scene', Element, {
  properties: ['currentTime', 'hook'],
  events: ['finish', 'hooked', 'progress', 'load', 'error', 'warning'],
});
/** The element, as in `useRef<GltfScene>(null)`. */
export type GltfScene = Element;
