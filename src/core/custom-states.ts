const PREFIX = 'state-';

/**
 * An element's custom states, as in `:state(loading)`. A browser without that selector gets an
 * attribute in its place, so style sheets say `:is(:state(loading), [state-loading])`.
 */
export class CustomStates {
  readonly #element: HTMLElement;
  readonly #names = new Set<string>();
  #native: CustomStateSet | undefined;
  #observer?: MutationObserver;

  constructor(element: HTMLElement) {
    this.#element = element;
    try {
      this.#native = (element.attachInternals() as Partial<ElementInternals>).states;
    } catch {
      // Chromium refuses once the element has been moved into a document that lacks its definition.
    }
  }

  has(name: string): boolean {
    return this.#names.has(name);
  }

  set(name: string, on: boolean): void {
    if (on === this.has(name)) return;
    const change = on ? 'add' : 'delete';
    this.#names[change](name);
    try {
      this.#native?.[change](name);
    } catch {
      // Chrome before 125 takes only names that begin with two dashes.
      this.#native = undefined;
    }
    if (this.#native) return;
    if (!on) this.#element.removeAttribute(PREFIX + name);
    this.#writeAttributes();
  }

  /** Keeps them there, since a library that syncs the page to a server's markup removes them. */
  #writeAttributes(): void {
    const element = this.#element;
    this.#observer ??= new MutationObserver(() => this.#writeAttributes());
    this.#observer.disconnect();
    const attributeFilter = [...this.#names].map((name) => PREFIX + name);
    for (const name of attributeFilter) element.toggleAttribute(name, true);
    if (attributeFilter.length > 0) this.#observer.observe(element, { attributeFilter });
  }
}
