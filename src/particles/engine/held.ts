/** Holds one thing at a time, and makes another only when its key changes. */
export class Held<T extends { dispose(): void } | { release(): void }> {
  value?: T;
  #key: unknown;

  /** With a key that is false, holds nothing. The new thing is made before the old one goes. */
  keep(key: unknown, create?: () => T): T | undefined {
    if (key === this.#key) return this.value;
    const old = this.value;
    this.value = key ? create?.() : undefined;
    this.#key = key;
    if (old && 'release' in old) old.release();
    else old?.dispose();
    return this.value;
  }
}
