import { isElement, isShadowRoot } from '../utils/dom.js';
import { parentOffer } from './scene-tree.js';
import type { Hit } from './view-context.js';

/** An element and its ancestors up to, but not including, the view. Slots count as ancestors. */
export function pathWithin(view: Element, element: Element | undefined): Element[] {
  const path: Element[] = [];
  let node: Node | null | undefined = element;
  while (node && node !== view && node !== view.shadowRoot) {
    if (isElement(node)) path.push(node);
    node = isShadowRoot(node)
      ? node.host
      : node.parentNode === view
        ? view
        : ((node as Element).assignedSlot ?? node.parentNode);
  }
  if (!node) return path.slice(0, 1);
  // An element that supplies its own view is around that view in the DOM, and inside it in the scene.
  const { host } = view.getRootNode() as Partial<ShadowRoot>;
  return host && parentOffer(host)?.viewContext?.element === view ? [...path, host] : path;
}

/** The fields that a hit adds to a pointer event: its own, and those of the elements around it, such as `cell`. */
export function describeHitOn(view: Element, hit: Hit): object {
  const { element, ...fields } = hit;
  // Outer elements first, so that the innermost has the last word.
  const owners = pathWithin(view, element).reverse() as { describeHit?(hit: Hit): object | undefined }[];
  return Object.assign(fields, ...owners.map((owner) => owner.describeHit?.(hit))) as object;
}
