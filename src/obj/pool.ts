type Numbers = Uint8Array | Int32Array | Float32Array | Float64Array;

/** A typed array that grows. Only the first `length` items of `data` count. */
export class Pool<T extends Numbers> {
  data: T;
  length = 0;

  constructor(data: T) {
    this.data = data;
  }

  /** Makes room for this many more items, and returns the array to write them to. */
  reserve(count: number): T {
    if (this.length + count > this.data.length) this.#grow(count);
    return this.data;
  }

  append(items: ArrayLike<number>): void {
    this.reserve(items.length).set(items, this.length);
    this.length += items.length;
  }

  #grow(count: number): void {
    const old = this.data;
    this.data = new (old.constructor as new (length: number) => T)((this.length + count) * 2);
    this.data.set(old);
  }
}
