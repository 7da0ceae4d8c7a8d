// Generated from custom-elements.json by `npm run generate`. Do not edit.
import { OrbitCamera as Element } from '../../../cameras/orbit-camera.js';
import { createComponent } from '../create-component.js';

/** A camera for looking at a thing from all sides. */
export const OrbitCamera = createComponent('orbit-camera', Element, {
  properties: [],
  events: ['change', 'warning'],
});
/** The element, as in `useRef<OrbitCamera>(null)`. */
export type OrbitCamera = Element;
