import type { ElementController } from '../core/element-controller.js';
import { FailureEvent } from '../core/events.js';
import { acquireGpu, type SharedGpu } from '../render/gpu/shared-gpu.js';
import { deferred } from '../utils/async.js';
import { Emitter } from '../utils/emitter.js';
import { messageOf } from '../utils/errors.js';
import { RetrySchedule } from '../utils/recovery.js';
import type { BoxController } from './box-controller.js';
import type { ViewHost } from './view-host.js';
import type { ViewUi } from './view-ui.js';

/** Gets the page's GPU for a view, gets another when it is lost, and keeps looking when there is none. */
export class GpuController implements ElementController {
  readonly connected = new Emitter();
  readonly failed = new Emitter();

  readonly #host: ViewHost;
  readonly #ui: ViewUi;
  readonly #box: BoxController;
  readonly #retries = new RetrySchedule();
  readonly #firstStart = deferred();
  #gpu?: SharedGpu;
  #ready = deferred();
  #state: 'waiting' | 'connected' | 'failed' = 'waiting';
  /** What `backend` said when it was last asked for a GPU. Undefined until the view has started. */
  #backend?: ViewHost['backend'];
  #attempt?: AbortController;

  constructor(host: ViewHost, ui: ViewUi, box: BoxController) {
    this.#host = host;
    this.#ui = ui;
    this.#box = box;
    host.addController(this);
    box.cameNear.listen(() => this.start());
  }

  get current(): SharedGpu | undefined {
    // Asking may be what discovers the loss, which clears the field.
    return this.#gpu?.lost ? undefined : this.#gpu;
  }

  /** Settles with the latest attempt to get a GPU. After a failure it stays rejected until one succeeds. */
  get ready(): Promise<void> {
    return this.#ready.promise;
  }

  /** Resolves when the view first asks for a GPU, which a lazy view puts off. */
  get started(): Promise<void> {
    return this.#firstStart.promise;
  }

  /** Asks for a GPU, unless that has happened. */
  start(): void {
    if (this.#backend) return;
    this.#firstStart.resolve();
    this.#connect();
  }

  /** Acts at once, so that `ready` is already the new backend's. */
  hostAttributeSet(): void {
    if (this.#backend && this.#backend !== this.#host.backend) this.#connect();
  }

  hostUpdated(): void {
    if (this.#host.loading === 'eager') this.start();
  }

  hostReleased(): void {
    this.#backend = undefined;
    this.#disconnect();
  }

  /** Lets go of the GPU. `ready` then waits for the next one. */
  #disconnect(): void {
    this.#attempt?.abort();
    this.#gpu = undefined;
    if (this.#state !== 'waiting') this.#ready = deferred();
    this.#state = 'waiting';
  }

  #connect(restoring = false): void {
    this.#disconnect();
    this.#backend = this.#host.backend;
    this.#attempt = new AbortController();
    this.#acquire(restoring, this.#attempt.signal);
  }

  #acquire(restoring: boolean, signal: AbortSignal): void {
    acquireGpu(this.#host.backend).then(
      (gpu) => {
        if (signal.aborted) return;
        this.#use(gpu, signal);
        if (restoring) this.#host.dispatchEvent(new Event('gpu-restored'));
      },
      (cause: unknown) => {
        if (signal.aborted) return;
        this.#retries.afterFailure(() => this.#acquire(true, signal), signal);
        if (this.#state !== 'failed') this.#fail(cause);
      },
    );
  }

  #use(gpu: SharedGpu, signal: AbortSignal): void {
    const recover = (): void => {
      this.#connect(true);
      this.#host.dispatchEvent(new Event('gpu-lost'));
    };
    gpu.addEventListener('lost', recover, { signal });
    if (this.#state === 'failed') this.#ready = deferred();
    this.#gpu = gpu;
    this.#state = 'connected';
    this.#ready.resolve();
    // A failure had hidden the surface, which therefore had no size.
    this.#ui.set({ failure: undefined });
    this.#box.measure();
    this.#box.measureScale();
    this.connected.emit();
  }

  #fail(cause: unknown): void {
    const failure = new Error(`<scene-view> cannot draw: ${messageOf(cause)}.`, { cause });
    this.#state = 'failed';
    this.#ready.reject(failure);
    this.failed.emit();
    this.#ui.set({ failure, revealed: false });
    this.#host.dispatchEvent(new FailureEvent(failure));
  }
}
