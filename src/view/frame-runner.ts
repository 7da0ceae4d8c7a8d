import { flushUpdates } from '../core/diorama-element.js';
import { windowOf } from '../utils/dom.js';
import { type LoopClient, sleep, wake } from '../utils/frame-loop.js';
import type { SharedGpu } from '../render/gpu/shared-gpu.js';
import { AdaptiveResolution } from './adaptive-resolution.js';
import { FrameEvent } from './view-events.js';
import type { ViewOutput } from './view-output.js';
import type { ViewStage } from './scene-context.js';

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
  /** The share of its pixel ratio that it drew at. It is below 1 while frames are slow. */
  resolution: number;
}

export interface RunnerOwner {
  /** Whether the loop may draw: the view is on screen and has a size. */
  visible(): boolean;
  /** Simulated seconds per real one; 0 while paused. */
  speed(): number;
  pixelRatio(): number;
  minResolution(): number;
  drawn(): void;
}

/** After this long without a frame a view is at rest. A pause between two moves of a finger is shorter. */
const REST_MS = 150;

/** Runs a view's frames: advances its elements in order, then draws. */
export class ViewRunner {
  /** Resolves when the GPU has answered for the latest frame: to true if it must be drawn again. */
  checked: Promise<boolean> = Promise.resolve(false);

  readonly #viewContext: ViewStage;
  readonly #output: ViewOutput;
  readonly #owner: RunnerOwner;
  readonly #resolution = new AdaptiveResolution();
  readonly #stats = { frames: 0, drawCalls: 0, triangles: 0, cpuMs: 0, resolution: 1 };
  #time = 0;
  #outdated = true;
  #animating = false;
  #running = false;
  /** Whether the loop's next tick tells how long our last frame took. */
  #timing = false;
  #restTimer?: ReturnType<typeof setTimeout>;

  constructor(viewContext: ViewStage, output: ViewOutput, owner: RunnerOwner) {
    this.#viewContext = viewContext;
    this.#output = output;
    this.#owner = owner;
  }

  get stats(): ViewStats {
    const { geometries = 0, textures = 0 } = this.#viewContext.gpu?.renderer.info.memory ?? {};
    return { ...this.#stats, geometries, textures };
  }

  /** Whether the picture is out of date, or not at full resolution. */
  get outdated(): boolean {
    return this.#outdated || this.#stats.resolution < 1;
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
    if (this.#wantsFrame() || this.#timing) wake(this.#client, windowOf(this.#viewContext.element));
    else sleep(this.#client);
  }

  /** Advances by `count` steps of `delta` simulated seconds, and draws once at full resolution. */
  frame(delta: number, count = 1): void {
    if (this.#running) return;
    this.#timing = false;
    this.#resolution.rest();
    this.#run(0, delta, count);
  }

  release(): void {
    clearTimeout(this.#restTimer);
    this.#output.release();
    this.#outdated = true;
  }

  readonly #client: LoopClient = (delta) => {
    if (this.#timing) this.#resolution.record(delta);
    const least = this.#owner.minResolution();
    const draws = this.#wantsFrame();
    this.#timing = draws && least < 1;
    clearTimeout(this.#restTimer);
    if (draws) {
      this.#resolution.next(least);
      this.#run(delta, delta * this.#owner.speed(), 1);
    } else {
      this.#restTimer = setTimeout(() => this.#comeToRest(), REST_MS);
    }
    return false;
  };

  #comeToRest(): void {
    this.#resolution.rest();
    if (this.#stats.resolution < 1) this.invalidate();
  }

  #wantsFrame(): boolean {
    const needed = this.#outdated || this.#animating;
    return needed && this.#owner.visible() && this.#viewContext.gpu !== undefined;
  }

  #run(realDelta: number, delta: number, count: number): void {
    const { gpu, element, tasks } = this.#viewContext;
    if (!gpu) return;
    const start = performance.now();
    this.#running = true;
    try {
      this.#outdated = false;
      element.dispatchEvent(new FrameEvent(delta * count, this.#time + delta * count));
      // A listener that changes the scene in every frame is an animation.
      const driven = this.#outdated;
      flushUpdates();
      const moving = tasks.run('input', { delta: realDelta, time: this.#time, gpu });
      this.#animating = driven || moving;
      this.#advanceAndDraw(gpu, delta, count);
    } finally {
      this.#running = false;
      this.#stats.cpuMs = performance.now() - start;
      this.schedule();
    }
    this.#owner.drawn();
  }

  #advanceAndDraw(gpu: SharedGpu, delta: number, count: number): void {
    const viewContext = this.#viewContext;
    const resolution = (this.#stats.resolution = this.#resolution.current);
    const size = this.#output.sizeAt(gpu, this.#owner.pixelRatio() * resolution);
    const draw = (): void => {
      this.#outdated = false;
      if (viewContext.tasks.run('overlay', { delta, time: this.#time, gpu })) this.#animating = true;
      if (!(size.width * size.height > 0) || gpu.lost) return;
      viewContext.graph.sync();
      Object.assign(this.#stats, this.#output.show(gpu, size));
      this.#stats.frames++;
    };
    const work = (): void => {
      let simulating = false;
      for (let step = 0; step < count; step++) simulating = this.#simulate(gpu, delta);
      if (simulating && this.#owner.speed() > 0) this.#animating = true;
      flushUpdates();
      viewContext.withPrepared(draw);
    };
    this.checked = this.#output.watch(gpu, size, work).then((again) => {
      if (again) this.invalidate();
      return again;
    });
  }

  #simulate(gpu: SharedGpu, delta: number): boolean {
    const { tasks, graph } = this.#viewContext;
    const frame = { delta, time: (this.#time += delta), gpu };
    const animating = tasks.run('animate', frame);
    if (!tasks.has('simulate')) return animating;
    flushUpdates();
    graph.touchWatched();
    graph.sync();
    return tasks.run('simulate', frame) || animating;
  }
}
