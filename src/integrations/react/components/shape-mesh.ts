// Generated from custom-elements.json by `npm run generate`. Do not edit.
import { ShapeMesh as Element } from '../../../basics/shape-mesh.js';
import { createComponent } from '../create-component.js';

/** A box, sphere or other simple shape. */
export const ShapeMesh = createComponent('shape-mesh', Element, {
  properties: [],
  events: ['warning'],
});
/** The element, as in `useRef<ShapeMesh>(null)`. */
export type ShapeMesh = Element;
