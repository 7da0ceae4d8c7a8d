import { attribute, boolean, define, ViewChildElement } from '../base.js';
import { messageOf } from '../utils/errors.js';
import './compute-buffer.js';
import './compute-pass.js';
import './compute-swap.js';
import type { WorkerDriver } from './driver/worker-driver.js';
import { type ComputeData, type ComputeValue, type ReadForm, snapshot } from './plan.js';
import { WorkerController } from './worker-controller.js';

/**
 * Runs the `<compute-pass>` and `<compute-swap>` tags inside it, in order, on its `<compute-buffer>`s.
 * It uses the page's WebGPU device, with or without a view. Inside a view it keeps that view's time.
 *
 * @summary Runs WGSL compute shaders.
 * @tag compute-worker
 * @fires {Event} result - A run has ended, and `read` gives its results.
 * @fires {FailureEvent} error - It cannot run; `message` names the cause. It goes on once that is mended.
 * @fires {Event} gpu-lost - The device was lost. The buffers will return to their last known values.
 * @fires {Event} gpu-restored - It runs again after a loss.
 * @cssstate loading - Its shaders are loading or compiling.
 * @cssstate error - It cannot run.
 * @cssstate unsupported - The browser has no WebGPU.
 */
export class ComputeWorker extends ViewChildElement {
  /** Runs once per `execute()`, instead of in every frame. */
  @attribute(boolean(), false) declare manual: boolean;
  /** Stops the runs in every frame. `execute()` still works. */
  @attribute(boolean(), false) declare paused: boolean;

  readonly #controller = new WorkerController(this);

  /**
   * Gives `<compute-instances>` access to the buffers on the GPU.
   * @internal
   */
  get driver(): WorkerDriver | undefined {
    return this.#controller.driver;
  }

  /** Resolves when the shaders, as they are now, are compiled and the buffers filled. Rejects with the cause. */
  get ready(): Promise<void> {
    return this.#controller.withDriver((driver) => driver.job.ready);
  }

  /** Whether a run has ended, so that `read` gives its results. Never true without WebGPU. */
  get available(): boolean {
    return this.driver?.job.available ?? false;
  }

  /** Runs every step once, and resolves when the results can be read. */
  execute(): Promise<void> {
    return this.#controller.withDriver((driver) => driver.job.execute());
  }

  /** The latest result of a staging buffer. Before the first run it is the buffer's data, and before `ready` undefined. */
  read<Value = ComputeValue>(name: string, form?: ReadForm): Value | undefined {
    return this.driver?.read(name, form);
  }

  /** Replaces what a buffer holds, after the runs asked for so far. An array may change its length. */
  write(name: string, data: ComputeData): void {
    if (this.driver) {
      this.driver.flush();
      return this.driver.job.write(name, data);
    }
    const copy = snapshot(data);
    const written = this.#controller.withDriver((driver) => driver.job.write(name, copy));
    written.catch((error) => this.warn(`dropped a write: ${messageOf(error)}`));
  }

  /** A worker also runs outside a view, so no place is wrong for it. */
  protected override misplaced(): void {}
}

define('compute-worker', ComputeWorker);

declare global {
  interface HTMLElementTagNameMap {
    'compute-worker': ComputeWorker;
  }
}
