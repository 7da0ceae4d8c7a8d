import type { ViewContext } from '../../base.js';
import { isInert } from '../../utils/dom.js';
import { ComputeBuffer } from '../compute-buffer.js';
import { ComputePass } from '../compute-pass.js';
import { Job } from '../engine/job.js';
import type { Plan, ReadForm } from '../plan.js';
import type { WorkerElement } from '../types.js';
import { notifyWorkerListeners } from './worker-listeners.js';
import { JobClock } from './job-clock.js';
import { planTagsIn, readPlan } from './read-plan.js';

/** The lazily loaded half of a `<compute-worker>`. It keeps a job up to date with the tags, and runs it. */
export class WorkerDriver {
  readonly job: Job;
  /** Increases whenever the buffers may have changed on the GPU. */
  version = 0;
  /** Whether the tags changed while the worker was outside a document, and have not been read since. */
  planIsStale = true;

  readonly #worker: WorkerElement;
  readonly #clock: JobClock;
  /** Watches the `<script>` children of the passes. */
  readonly #scripts = new MutationObserver(() => this.planChanged());
  #hasSteps = false;
  #wasReady = false;

  /** @param statusChanged Called when the job starts preparing, becomes ready or fails. */
  constructor(worker: WorkerElement, statusChanged: () => void) {
    this.#worker = worker;
    this.job = new Job({
      subject: `<${worker.localName}>`,
      target: worker,
      plan: () => this.#readPlan(),
      warn: (message) => worker.warn(message),
      changed: (change) => {
        this.version++;
        this.#wasReady ||= this.job.canRun;
        if (change === 'state') statusChanged();
        notifyWorkerListeners(change);
      },
    });
    this.#clock = new JobClock(this.job, worker);
    this.job.halt('it is not in a document');
  }

  /** Reads the tags again, unless the worker is outside a document. */
  planChanged(): void {
    this.planIsStale = !this.#worker.isConnected;
    if (!this.planIsStale) this.job.prepare();
  }

  /** Applies the steps and the script edits that are still pending, so that the next call comes after them. */
  flush(): void {
    this.#clock.submitDueSteps();
    if (this.#scripts.takeRecords().length > 0) this.planChanged();
  }

  read<Value>(name: string, form?: ReadForm): Value | undefined {
    return this.#wasReady ? this.job.read<Value>(name, form) : undefined;
  }

  /** Starts or stops the runs in every frame, as the job's status and the worker's attributes require. */
  schedule(viewContext: ViewContext | undefined): void {
    const worker = this.#worker;
    const running = this.job.canRun && this.#hasSteps && !isInert(worker) && !worker.manual && !worker.paused;
    this.#clock.set(running, viewContext);
  }

  dispose(): void {
    this.#scripts.disconnect();
    this.job.dispose('it was removed');
    this.#clock.set(false, undefined);
    this.version++;
    notifyWorkerListeners('state');
  }

  async #readPlan(): Promise<Plan> {
    // The HTML parser may not have reached all of the worker's tags yet.
    if (document.readyState === 'loading')
      await new Promise((resolve) => document.addEventListener('readystatechange', resolve, { once: true }));
    const tags = planTagsIn(this.#worker);
    this.#scripts.disconnect();
    for (const pass of tags.filter((tag) => tag instanceof ComputePass))
      this.#scripts.observe(pass, { childList: true, characterData: true, subtree: true });
    this.#hasSteps = tags.some((tag) => !(tag instanceof ComputeBuffer));
    return readPlan(tags);
  }
}
