export interface Progress {
  readonly loaded: number;
  /** 0 while it is unknown. */
  readonly total: number;
  /** From 0 to 1. It never falls. */
  readonly fraction: number;
}

/** Adds up the files of one load, which become known one by one, and whose stated sizes may be wrong. */
export class LoadProgress {
  readonly #files = new Map<string, { loaded: number; total: number }>();
  #counted = 0;
  #fraction = 0;

  /** Undefined when all known files have arrived, because one of them may yet name more. */
  update(url: string, loaded: number, total: number): Progress | undefined {
    const files = [...this.#files.set(url, { loaded, total }).values()];
    const sum = this.#sum('loaded');
    if (files.some((file) => file.total < file.loaded))
      return { loaded: sum, total: 0, fraction: this.#fraction };
    const all = this.#sum('total');
    if (sum === all) return undefined;
    // What is left of the way is shared among the bytes that are left.
    const share = sum > this.#counted ? (sum - this.#counted) / (all - this.#counted) : 0;
    this.#fraction += (1 - this.#fraction) * share;
    this.#counted = Math.max(this.#counted, sum);
    return { loaded: sum, total: all, fraction: this.#fraction };
  }

  /** For when the load has ended well. Undefined if it downloaded nothing. */
  finish(): Progress | undefined {
    const loaded = this.#sum('loaded');
    return this.#files.size > 0 ? { loaded, total: loaded, fraction: 1 } : undefined;
  }

  #sum(key: 'loaded' | 'total'): number {
    return [...this.#files.values()].reduce((bytes, file) => bytes + file[key], 0);
  }
}
