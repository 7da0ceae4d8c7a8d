import { type Deferred, deferred } from '../../utils/async.js';
import type { ComputeData } from '../plan.js';

/** One run on the GPU and one behind it keep the GPU busy. More would only add delay and memory. */
export const MAX_UNDER_WAY = 2;

export interface Run {
  readonly times: number;
  readonly continuous: boolean;
  readonly done: Deferred<void>;
  /** Set at submission. */
  ended?: Promise<unknown>;
}

export interface Write {
  readonly name: string;
  readonly data: ComputeData;
}

/** The runs and writes of a job, in the order in which they were asked for. */
export class WorkQueue {
  #waiting: (Run | Write)[] = [];
  #underWay: Run[] = [];
  /** How many of the runs under way have had a write after them. */
  #overwritten = 0;

  get hasWaiting(): boolean {
    return this.#waiting.length > 0;
  }

  /** Whether a run would be submitted at once. */
  get hasRoom(): boolean {
    return !this.hasWaiting && this.#underWay.length < MAX_UNDER_WAY;
  }

  addRun(times: number, continuous: boolean): Promise<void> {
    const done = deferred();
    this.#waiting.push({ times, continuous, done });
    return done.promise;
  }

  addWrite(write: Write): void {
    this.#waiting.push(write);
  }

  /** Takes the next thing that may go to the GPU. A run counts as under way from here on. */
  next(): Run | Write | undefined {
    const first = this.#waiting.at(0);
    if (first && 'done' in first) {
      if (this.#underWay.length >= MAX_UNDER_WAY) return undefined;
      this.#underWay.push(first);
    }
    return this.#waiting.shift();
  }

  /** The run that was submitted before this one and has not ended. */
  before(run: Run): Run | undefined {
    return this.#underWay[this.#underWay.indexOf(run) - 1];
  }

  isUnderWay(run: Run): boolean {
    return this.#underWay.includes(run);
  }

  end(run: Run): void {
    this.#underWay = this.#underWay.filter((other) => other !== run);
    this.#overwritten = Math.max(0, this.#overwritten - 1);
  }

  wrote(): void {
    this.#overwritten = this.#underWay.length;
  }

  /** Queues the runs of a lost device again. Those whose input has since been overwritten are rejected. */
  retry(reason: Error): void {
    const lost = this.#underWay.splice(0);
    for (const { done } of lost.splice(0, this.#overwritten)) done.reject(reason);
    this.#overwritten = 0;
    this.#waiting.unshift(...lost.map((run) => ({ ...run })));
  }

  /** Rejects the waiting runs, and returns the writes that were among them. */
  cancelWaiting(reason: Error): Write[] {
    const waiting = this.#waiting.splice(0);
    for (const item of waiting) if ('done' in item) item.done.reject(reason);
    return waiting.filter((item): item is Write => !('done' in item));
  }

  cancelAll(reason: Error): void {
    this.cancelWaiting(reason);
    for (const { done } of this.#underWay.splice(0)) done.reject(reason);
  }
}
