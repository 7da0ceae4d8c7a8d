import { delay } from './async.js';

const MAX_LOSSES = 3;
const WINDOW_SECONDS = 60;
/** The pause before a new GPU is asked for, in milliseconds, by the number of recent losses. */
const PAUSES = [0, 0, 200, 800];
/** A driver that restarts is back within these tries, and the page is told of no failure meanwhile. */
const QUICK_RETRIES = [100, 200, 400, 800, 1500];
/** These add up to four minutes, since Chromium withholds the GPU for two after repeated crashes. */
const SLOW_RETRIES = [1, 2, 4, 8, 15, 30, 30, 30, 30, 30, 30, 30].map((seconds) => seconds * 1000);

/** Gets a backend's GPU again after a loss, unless it is one that cannot be kept. */
export class Recovery {
  #losses: number[] = [];

  recordLoss(): void {
    this.#losses.push(performance.now());
  }

  /**
   * Tries `create` again for a few seconds while it throws, or gives nothing just after a loss.
   * Rejects at once when another GPU would only be lost too.
   */
  async acquire<T>(create: () => Promise<T | undefined>): Promise<T | undefined> {
    const age = (time: number): number => (performance.now() - time) / 1000;
    const losses = (this.#losses = this.#losses.filter((time) => age(time) < WINDOW_SECONDS));
    if (losses.length > MAX_LOSSES)
      throw new Error(`the GPU was lost ${losses.length} times within ${WINDOW_SECONDS} seconds`);
    const justLost = losses.some((time) => age(time) < 1);
    if (justLost && PAUSES[losses.length]) await delay(PAUSES[losses.length]);
    for (const pause of QUICK_RETRIES) {
      const [outcome] = await Promise.allSettled([create()]);
      if (outcome.status === 'fulfilled' && (outcome.value || !justLost)) return outcome.value;
      await delay(pause);
    }
    return create();
  }
}

/** When to look for a GPU again after a failure: ever more rarely, and whenever the page is shown again. */
export class RetrySchedule {
  #retries = 0;
  #lastFailure = -Infinity;

  /** Calls `retry` once, unless the signal aborts first. */
  afterFailure(retry: () => void, signal: AbortSignal): void {
    if (signal.aborted) return;
    // Not on success, or a scene that always crashes the GPU would do so for ever.
    if (performance.now() - this.#lastFailure > 2 * WINDOW_SECONDS * 1000) this.#retries = 0;
    this.#lastFailure = performance.now();
    const waiting = new AbortController();
    const whileWaiting = { signal: waiting.signal };
    const retryNow = (): void => {
      if (document.hidden || waiting.signal.aborted) return;
      waiting.abort();
      retry();
    };
    const retryAfresh = (): void => {
      this.#retries = 0;
      retryNow();
    };
    signal.addEventListener('abort', () => waiting.abort(), whileWaiting);
    document.addEventListener('visibilitychange', retryAfresh, whileWaiting);
    addEventListener('pageshow', retryAfresh, whileWaiting);
    const pause = SLOW_RETRIES.at(this.#retries++);
    if (!pause) return;
    const timer = setTimeout(retryNow, pause);
    waiting.signal.addEventListener('abort', () => clearTimeout(timer));
  }
}
