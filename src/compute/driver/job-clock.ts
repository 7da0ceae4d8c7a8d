import type { Frame, ViewContext } from '../../base.js';
import { sleep, wake } from '../../utils/frame-loop.js';
import type { Job } from '../engine/job.js';
import type { WorkerElement } from '../types.js';

/** Runs a job continuously: in each step of a view, or in each frame of the page when there is no view. */
export class JobClock {
  readonly #job: Job;
  readonly #worker: WorkerElement;
  #viewContext?: ViewContext;
  /** Defined while the clock is running. */
  #removeTasks?: (() => void)[];
  /** The steps of the view's current frame are counted here, and go to the GPU together. */
  #dueSteps = 0;

  constructor(job: Job, worker: WorkerElement) {
    this.#job = job;
    this.#worker = worker;
  }

  /** Starts or stops the clock, or moves it to another view. */
  set(running: boolean, viewContext: ViewContext | undefined): void {
    if (running && this.#removeTasks && this.#viewContext === viewContext) return;
    for (const remove of this.#removeTasks ?? []) remove();
    this.#removeTasks = undefined;
    this.#viewContext = viewContext;
    this.submitDueSteps();
    if (!running) return;
    if (viewContext) {
      this.#removeTasks = [
        viewContext.addTask('simulate', this.#onStep),
        viewContext.addTask('overlay', this.submitDueSteps),
      ];
    } else {
      this.#removeTasks = [(): void => sleep(this.#onPageFrame)];
      wake(this.#onPageFrame);
    }
  }

  /** Sends the steps that have been counted so far to the GPU. */
  readonly submitDueSteps = (): void => {
    const times = this.#dueSteps;
    this.#dueSteps = 0;
    if (times === 0) return;
    const done = this.#job.run(times, true);
    if (this.#worker.view?.paused) this.#viewContext?.track(done);
  };

  readonly #onPageFrame = (): boolean => {
    if (this.#removeTasks && this.#job.hasRoom) void this.#job.run(1, true);
    return this.#removeTasks !== undefined && !this.#viewContext;
  };

  /** A running view skips the step while the GPU is busy. A paused view is stepped by the page, and skips none. */
  readonly #onStep = ({ delta }: Frame): boolean => {
    if (delta > 0 && (this.#job.hasRoom || this.#worker.view?.paused)) this.#dueSteps++;
    return true;
  };
}
