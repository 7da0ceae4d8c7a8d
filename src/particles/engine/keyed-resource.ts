/** Owns at most one resource or lease, and replaces it only when its key changes. */
export class KeyedResource<T extends { dispose(): void } | { release(): void }> {
  value?: T;
  #key: unknown;

  /** A falsy key frees the resource and makes no other. A new one is made before the old one is freed. */
  update(key: unknown, create?: () => T): T | undefined {
    if (key === this.#key) return this.value;
    const old = this.value;
    this.value = key ? create?.() : undefined;
    this.#key = key;
    if (old && 'release' in old) old.release();
    else old?.dispose();
    return this.value;
  }

  clear(): void {
    this.update(false);
  }
}
