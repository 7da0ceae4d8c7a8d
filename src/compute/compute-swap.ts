import { attribute, define } from '../base.js';
import { namePair } from './attribute-types.js';
import { JobPart } from './plan-controller.js';

/**
 * A step of a `<compute-worker>` that exchanges two buffers without copying, so that one pass's
 * output is the next one's input.
 *
 * @summary Exchanges two compute buffers.
 * @tag compute-swap
 */
export class ComputeSwap extends JobPart {
  /** The names of two buffers of the same type and length. */
  @attribute(namePair) declare buffers: string[] | null;
}

define('compute-swap', ComputeSwap);

declare global {
  interface HTMLElementTagNameMap {
    'compute-swap': ComputeSwap;
  }
}
