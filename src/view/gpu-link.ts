import { deferred } from '../core/async.js';
import { messageOf } from '../core/errors.js';
import type { Backend } from '../core/stage.js';
import { acquireGpu, type SharedGpu } from '../render/gpu/shared-gpu.js';

export interface GpuListener {
  /** A GPU is there; `restored` when it takes the place of a lost one. */
  connected(gpu: SharedGpu, restored: boolean): void;
  lost(): void;
  failed(error: Error): void;
}

/** A view's hold on the page's GPU: gets it, and gets another when it is lost. */
export class GpuLink {
  readonly #listener: GpuListener;
  #gpu?: SharedGpu;
  #ready = deferred();
  #settled = false;
  #attempt?: AbortController;

  constructor(listener: GpuListener) {
    this.#listener = listener;
  }

  get gpu(): SharedGpu | undefined {
    // Asking may be what discovers the loss, which clears the field.
    return this.#gpu?.lost ? undefined : this.#gpu;
  }

  /** Settles with the latest attempt to get a GPU. */
  get ready(): Promise<void> {
    return this.#ready.promise;
  }

  /** Lets go of the GPU. `ready` waits for the next `connect`. */
  disconnect(): void {
    this.#attempt?.abort();
    this.#gpu = undefined;
    if (this.#settled) this.#ready = deferred();
    this.#settled = false;
  }

  connect(choice: Backend | 'auto', restoring = false): void {
    this.disconnect();
    const { signal } = (this.#attempt = new AbortController());
    acquireGpu(choice).then(
      (gpu) => {
        if (signal.aborted) return;
        const recover = (): void => {
          this.connect(choice, true);
          this.#listener.lost();
        };
        gpu.addEventListener('lost', recover, { signal });
        this.#gpu = gpu;
        this.#settled = true;
        this.#ready.resolve();
        this.#listener.connected(gpu, restoring);
      },
      (cause: unknown) => {
        if (signal.aborted) return;
        const error = new Error(`<scene-view> cannot draw: ${messageOf(cause)}.`, { cause });
        this.#settled = true;
        this.#ready.reject(error);
        this.#listener.failed(error);
      },
    );
  }
}
