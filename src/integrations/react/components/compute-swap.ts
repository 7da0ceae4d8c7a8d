// Generated from custom-elements.json by `npm run generate`. Do not edit.
import { ComputeSwap as Element } from '../../../compute/compute-swap.js';
import { createComponent } from '../create-component.js';

/** Exchanges two compute buffers. */
export const ComputeSwap = createComponent('compute-swap', Element, {
  properties: [],
  events: ['warning'],
});
/** The element, as in `useRef<ComputeSwap>(null)`. */
export type ComputeSwap = Element;
