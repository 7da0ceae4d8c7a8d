// Generated from custom-elements.json by `npm run generate`. Do not edit.
import { ComputePass as Element } from '../../../compute/compute-pass.js';
import { createComponent } from '../create-component.js';

/** One compute shader. */
export const ComputePass = createComponent('compute-pass', Element, {
  properties: [],
  events: ['progress', 'load', 'error', 'warning'],
});
/** The element, as in `useRef<ComputePass>(null)`. */
export type ComputePass = Element;
