import type { ElementController } from '../core/element-controller.js';
import { pictureWanted } from '../core/motion/showing.js';
import type { SharedGpu } from '../render/gpu/shared-gpu.js';
import type { Size } from '../render/targets.js';
import { untilAborted } from '../utils/async.js';
import type { BoxController } from './box-controller.js';
import type { FrameRunner } from './frame-runner.js';
import type { FrameScheduler } from './frame-scheduler.js';
import type { GpuController } from './gpu-controller.js';
import type { WorkKind } from './pending-work.js';
import type { RefineController } from './refine-controller.js';
import type { SceneContext } from './scene-context.js';
import { type BlobOptions, encodeCanvas, snapshotSize } from './snapshot.js';
import type { ViewHost } from './view-host.js';
import type { ViewOutput } from './view-output.js';
import type { ViewUi } from './view-ui.js';

/** What it takes to get a picture outside the frame loop. */
export interface CaptureDependencies {
  readonly ui: ViewUi;
  readonly box: BoxController;
  readonly gpu: GpuController;
  readonly context: SceneContext;
  readonly output: ViewOutput;
  readonly runner: FrameRunner;
}

interface Dependencies extends CaptureDependencies {
  readonly scheduler: FrameScheduler;
  readonly refiner: RefineController;
}

/** A page that keeps changing its scene is not waited for longer than this many pictures. */
const MAX_ROUNDS = 3;
/** Each try leaves out what spoiled the last one, unless the page keeps adding more of that. */
const MAX_TRIES = 8;

/** Waits for a complete picture, for a view's `settled()`, `step()` and `toBlob()`. */
export class CaptureController implements ElementController {
  readonly #host: ViewHost;
  readonly #view: Dependencies;
  /** Ends the waits when the view is removed. */
  #life = new AbortController();

  constructor(host: ViewHost, view: Dependencies) {
    this.#host = host;
    this.#view = view;
    host.addController(this);
  }

  async settled(): Promise<void> {
    const { gpu, refiner } = this.#view;
    await this.#drawComplete();
    for (let tries = 0; tries < MAX_ROUNDS && refiner.due; tries++) {
      await refiner.finish();
      await this.#drawComplete();
    }
    await gpu.current?.finish();
  }

  async step(delta: number, count: number): Promise<void> {
    const { gpu, runner } = this.#view;
    await this.#whenIdle(() => runner.runNow(delta, count));
    await this.#redrawWhileFaulty();
    if (!gpu.current) await this.#requireGpu('step()');
    await gpu.current?.finish();
  }

  async toBlob(options: BlobOptions, tries = 1): Promise<Blob> {
    const { box, context, output, runner } = this.#view;
    const snapshot = await this.#whenIdle(async (gpu) => {
      runner.drawIfOutdated();
      // That frame may have tried a shader, which is left out if it fails.
      if (context.work.has('setup') && tries < MAX_TRIES) return undefined;
      const size = snapshotSize(options, box.size, gpu.limits.size);
      const plain = await output.snapshot(gpu, size);
      if (plain.fault || !this.#host.refine) return plain;
      const canvas = (await this.#refinedSnapshot(gpu, size)) ?? plain.canvas;
      return { canvas, fault: gpu.lost ? 'gone' : undefined };
    }, 'setup');
    if (snapshot && (!snapshot.fault || tries >= MAX_TRIES)) return encodeCanvas(snapshot.canvas, options);
    await this.#requireGpu('toBlob()');
    return this.toBlob(options, tries + 1);
  }

  hostConnected(): void {
    if (this.#life.signal.aborted) this.#life = new AbortController();
  }

  hostReleased(): void {
    this.#life.abort();
  }

  async #drawComplete(): Promise<void> {
    const { context, runner, scheduler } = this.#view;
    let rounds = 0;
    const isOutdated = (): boolean => scheduler.changed && !scheduler.animating && ++rounds < MAX_ROUNDS;
    do {
      await this.#whenIdle(() => runner.drawIfOutdated());
      await this.#redrawWhileFaulty();
      // Drawing may have begun more work, such as a shader that was first needed.
    } while ((context.work.has() || isOutdated()) && this.#host.isConnected);
  }

  /** A still scene is refined in small steps. One that moves would smear, so it is refined in one go. */
  async #refinedSnapshot(gpu: SharedGpu, size: Size): Promise<HTMLCanvasElement | undefined> {
    const { output, refiner, runner, scheduler } = this.#view;
    const { runs } = runner;
    const isGone = (): boolean => !this.#host.isConnected;
    const hasMoved = (): boolean => scheduler.changed || scheduler.animating || runner.runs !== runs;
    refiner.cancel();
    try {
      const still = await output.refinedSnapshot(gpu, size, { isCancelled: () => isGone() || hasMoved() });
      if (still || !hasMoved()) return still;
      return await output.refinedSnapshot(gpu, size, { isCancelled: isGone, atOnce: true });
    } finally {
      refiner.restart();
    }
  }

  /** Waits for the GPU's answer to the latest frame, and draws again while that went wrong. */
  async #redrawWhileFaulty(): Promise<void> {
    const { runner } = this.#view;
    for (let tries = 1; tries < MAX_TRIES && (await runner.checked) && this.#host.isConnected; tries++)
      await this.#whenIdle(() => runner.runNow(0), 'setup');
  }

  async #requireGpu(method: string): Promise<void> {
    if (!this.#host.isConnected) throw new Error(`${method} needs the <scene-view> to be in a document.`);
    await this.#view.gpu.ready;
  }

  /** Runs an action once there is a GPU and no pending work. Skips it when there will be no GPU. */
  async #whenIdle<T>(action: (gpu: SharedGpu) => T, only?: WorkKind): Promise<T | undefined> {
    const { ui, box, gpu, context } = this.#view;
    const { signal } = this.#life;
    while (this.#host.isConnected && !signal.aborted) {
      gpu.start();
      pictureWanted.emit();
      const { ready } = gpu;
      const wait = async (): Promise<boolean> => {
        const [outcome] = await Promise.allSettled([ready]);
        await context.work.ended(only);
        return outcome.status === 'rejected';
      };
      const failed = await untilAborted(wait(), signal).catch(() => true);
      ui.flush();
      const { current } = gpu;
      if (current && this.#host.isConnected) {
        context.measure();
        if (box.measureScale()) context.invalidate();
        return action(current);
      }
      if (failed && ready === gpu.ready) break;
    }
    return undefined;
  }
}
