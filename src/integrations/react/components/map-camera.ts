// Generated from custom-elements.json by `npm run generate`. Do not edit.
import { MapCamera as Element } from '../../../cameras/map-camera.js';
import { createComponent } from '../create-component.js';

/** A strategy game's camera. */
export const MapCamera = createComponent('map-camera', Element, {
  properties: [],
  events: ['change', 'warning'],
});
/** The element, as in `useRef<MapCamera>(null)`. */
export type MapCamera = Element;
