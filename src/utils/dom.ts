// A node in an iframe or a picture-in-picture window has that window's classes, so `instanceof` would miss it.

export function isElement(value: unknown): value is Element {
  return (value as Partial<Node> | null | undefined)?.nodeType === Node.ELEMENT_NODE;
}

export function isShadowRoot(node: Node): node is ShadowRoot {
  return node.nodeType === Node.DOCUMENT_FRAGMENT_NODE && 'host' in node;
}

/** The window that shows a node, which is not the kit's own once the node has been moved. */
export function windowOf(node: Node): Window & typeof globalThis {
  return node.ownerDocument?.defaultView ?? window;
}

/** Null in a hidden iframe of Firefox, and in a DOM for unit tests such as jsdom. */
export function mediaQuery(query: string, shownIn: Window = window): MediaQueryList | null {
  return shownIn.matchMedia?.(query) ?? null;
}

/** React and Vue put a template's content into the element itself, where it is connected but must not act. */
export function isInert(element: Element): boolean {
  return !element.isConnected || element.closest('template') !== null;
}
