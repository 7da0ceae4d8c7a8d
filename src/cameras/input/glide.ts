/** Amounts of movement, by channels that each camera names for itself. */
export type Motion = Partial<Record<string, number>>;

/** After this many time constants a thousandth is left, which is let out at once so that it ends. */
const SETTLE = 7;

/** Eases input: holds it, and lets it out over time. All of it comes out, at any frame rate. */
export class Glide {
  /** What has not come out yet. */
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

  /** The share that is due. `damping` is the time in which about two thirds come out. */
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
