/** Hands out the numbers below a limit, and reuses those that come back. */
export class Slots {
  readonly #limit: number;
  readonly #free: number[] = [];
  #used = 0;

  constructor(limit: number) {
    this.#limit = limit;
  }

  /** Undefined when all are taken. */
  take(): number | undefined {
    return this.#free.pop() ?? (this.#used < this.#limit ? this.#used++ : undefined);
  }

  giveBack(slot: number): void {
    this.#free.push(slot);
  }
}
