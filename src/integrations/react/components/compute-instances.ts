// Generated from custom-elements.json by `npm run generate`. Do not edit.
import { ComputeInstances as Element } from '../../../compute/compute-instances.js';
import { createComponent } from '../create-component.js';

/** Draws a compute buffer as copies of a mesh. */
export const ComputeInstances = createComponent('compute-instances', Element, {
  properties: [],
  events: ['warning'],
});
/** The element, as in `useRef<ComputeInstances>(null)`. */
export type ComputeInstances = Element;
