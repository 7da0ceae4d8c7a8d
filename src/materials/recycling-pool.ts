import { afterGrace, cancelGrace } from '../utils/grace-period.js';

/** One hold on a pooled value. */
export interface Pooled<T> {
  readonly value: T;
  readonly kind: string;
  key: string;
  users: number;
}

/**
 * Shares values by key. When the last user of one wants another of the same kind, it is given the same
 * value to change. So a slider or an animation makes nothing new, and many equal tags still share one.
 */
export class RecyclingPool<T extends { dispose(): void }> {
  readonly #entries = new Map<string, Pooled<T>>();

  /** Release `previous` first. Bring the value up to date afterwards, since it may be a recycled one. */
  take(kind: string, values: string, previous: Pooled<T> | undefined, create: () => T): Pooled<T> {
    const key = `${kind} ${values}`;
    let entry = this.#entries.get(key);
    if (!entry) {
      const recycles =
        previous?.users === 0 && previous.kind === kind && this.#entries.get(previous.key) === previous;
      if (recycles) this.#entries.delete(previous.key);
      entry = recycles ? Object.assign(previous, { key }) : { value: create(), kind, key, users: 0 };
      this.#entries.set(key, entry);
    }
    if (entry.users++ === 0) cancelGrace(entry);
    return entry;
  }

  release(entry: Pooled<T>): void {
    if (--entry.users > 0) return;
    afterGrace(entry, () => {
      this.#entries.delete(entry.key);
      entry.value.dispose();
    });
  }
}
