import { deferred } from '../utils/async.js';
import { messageOf } from '../utils/errors.js';
import type { Backend } from '../core/view-context.js';
import { RetrySchedule } from '../utils/recovery.js';
import { acquireGpu, type SharedGpu } from '../render/gpu/shared-gpu.js';

export interface GpuListener {
  /** A GPU is there; `restored` when that ends a loss or a failure. */
  connected(gpu: SharedGpu, restored: boolean): void;
  lost(): void;
  failed(error: Error): void;
}

/** A view's hold on the page's GPU: gets it, gets another when it is lost, and keeps looking when there is none. */
export class GpuLink {
  readonly #listener: GpuListener;
  readonly #retries = new RetrySchedule();
  #gpu?: SharedGpu;
  #ready = deferred();
  #state: 'waiting' | 'connected' | 'failed' = 'waiting';
  #attempt?: AbortController;

  constructor(listener: GpuListener) {
    this.#listener = listener;
  }

  get gpu(): SharedGpu | undefined {
    // Asking may be what discovers the loss, which clears the field.
    return this.#gpu?.lost ? undefined : this.#gpu;
  }

  /** Settles with the latest attempt to get a GPU. After a failure it stays rejected until one succeeds. */
  get ready(): Promise<void> {
    return this.#ready.promise;
  }

  /** Lets go of the GPU. `ready` waits for the next `connect`. */
  disconnect(): void {
    this.#attempt?.abort();
    this.#gpu = undefined;
    if (this.#state !== 'waiting') this.#ready = deferred();
    this.#state = 'waiting';
  }

  connect(choice: Backend | 'auto', restoring = false): void {
    this.disconnect();
    this.#attempt = new AbortController();
    this.#acquire(choice, restoring, this.#attempt.signal);
  }

  #acquire(choice: Backend | 'auto', restoring: boolean, signal: AbortSignal): void {
    acquireGpu(choice).then(
      (gpu) => {
        if (signal.aborted) return;
        const recover = (): void => {
          this.connect(choice, true);
          this.#listener.lost();
        };
        gpu.addEventListener('lost', recover, { signal });
        if (this.#state === 'failed') this.#ready = deferred();
        this.#gpu = gpu;
        this.#state = 'connected';
        this.#ready.resolve();
        this.#listener.connected(gpu, restoring);
      },
      (cause: unknown) => {
        if (signal.aborted) return;
        this.#retries.afterFailure(() => this.#acquire(choice, true, signal), signal);
        if (this.#state === 'failed') return;
        const error = new Error(`<scene-view> cannot draw: ${messageOf(cause)}.`, { cause });
        this.#state = 'failed';
        this.#ready.reject(error);
        this.#listener.failed(error);
      },
    );
  }
}
