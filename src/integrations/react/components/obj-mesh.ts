// Generated from custom-elements.json by `npm run generate`. Do not edit.
import { ObjMesh as Element } from '../../../obj/obj-mesh.js';
import { createComponent } from '../create-component.js';

/** A model from an OBJ file. */
export const ObjMesh = createComponent('obj-mesh', Element, {
  properties: ['model', 'hook'],
  events: ['hooked', 'progress', 'load', 'error', 'warning'],
});
/** The element, as in `useRef<ObjMesh>(null)`. */
export type ObjMesh = Element;
