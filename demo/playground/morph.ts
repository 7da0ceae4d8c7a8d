/** What the markup last said of each element, which scripts may since have changed. */
const written = new WeakMap<Element, Element>();

function remember(source: Element, copy: Element): void {
  written.set(copy, source);
  [...source.children].forEach((child, i) => remember(child, copy.children[i]));
}

function create(source: Node): Node {
  const copy = document.importNode(source, true);
  if (source instanceof Element) remember(source, copy as Element);
  return copy;
}

/** Scripts and templates are read once, so a change inside one needs a new element around it. */
function canBecome(live: Node, source: Node): boolean {
  if (!(live instanceof Element) || !(source instanceof Element)) return live.nodeName === source.nodeName;
  const inert = (element?: Element): string | undefined =>
    element?.querySelector(':scope > script, :scope > template')?.outerHTML;
  return live.nodeName === source.nodeName && inert(written.get(live)) === inert(source);
}

function morphElement(live: Element, source: Element): void {
  const before = written.get(live);
  written.set(live, source);
  for (const name of before?.getAttributeNames() ?? []) {
    if (!source.hasAttribute(name)) live.removeAttribute(name);
  }
  for (const attribute of source.attributes) {
    if (before?.getAttribute(attribute.name) !== attribute.value)
      live.setAttributeNode(document.importNode(attribute));
  }
  morphChildren(live, source);
}

/** Makes an element's children match the source's, keeping those that can stay, and so the camera and the models. */
export function morphChildren(live: Element, source: ParentNode): void {
  // Elements that hooks made are not the markup's to remove.
  const spare = [...live.childNodes].filter((node) => !(node instanceof Element) || written.has(node));
  let next: Node | null = live.firstChild;
  for (const wanted of source.childNodes) {
    const index = spare.findIndex((node) => canBecome(node, wanted));
    const node = index < 0 ? create(wanted) : spare.splice(index, 1)[0];
    if (node === next) next = node.nextSibling;
    else live.insertBefore(node, next);
    if (index < 0) continue;
    if (node instanceof Element) morphElement(node, wanted as Element);
    else node.nodeValue = wanted.nodeValue;
  }
  for (const node of spare) node.remove();
}
