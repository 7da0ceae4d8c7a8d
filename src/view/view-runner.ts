import { flushUpdates } from '../core/diorama-element.js';
import { type LoopClient, sleep, wake } from '../render/frame-loop.js';
import type { SharedGpu } from '../render/gpu/shared-gpu.js';
import { createPresenter, type Presenter } from '../render/output/presenter.js';
import { type Look, Painter } from '../render/painter.js';
import { FrameEvent } from './view-events.js';
import type { ViewStage } from './view-stage.js';

/** What a view has drawn. All but `frames` and the page-wide counts are of its latest frame. */
export interface ViewStats {
  frames: number;
  /** Of all cameras and shadow maps, without the passes for bloom and output. */
  drawCalls: number;
  triangles: number;
  /** On the GPU that the view shares with the rest of the page. */
  geometries: number;
  textures: number;
  /** Main-thread time. */
  cpuMs: number;
}

export interface RunnerOwner {
  readonly look: Look;
  /** Whether the loop may draw: the view is on screen and has a size. */
  visible(): boolean;
  /** Simulated seconds per real one; 0 while paused. */
  speed(): number;
  pixelRatio(): number;
  showCanvas(canvas: HTMLCanvasElement | undefined): void;
  drawn(): void;
}

/** Runs a view's frames: advances its elements in order, then draws. */
export class ViewRunner {
  readonly #stage: ViewStage;
  readonly #owner: RunnerOwner;
  readonly #painter: Painter;
  readonly #stats = { frames: 0, drawCalls: 0, triangles: 0, cpuMs: 0 };
  #output?: { gpu: SharedGpu; presenter: Presenter };
  #time = 0;
  #outdated = true;
  #animating = false;
  #running = false;

  constructor(stage: ViewStage, owner: RunnerOwner) {
    this.#stage = stage;
    this.#owner = owner;
    this.#painter = new Painter(stage.graph);
  }

  get stats(): ViewStats {
    const { geometries = 0, textures = 0 } = this.#stage.gpu?.renderer.info.memory ?? {};
    return { ...this.#stats, geometries, textures };
  }

  /** Whether something has changed since the last frame. */
  get outdated(): boolean {
    return this.#outdated;
  }

  /** Whether a frame is under way. */
  get running(): boolean {
    return this.#running;
  }

  invalidate(): void {
    if (this.#outdated) return;
    this.#outdated = true;
    this.schedule();
  }

  /** Joins or leaves the page's loop, as the view now needs. */
  schedule(): void {
    if (this.#running) return;
    if (this.#wantsFrame()) wake(this.#client);
    else sleep(this.#client);
  }

  /** Advances by `count` steps of `delta` simulated seconds, and draws once. */
  frame(realDelta: number, delta: number, count = 1): void {
    const { gpu, element, tasks } = this.#stage;
    if (!gpu || this.#running) return;
    const start = performance.now();
    this.#running = true;
    try {
      this.#outdated = false;
      element.dispatchEvent(new FrameEvent(delta * count, this.#time + delta * count));
      // A listener that changes the scene in every frame is an animation.
      const driven = this.#outdated;
      flushUpdates();
      const moving = tasks.run('input', { delta: realDelta, time: this.#time, gpu });
      let simulating = false;
      for (let step = 0; step < count; step++) simulating = this.#simulate(gpu, delta);
      flushUpdates();
      const settling = this.#draw(gpu, delta);
      this.#animating = driven || moving || settling || (simulating && this.#owner.speed() > 0);
    } finally {
      this.#running = false;
      this.#stats.cpuMs = performance.now() - start;
      this.schedule();
    }
    this.#owner.drawn();
  }

  /** Draws the current state onto a new canvas of this size in pixels. */
  snapshot(gpu: SharedGpu, width: number, height: number): HTMLCanvasElement {
    const stage = this.#stage;
    const copy = Object.assign(document.createElement('canvas'), { width, height });
    const presenter = createPresenter(gpu);
    // The view's own height in CSS px, so that a 2D camera shows the same scene at any size.
    const cssHeight = stage.height || height;
    try {
      const paint = (): unknown =>
        this.#painter.paint({
          gpu,
          presenter,
          cameras: stage.cameras,
          look: this.#owner.look,
          width,
          height,
        });
      stage.withPrepared(paint, { width: (cssHeight * width) / height, height: cssHeight });
      copy.getContext('2d')?.drawImage(presenter.canvas, 0, 0);
    } finally {
      presenter.dispose();
    }
    return copy;
  }

  /** Frees the GPU memory of a view that is out of sight. Its canvas keeps the last picture. */
  rest(): void {
    this.#painter.rest();
  }

  release(): void {
    this.#painter.release();
    this.#output?.presenter.dispose();
    this.#output = undefined;
    this.#owner.showCanvas(undefined);
    this.#outdated = true;
  }

  readonly #client: LoopClient = (delta) => {
    if (this.#wantsFrame()) this.frame(delta, delta * this.#owner.speed());
    return false;
  };

  #wantsFrame(): boolean {
    const needed = this.#outdated || this.#animating;
    return needed && this.#owner.visible() && this.#stage.gpu !== undefined;
  }

  #simulate(gpu: SharedGpu, delta: number): boolean {
    const { tasks, graph } = this.#stage;
    const frame = { delta, time: (this.#time += delta), gpu };
    const animating = tasks.run('animate', frame);
    if (!tasks.has('simulate')) return animating;
    flushUpdates();
    graph.touchWatched();
    graph.sync();
    return tasks.run('simulate', frame) || animating;
  }

  #draw(gpu: SharedGpu, delta: number): boolean {
    const stage = this.#stage;
    return stage.withPrepared(() => {
      this.#outdated = false;
      const again = stage.tasks.run('overlay', { delta, time: this.#time, gpu });
      const ratio = Math.min(this.#owner.pixelRatio(), gpu.maxSize / Math.max(stage.width, stage.height));
      const [width, height] = [Math.round(stage.width * ratio), Math.round(stage.height * ratio)];
      if (!(width * height > 0) || gpu.lost) return again;
      stage.graph.sync();
      const shot = {
        gpu,
        presenter: this.#presenterFor(gpu),
        cameras: stage.cameras,
        look: this.#owner.look,
        width,
        height,
      };
      Object.assign(this.#stats, this.#painter.paint(shot));
      this.#stats.frames++;
      return again;
    });
  }

  /** A canvas is tied to its first kind of context, so another GPU gets another canvas. */
  #presenterFor(gpu: SharedGpu): Presenter {
    if (this.#output?.gpu !== gpu) {
      this.#output?.presenter.dispose();
      this.#output = { gpu, presenter: createPresenter(gpu) };
      this.#owner.showCanvas(this.#output.presenter.canvas);
    }
    return this.#output.presenter;
  }
}
