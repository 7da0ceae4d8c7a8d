/** Tags and attributes that the kit does not have. The page ignores those in silence, as HTML does. */
export function unknownNames(root: ParentNode): string[] {
  const plain = document.createElement('div');
  const isGlobal = (name: string): boolean => /^(data-|aria-|class$|tabindex$)/.test(name) || name in plain;
  return [...root.querySelectorAll('*')]
    .filter(({ localName }) => localName.includes('-'))
    .flatMap((element) => {
      const definition = customElements.get(element.localName) as
        { observedAttributes: string[] } | undefined;
      if (!definition) return [`<${element.localName}> is not a tag of the kit.`];
      return element
        .getAttributeNames()
        .filter((name) => !definition.observedAttributes.includes(name) && !isGlobal(name))
        .map((name) => `<${element.localName}> has no attribute "${name}".`);
    });
}

/** Lists the scene's warnings and errors for as long as the markup that caused them stands. */
export class ProblemList {
  readonly #list: HTMLElement;
  #heard: { message: string; element: Element; markup: string }[] = [];
  #ofMarkup: string[] = [];

  constructor(list: HTMLElement, scene: HTMLElement) {
    this.#list = list;
    const hear = (event: Event): void => {
      const { message } = event as Event & { message?: string };
      if (!message) return;
      event.preventDefault();
      this.#heard.push({ message, element: event.target as Element, markup: tagOf(event.target as Element) });
      this.#render();
    };
    // Captured, because `error` does not bubble.
    for (const type of ['warning', 'error']) scene.addEventListener(type, hear, true);
  }

  markupChanged(messages: string[]): void {
    this.#ofMarkup = messages;
    this.#heard = this.#heard.filter(
      ({ message, element, markup }) =>
        element.isConnected && (tagOf(element) === markup || quotesAnAttribute(message, element)),
    );
    this.#render();
  }

  #render(): void {
    const messages = new Set([...this.#ofMarkup, ...this.#heard.map(({ message }) => message)]);
    const item = (textContent: string): Node => Object.assign(document.createElement('li'), { textContent });
    this.#list.replaceChildren(...[...messages].map(item));
  }
}

function tagOf({ attributes }: Element): string {
  return [...attributes].map(({ name, value }) => `${name}="${value}"`).join(' ');
}

function quotesAnAttribute(message: string, { attributes }: Element): boolean {
  return [...attributes].some(
    ({ name, value }) => message.includes(`${name}="${value}"`) || message.includes(`load ${value}:`),
  );
}
