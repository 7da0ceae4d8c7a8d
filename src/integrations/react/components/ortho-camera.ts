// Generated from custom-elements.json by `npm run generate`. Do not edit.
import { OrthoCamera as Element } from '../../../cameras/ortho-camera.js';
import { createComponent } from '../create-component.js';

/** A flat camera for sprites, plans and overlays. */
export const OrthoCamera = createComponent('ortho-camera', Element, {
  properties: [],
  events: ['change', 'warning'],
});
/** The element, as in `useRef<OrthoCamera>(null)`. */
export type OrthoCamera = Element;
