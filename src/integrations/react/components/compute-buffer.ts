// Generated from custom-elements.json by `npm run generate`. Do not edit.
import { ComputeBuffer as Element } from '../../../compute/compute-buffer.js';
import { createComponent } from '../create-component.js';

/** A buffer of a compute worker. */
export const ComputeBuffer = createComponent('compute-buffer', Element, {
  properties: [],
  events: ['warning'],
});
/** The element, as in `useRef<ComputeBuffer>(null)`. */
export type ComputeBuffer = Element;
