import { isInert } from '../../utils/dom.js';
import type { Frame, ViewContext } from '../../base.js';
import { sleep, wake } from '../../utils/frame-loop.js';
import { ComputePass } from '../compute-pass.js';
import type { ComputeWorker } from '../compute-worker.js';
import { UnsupportedError } from '../engine/faults.js';
import { Job } from '../engine/job.js';
import type { Plan, ReadForm } from '../plan.js';
import { announceActivity } from './activity.js';
import { partsIn, readPlan } from './read-plan.js';

/** What only the element itself can do. */
interface Host {
  viewContext(): ViewContext | undefined;
  setState(name: string, on: boolean): void;
}

/** All that a `<compute-worker>` does: keeps a job in step with its tags, and runs it in frames. */
export class WorkerDriver {
  readonly job: Job;
  /** Grows whenever the buffers may have changed on the GPU. */
  version = 0;

  readonly #worker: ComputeWorker;
  readonly #host: Host;
  readonly #scripts = new MutationObserver(() => this.planChanged());
  #stale = true;
  #hasSteps = false;
  #wasReady = false;
  #clock?: { viewContext: ViewContext | undefined; stop(): void };
  /** Steps of the view's current frame, which go to the GPU together. */
  #dueSteps = 0;

  constructor(worker: ComputeWorker, host: Host) {
    this.#worker = worker;
    this.#host = host;
    this.job = new Job({
      subject: `<${worker.localName}>`,
      target: worker,
      plan: () => this.#readPlan(),
      warn: (message) => worker.warn(message),
      changed: (what) => {
        this.version++;
        if (what === 'state') this.#showState();
        announceActivity(what);
      },
    });
    this.job.halt('it is not in a document');
    this.planChanged();
  }

  planChanged(): void {
    this.#stale = !this.#worker.isConnected;
    if (!this.#stale) this.job.prepare();
  }

  /** Acts on what has happened but not been heard of yet, so that a call comes after it. */
  caughtUp(): this {
    this.#submitDue();
    if (this.#scripts.takeRecords().length > 0) this.planChanged();
    return this;
  }

  read<Value>(name: string, form?: ReadForm): Value | undefined {
    return this.#wasReady ? this.job.read<Value>(name, form) : undefined;
  }

  /** Follows the element's attributes and its place in the page. */
  schedule(): void {
    if (this.#stale) this.planChanged();
    this.#showState();
  }

  dispose(): void {
    this.#scripts.disconnect();
    this.job.dispose('it was removed');
    this.#setClock(false);
    for (const state of ['loading', 'error']) this.#host.setState(state, false);
    this.version++;
    announceActivity('state');
  }

  async #readPlan(): Promise<Plan> {
    // The parser may not have reached all of its tags.
    if (document.readyState === 'loading')
      await new Promise((resolve) => document.addEventListener('readystatechange', resolve, { once: true }));
    const parts = partsIn(this.#worker);
    this.#scripts.disconnect();
    for (const pass of parts.filter((part) => part instanceof ComputePass))
      this.#scripts.observe(pass, { childList: true, characterData: true, subtree: true });
    this.#hasSteps = parts.some((part) => part instanceof ComputePass || 'buffers' in part);
    return readPlan(parts);
  }

  #showState(): void {
    const { canRun, failure, ready } = this.job;
    const worker = this.#worker;
    const viewContext = this.#host.viewContext();
    const unsupported = failure?.cause instanceof UnsupportedError;
    const fault = worker.isConnected ? failure : undefined;
    this.#wasReady ||= canRun;
    this.#host.setState('loading', !canRun && !failure);
    this.#host.setState('error', fault !== undefined);
    this.#host.setState('unsupported', unsupported);
    // A view that can do without the worker should not show a fault that nobody can mend.
    viewContext?.reportLoad(worker, unsupported ? undefined : fault);
    if (!canRun && !failure) viewContext?.track(ready, 'download');
    this.#setClock(canRun && this.#hasSteps && !isInert(worker) && !worker.manual && !worker.paused);
  }

  #setClock(running: boolean): void {
    const viewContext = this.#host.viewContext();
    if (running && this.#clock && this.#clock.viewContext === viewContext) return;
    this.#clock?.stop();
    this.#clock = undefined;
    this.#submitDue();
    if (!running) return;
    const stops = viewContext
      ? [viewContext.addTask('simulate', this.#onStep), viewContext.addTask('overlay', this.#submitDue)]
      : [(): void => sleep(this.#onPageFrame)];
    if (!viewContext) wake(this.#onPageFrame);
    this.#clock = { viewContext, stop: () => stops.forEach((stop) => stop()) };
  }

  readonly #onPageFrame = (): boolean => {
    if (this.#clock && this.job.hasRoom) void this.job.run(1, true);
    return this.#clock !== undefined && !this.#clock.viewContext;
  };

  /** A busy GPU costs a running view a step. A paused one is being stepped by hand, and loses none. */
  readonly #onStep = ({ delta }: Frame): boolean => {
    if (delta > 0 && (this.job.hasRoom || this.#worker.view?.paused)) this.#dueSteps++;
    return true;
  };

  readonly #submitDue = (): void => {
    const times = this.#dueSteps;
    this.#dueSteps = 0;
    if (times === 0) return;
    const done = this.job.run(times, true);
    if (this.#worker.view?.paused) this.#host.viewContext()?.track(done);
  };
}
