/** Hands out runs of whole numbers, the lowest that fit first, and joins those that come back. */
export class Ranges {
  /** In order, and never touching. */
  readonly #free: { start: number; end: number }[];

  constructor(start: number, end: number) {
    this.#free = [{ start, end }];
  }

  /** The start of a run, or undefined when there is no room. */
  take(length: number): number | undefined {
    const index = this.#free.findIndex(({ start, end }) => end - start >= length);
    if (index < 0) return undefined;
    const range = this.#free[index];
    range.start += length;
    if (range.start === range.end) this.#free.splice(index, 1);
    return range.start - length;
  }

  giveBack(start: number, length: number): void {
    const free = this.#free;
    const range = { start, end: start + length };
    let index = free.findIndex((other) => other.start > start);
    if (index < 0) index = free.length;
    if (free[index]?.start === range.end) range.end = free.splice(index, 1)[0].end;
    if (free[index - 1]?.end === start) free[index - 1].end = range.end;
    else free.splice(index, 0, range);
  }
}
