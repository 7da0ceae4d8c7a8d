/** One kind of news, and those who listen to it. */
export class Emitter<Value = void> {
  readonly #listeners = new Set<{ readonly hear: (value: Value) => void }>();

  /** Returns a way to stop, for a listener that does not live as long as the source. */
  listen(hear: (value: Value) => void): () => void {
    const listener = { hear };
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  emit(value: Value): void {
    for (const { hear } of [...this.#listeners]) hear(value);
  }
}
