import { attribute, define, integer, keyword, text, ViewChildElement } from '../base.js';
import { bufferData } from './attribute-types.js';
import { PlanController } from './plan-controller.js';
import type { ComputeData } from './plan.js';

/**
 * A block of GPU memory for the passes of a `<compute-worker>`. Its type and layout come from the
 * shader variable that it is bound to.
 *
 * @summary A buffer of a compute worker.
 * @tag compute-buffer
 */
export class ComputeBuffer extends ViewChildElement {
  /** What shaders, `read` and `write` call it. */
  @attribute(text()) declare name: string | null;
  /** `uniform` is for a `var<uniform>`. `storage` stays on the GPU, and `staging` is also read back after each run. */
  @attribute(keyword('uniform', 'storage', 'staging'), 'uniform')
  declare kind: 'uniform' | 'storage' | 'staging';
  /** What it starts with: its numbers without padding, or JSON. The property takes all that `write` does. */
  @attribute(bufferData) declare initial: ComputeData | null;
  /** How many elements an array without a fixed size has. Those that `initial` leaves out are zeros. */
  @attribute(integer({ min: 1 })) declare length: number | null;

  readonly #plan = new PlanController(this);

  /** Makes a worker read its tags again. By default that is the worker around this tag. */
  protected planChanged(parent?: HTMLElement): void {
    this.#plan.notify(parent);
  }
}

define('compute-buffer', ComputeBuffer);

declare global {
  interface HTMLElementTagNameMap {
    'compute-buffer': ComputeBuffer;
  }
}
