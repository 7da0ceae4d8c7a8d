import { nextTask } from '../utils/async.js';

export type WorkKind = 'setup' | 'download';

/** The loads and compiles that a view is waiting for. */
export class PendingWork {
  readonly #work = new Map<Promise<unknown>, WorkKind>();

  add(work: Promise<unknown>, kind: WorkKind): void {
    const forget = (): void => void this.#work.delete(work);
    this.#work.set(work, kind);
    work.then(forget, forget);
  }

  has(only?: WorkKind): boolean {
    return this.#matching(only).length > 0;
  }

  /** Resolves when all work has ended, also work that the end of other work began. */
  async ended(only?: WorkKind): Promise<void> {
    do {
      await Promise.allSettled(this.#matching(only));
      await nextTask();
    } while (this.has(only));
  }

  #matching(only: WorkKind | undefined): Promise<unknown>[] {
    return [...this.#work].filter(([, kind]) => !only || kind === only).map(([work]) => work);
  }
}
