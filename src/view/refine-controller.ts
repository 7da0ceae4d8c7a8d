import type { ElementController } from '../core/element-controller.js';
import type { BoxController } from './box-controller.js';
import type { FrameRunner } from './frame-runner.js';
import { type FrameScheduler, REST_MS } from './frame-scheduler.js';
import type { SceneContext } from './scene-context.js';
import type { ViewHost } from './view-host.js';
import type { ViewOutput } from './view-output.js';

interface Dependencies {
  readonly box: BoxController;
  readonly scheduler: FrameScheduler;
  readonly context: SceneContext;
  readonly output: ViewOutput;
  readonly runner: FrameRunner;
}

/** Refines a view's picture once the view is at rest, and gives up as soon as it is not. */
export class RefineController implements ElementController {
  readonly #host: ViewHost;
  readonly #view: Dependencies;
  #timer?: ReturnType<typeof setTimeout>;
  #running?: { done: Promise<void>; urgent: boolean };
  #refined = false;

  constructor(host: ViewHost, view: Dependencies) {
    this.#host = host;
    this.#view = view;
    host.addController(this);
    view.runner.drawn.listen(() => {
      this.#refined = false;
      this.restart();
    });
    view.box.visibilityChanged.listen(() => this.#running?.urgent || this.restart());
  }

  /** Whether the view is still, and its picture could be better. */
  get due(): boolean {
    return this.#host.refine && this.#host.isConnected && !this.#refined && !this.#view.scheduler.animating;
  }

  /** Refines now, also out of sight. Resolves when that has ended or been given up. */
  finish(): Promise<void> {
    return Object.assign(this.#running ?? this.#start(), { urgent: true }).done;
  }

  /** Gives up what is under way, and begins again after a rest. */
  restart(): void {
    this.cancel();
    if (!this.#host.refine) return;
    this.#timer = setTimeout(() => {
      const { box, context, scheduler } = this.#view;
      if (context.work.has()) void context.work.ended().then(() => this.#running ?? this.restart());
      else if (this.due && box.visible && !scheduler.outdated) this.#start();
    }, REST_MS);
  }

  cancel(): void {
    clearTimeout(this.#timer);
    this.#running = undefined;
  }

  hostDisconnected(): void {
    this.cancel();
  }

  #start(): { done: Promise<void>; urgent: boolean } {
    const { scheduler, output, runner } = this.#view;
    this.cancel();
    const run = { done: Promise.resolve(), urgent: false };
    this.#running = run;
    const ended = output.refineScreen({
      isCancelled: () => this.#running !== run || scheduler.changed,
      isUrgent: () => run.urgent,
      shown: () => runner.countFrame(),
    });
    run.done = ended.then((isFinal) => {
      if (this.#running !== run) return;
      this.#running = undefined;
      this.#refined = isFinal;
    });
    return run;
  }
}
