const MAX_LOSSES = 3;
const WINDOW_SECONDS = 60;

/** Tells a GPU that was lost now and then from one that cannot be kept. */
export class LossBudget {
  #losses: number[] = [];

  recordLoss(): void {
    this.#losses.push(performance.now());
  }

  /** Throws when another try would only be a loop. */
  check(): void {
    this.#losses = this.#losses.filter((time) => performance.now() - time < WINDOW_SECONDS * 1000);
    if (this.#losses.length > MAX_LOSSES) {
      throw new Error(`the GPU was lost ${this.#losses.length} times within ${WINDOW_SECONDS} seconds`);
    }
  }
}
