// Listeners in the capture phase hear a real event before it reaches a view's surface, and would then hear
// the relayed one too. So the real one is taken at the very start of its path.
import { isShadowRoot, windowOf } from '../../utils/dom.js';

type Handler = (event: PointerEvent) => void;

const handlers = new WeakMap<EventTarget, Handler>();
/** Presses that began on a surface. Each takes the events that an element's pointer capture sends elsewhere. */
const claims = new Set<(event: PointerEvent) => void>();
const handled = new WeakSet<Event>();

function intercept(event: Event): void {
  if (handled.has(event)) return;
  // The event's target is the surface or a canvas in it.
  const [target, parent] = event.composedPath();
  const handler = handlers.get(target) ?? handlers.get(parent);
  if (!handler && event.isTrusted) for (const claim of [...claims]) claim(event as PointerEvent);
  if (!handler) return;
  handled.add(event);
  handler(event as PointerEvent);
}

function shadowRootsAround(node: Node): ShadowRoot[] {
  const root = node.getRootNode();
  return isShadowRoot(root) ? [root, ...shadowRootsAround(root.host)] : [];
}

/** Gives a handler each such event of a surface once. Call it again when the surface has moved. */
export function interceptEvents(surface: HTMLElement, types: readonly string[], handler: Handler): void {
  handlers.set(surface, handler);
  // All views share these listeners. The window's cannot see into a closed shadow root.
  for (const target of [windowOf(surface), ...shadowRootsAround(surface)])
    for (const type of types) target.addEventListener(type, intercept, true);
}

/** Shows a handler the real events that are not any surface's, until the returned function is called. */
export function claimEvents(claim: Handler): () => void {
  claims.add(claim);
  return () => claims.delete(claim);
}

/** Lets the surface's own listeners hear a copy of an event that was stopped. Returns false if they cancel it. */
export function dispatchToSurface(surface: HTMLElement, copy: PointerEvent): boolean {
  handled.add(copy);
  return surface.dispatchEvent(copy);
}
