/** Registers a tag, unless it is already there or there is no DOM. */
export function define(tag: string, elementClass: CustomElementConstructor): void {
  if (typeof customElements !== 'undefined' && !customElements.get(tag)) {
    customElements.define(tag, elementClass);
  }
}
