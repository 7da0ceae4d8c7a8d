type Numbers = Uint8Array | Int32Array | Float32Array | Float64Array;

/** A typed array that grows. Only the first `length` items of `data` count. */
export class Pool<T extends Numbers> {
  data: T;
  length = 0;
  /** `data.length`, which is slow to read where several classes of array pass. */
  #capacity: number;

  constructor(data: T) {
    this.data = data;
    this.#capacity = data.length;
  }

  /**
   * Makes room for this many more items, and returns the array to write them to.
   * A guess at the final length saves copying, and memory that is never written costs nothing.
   */
  reserve(count: number, likely = 0): T {
    if (this.length + count > this.#capacity) this.#grow(Math.max((this.length + count) * 2, likely));
    return this.data;
  }

  append(items: ArrayLike<number>): void {
    this.reserve(items.length).set(items, this.length);
    this.length += items.length;
  }

  #grow(capacity: number): void {
    const old = this.data;
    this.data = new (old.constructor as new (length: number) => T)(capacity);
    this.data.set(old);
    this.#capacity = capacity;
  }
}
