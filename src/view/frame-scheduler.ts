import type { ElementController } from '../core/element-controller.js';
import { windowOf } from '../utils/dom.js';
import { Emitter } from '../utils/emitter.js';
import { type LoopClient, sleep, wake } from '../utils/frame-loop.js';
import { AdaptiveResolution } from './adaptive-resolution.js';
import type { BoxController } from './box-controller.js';
import type { GpuController } from './gpu-controller.js';
import type { ViewHost } from './view-host.js';

/** After this long without a frame a view is at rest. A pause between two moves of a finger is shorter. */
export const REST_MS = 150;

/** Decides when a view needs a frame, and at what resolution. A still or unseen view gets none. */
export class FrameScheduler implements ElementController {
  /** A frame is due. It carries the real seconds since the last one. */
  readonly frameDue = new Emitter<number>();
  /** Whether something has changed that no frame has drawn yet. */
  changed = true;
  /** Whether the latest frame asked for another. */
  animating = false;
  /** Whether the latest frame put off some work until the view is at rest. */
  incomplete = false;

  readonly #host: ViewHost;
  readonly #box: BoxController;
  readonly #gpu: GpuController;
  readonly #adaptive = new AdaptiveResolution();
  #resolution = 1;
  #running = false;
  #draft = false;
  #atRest = true;
  /** Whether the loop's next tick tells how long our last frame took. */
  #timing = false;
  #drewLastTick = false;
  #restTimer?: ReturnType<typeof setTimeout>;

  constructor(host: ViewHost, box: BoxController, gpu: GpuController) {
    this.#host = host;
    this.#box = box;
    this.#gpu = gpu;
    host.addController(this);
    box.visibilityChanged.listen(() => this.#schedule());
    box.resized.listen(() => this.#redraw());
    gpu.connected.listen(() => this.#redraw());
  }

  /** The share of its pixel ratio at which the latest frame was drawn. */
  get resolution(): number {
    return this.#resolution;
  }

  /** Whether the picture is out of date, incomplete, or not at full resolution. */
  get outdated(): boolean {
    return this.changed || this.incomplete || this.#resolution < 1;
  }

  /** Whether the frame under way follows closely on another one of the loop's. */
  get draft(): boolean {
    return this.#draft;
  }

  /** Whether a frame is under way. */
  get running(): boolean {
    return this.#running;
  }

  invalidate(): void {
    if (!this.changed) this.#redraw();
  }

  /** Has the next frame drawn complete and at full resolution, and not timed. */
  useFullQuality(): void {
    this.#timing = this.#draft = false;
    this.#adaptive.rest();
  }

  /** Runs the work of one frame, and then asks for the next one if that is needed. */
  runFrame(work: () => void): void {
    this.#running = true;
    this.#resolution = this.#adaptive.current;
    this.changed = this.incomplete = false;
    try {
      work();
    } finally {
      this.#running = false;
      this.#schedule();
    }
  }

  hostUpdated(): void {
    this.invalidate();
  }

  hostDisconnected(): void {
    this.#schedule();
  }

  hostReleased(): void {
    clearTimeout(this.#restTimer);
  }

  readonly #tick: LoopClient = (delta) => {
    if (this.#timing) this.#adaptive.record(delta);
    const { minResolution } = this.#host;
    const draws = this.#wantsFrame();
    this.#drewLastTick = draws;
    this.#timing = draws && minResolution < 1;
    clearTimeout(this.#restTimer);
    if (draws) {
      this.#adaptive.next(minResolution);
      this.#draft = !this.#atRest;
      this.#atRest = false;
      this.frameDue.emit(delta);
    } else {
      this.#restTimer = setTimeout(() => this.#comeToRest(), REST_MS);
    }
    return false;
  };

  #redraw(): void {
    this.changed = true;
    this.#schedule();
  }

  /** Joins or leaves the page's loop, as the view now needs. */
  #schedule(): void {
    if (this.#running) return;
    // One more tick after the last frame starts the wait for rest.
    if (this.#wantsFrame() || this.#drewLastTick) wake(this.#tick, windowOf(this.#host));
    else sleep(this.#tick);
  }

  #comeToRest(): void {
    this.#atRest = true;
    this.#adaptive.rest();
    if (this.outdated) this.invalidate();
  }

  #wantsFrame(): boolean {
    return (this.changed || this.animating) && this.#box.visible && this.#gpu.current !== undefined;
  }
}
