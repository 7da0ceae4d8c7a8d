import type { RequestOptions } from './request-options.js';

/** What a load can ask of whoever wants its result. */
export interface LoadContext {
  /** Aborts when the result is no longer wanted. */
  readonly signal: AbortSignal;
  /** Whether caches must be passed by, as for `reload()`. */
  readonly fresh: boolean;
  /** How the view and the tag want files asked for. `fetchBytes` and its like follow this. */
  readonly requestOptions?: RequestOptions;
  /** Reports bytes so far for one file. `total` is 0 when unknown. */
  progress(url: string, loaded: number, total: number): void;
  /** Reports a fault that the load survives. */
  warn(message: string): void;
  /** Loads again when this file is saved under the dev server. */
  dependsOn(url: string): void;
  /** Registers a clean-up for when the result is let go, or the load fails or is aborted. */
  defer(cleanUp: () => void): void;
}

/** The clean-ups and the abort signal of one load. */
export class LoadScope {
  readonly #controller = new AbortController();
  readonly #cleanUps: (() => void)[] = [];

  get signal(): AbortSignal {
    return this.#controller.signal;
  }

  readonly defer = (cleanUp: () => void): void => {
    if (this.signal.aborted) cleanUp();
    else this.#cleanUps.push(cleanUp);
  };

  close(): void {
    this.#controller.abort();
    for (const cleanUp of this.#cleanUps.splice(0).reverse()) cleanUp();
  }
}
