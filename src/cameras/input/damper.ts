/** Amounts of movement, by channels that each camera names for itself. */
export type Motion = Partial<Record<string, number>>;

/** After this many time constants only a thousandth is left. It is released at once, to end the motion. */
const SETTLE = 7;

/** Smooths input by holding it and releasing it over time. The total is the same at any frame rate. */
export class Damper {
  /** The motion that has not been released yet. */
  pending?: Motion;
  #added = 0;
  #taken = 0;

  /** Times are in seconds. */
  add(motion: Motion, now: number): void {
    if (!this.pending) this.#taken = now;
    const pending = (this.pending ??= {});
    for (const [channel, amount = 0] of Object.entries(motion))
      pending[channel] = (pending[channel] ?? 0) + amount;
    this.#added = now;
  }

  /** Releases the motion that is due. `damping` is the time in which about two thirds are released. */
  take(now: number, damping: number): Motion {
    const { pending = {} } = this;
    const ended = now - this.#added >= SETTLE * damping;
    const share = ended ? 1 : 1 - Math.exp((this.#taken - now) / damping);
    const due: Motion = {};
    for (const [channel, amount = 0] of Object.entries(pending))
      pending[channel] = amount - (due[channel] = amount * share);
    this.#taken = now;
    if (ended) this.pending = undefined;
    return due;
  }
}
