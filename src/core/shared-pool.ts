import { afterGrace, cancelGrace } from '../utils/grace-period.js';

/** One user's hold on something shared. */
export interface Lease<T> {
  readonly value: T;
  /** Call exactly once. */
  release(): void;
}

/** Shares things by key, and disposes each after its last user has let go. */
export class SharedPool<T extends { dispose(): void }> {
  readonly #entries = new Map<string, Lease<T> & { users: number }>();
  readonly #lingers: boolean;

  /** By default each waits a moment for a new user. `lingers: false` is for what is too large to wait. */
  constructor({ lingers = true } = {}) {
    this.#lingers = lingers;
  }

  lease(key: string, create: () => T): Lease<T> {
    const entry = this.#entries.get(key) ?? this.#add(key, create());
    if (entry.users++ === 0) cancelGrace(entry);
    return entry;
  }

  #add(key: string, value: T): Lease<T> & { users: number } {
    const dispose = (): void => {
      this.#entries.delete(key);
      value.dispose();
    };
    const entry = {
      value,
      users: 0,
      release: (): void => {
        if (--entry.users > 0) return;
        if (this.#lingers) afterGrace(entry, dispose);
        else dispose();
      },
    };
    this.#entries.set(key, entry);
    return entry;
  }
}
