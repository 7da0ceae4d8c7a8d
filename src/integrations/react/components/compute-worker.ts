// Generated from custom-elements.json by `npm run generate`. Do not edit.
import { ComputeWorker as Element } from '../../../compute/compute-worker.js';
import { createComponent } from '../create-component.js';

/** Runs WGSL compute shaders. */
export const ComputeWorker = createComponent('compute-worker', Element, {
  properties: [],
  events: ['result', 'error', 'gpu-lost', 'gpu-restored', 'warning'],
});
/** The element, as in `useRef<ComputeWorker>(null)`. */
export type ComputeWorker = Element;
