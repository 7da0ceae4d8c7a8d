import { flushUpdates } from '../core/diorama-element.js';
import type { ElementController } from '../core/element-controller.js';
import { ALL_ELEMENTS, frameStarting, showing } from '../core/motion/showing.js';
import type { Frame } from '../core/view-context.js';
import type { SharedGpu } from '../render/gpu/shared-gpu.js';
import { Emitter } from '../utils/emitter.js';
import type { BoxController } from './box-controller.js';
import type { FrameScheduler } from './frame-scheduler.js';
import type { GpuController } from './gpu-controller.js';
import type { SceneContext } from './scene-context.js';
import { FrameEvent } from './view-events.js';
import type { ViewHost } from './view-host.js';
import type { ViewOutput } from './view-output.js';
import type { ViewStats } from './view-stats.js';
import type { ViewUi } from './view-ui.js';

interface Dependencies {
  readonly ui: ViewUi;
  readonly box: BoxController;
  readonly gpu: GpuController;
  readonly scheduler: FrameScheduler;
  readonly context: SceneContext;
  readonly output: ViewOutput;
}

/** Runs one frame of a view: advances its elements phase by phase, and then draws. */
export class FrameRunner implements ElementController {
  /** A frame has run. */
  readonly drawn = new Emitter();
  /** How many have. */
  runs = 0;
  /** Resolves when the GPU has answered for the latest frame: to true if it must be drawn again. */
  checked: Promise<boolean> = Promise.resolve(false);

  readonly #host: ViewHost;
  readonly #view: Dependencies;
  readonly #stats = { frames: 0, drawCalls: 0, triangles: 0, cpuMs: 0 };
  #time = 0;

  constructor(host: ViewHost, view: Dependencies) {
    const { box, gpu, scheduler, output } = view;
    this.#host = host;
    this.#view = view;
    host.addController(this);
    scheduler.frameDue.listen((delta) => this.#run(delta, delta * this.#speed, 1));
    // At once, because the browser is about to paint the old picture stretched.
    box.resized.listen(() => box.onScreen && this.runNow(0));
    box.visibilityChanged.listen(() => box.onScreen || output.rest());
    gpu.failed.listen(() => this.dropCanvas());
  }

  get stats(): ViewStats {
    const { gpu, scheduler } = this.#view;
    const { geometries = 0, textures = 0 } = gpu.current?.renderer.info.memory ?? {};
    return { ...this.#stats, resolution: scheduler.resolution, geometries, textures };
  }

  /** Advances by `count` steps of `delta` simulated seconds, and draws once at full resolution. */
  runNow(delta: number, count = 1): void {
    if (this.#view.scheduler.running) return;
    this.#view.scheduler.useFullQuality();
    this.#run(0, delta, count);
  }

  drawIfOutdated(): void {
    if (this.#view.scheduler.outdated) this.runNow(0);
  }

  /** Counts a picture that was shown between the frames. */
  countFrame(): void {
    this.#stats.frames++;
  }

  /** Frees the picture and its canvas. The next frame makes them again. */
  dropCanvas(): void {
    this.#view.output.release();
    this.#view.scheduler.changed = true;
  }

  hostReleased(): void {
    this.dropCanvas();
  }

  /** Simulated seconds per real one. */
  get #speed(): number {
    return this.#host.paused ? 0 : this.#host.timeScale;
  }

  #frame(gpu: SharedGpu, delta: number): Frame {
    return { delta, time: this.#time, gpu, draft: this.#view.scheduler.draft };
  }

  #run(realDelta: number, delta: number, count: number): void {
    const { ui, scheduler, context } = this.#view;
    const { gpu } = context;
    if (!gpu) return;
    const start = performance.now();
    scheduler.runFrame(() => {
      frameStarting.emit();
      this.#host.dispatchEvent(new FrameEvent(delta * count, this.#time + delta * count));
      // A listener that changes the scene in every frame is an animation.
      const driven = scheduler.changed;
      flushUpdates();
      const moving = showing(ALL_ELEMENTS, () => context.tasks.run('input', this.#frame(gpu, realDelta)));
      scheduler.animating = driven || moving;
      showing(ALL_ELEMENTS, () => this.#advanceAndDraw(gpu, delta, count));
    });
    this.#stats.cpuMs = performance.now() - start;
    if (!ui.isLoading) ui.set({ revealed: true });
    ui.set({ stats: this.#host.showStats ? this.stats : undefined });
    this.runs++;
    this.drawn.emit();
  }

  #advanceAndDraw(gpu: SharedGpu, delta: number, count: number): void {
    const { box, scheduler, context, output } = this.#view;
    const pixelRatio = Math.min(box.pixelRatio, this.#host.maxPixelRatio);
    const size = output.sizeAt(gpu, pixelRatio * scheduler.resolution);
    const draw = (): void => {
      scheduler.changed = false;
      if (context.tasks.run('overlay', this.#frame(gpu, delta))) scheduler.animating = true;
      if (!(size.width * size.height > 0) || gpu.lost) return;
      context.graph.sync();
      Object.assign(this.#stats, output.show(gpu, size));
      this.#stats.frames++;
    };
    const work = (): void => {
      let simulating = false;
      for (let step = 0; step < count; step++) simulating = this.#simulate(gpu, delta);
      if (simulating && this.#speed > 0) scheduler.animating = true;
      flushUpdates();
      context.withPrepared(draw);
    };
    this.checked = output.watch(gpu, size, work).then((again) => {
      if (again) scheduler.invalidate();
      return again;
    });
  }

  #simulate(gpu: SharedGpu, delta: number): boolean {
    const { tasks, graph } = this.#view.context;
    this.#time += delta;
    const frame = this.#frame(gpu, delta);
    const animating = showing(undefined, () => tasks.run('animate', frame));
    if (!tasks.has('simulate')) return animating;
    flushUpdates();
    graph.touchWatched();
    graph.sync();
    return tasks.run('simulate', frame) || animating;
  }
}
