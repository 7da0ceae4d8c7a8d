import { attribute, define, ViewChildElement } from '../base.js';
import { namePair } from './attribute-types.js';
import { PlanController } from './plan-controller.js';

/**
 * A step of a `<compute-worker>` that exchanges two buffers without copying, so that one pass's
 * output is the next one's input.
 *
 * @summary Exchanges two compute buffers.
 * @tag compute-swap
 */
export class ComputeSwap extends ViewChildElement {
  /** The names of two buffers of the same type and length. */
  @attribute(namePair) declare buffers: string[] | null;

  readonly #plan = new PlanController(this);

  /** Makes a worker read its tags again. By default that is the worker around this tag. */
  protected planChanged(parent?: HTMLElement): void {
    this.#plan.notify(parent);
  }
}

define('compute-swap', ComputeSwap);

declare global {
  interface HTMLElementTagNameMap {
    'compute-swap': ComputeSwap;
  }
}
