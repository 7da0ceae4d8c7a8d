import { pathWithin } from '../../core/hit-details.js';
import { SceneElement } from '../../core/scene-element.js';
import type { Hit, ViewContext } from '../../core/view-context.js';
import { windowOf } from '../../utils/dom.js';
import { sceneEvent } from './scene-events.js';

/** One pointer on the view. The path is kept, since an element that has been removed no longer has one. */
interface Hover {
  readonly event: PointerEvent;
  readonly hit: Hit | null;
  readonly path: readonly Element[];
}

/** Keeps a state on the scene elements that are on any of some paths. */
export class StateOnPaths {
  readonly #name: string;
  #elements = new Set<Element>();

  constructor(name: string) {
    this.#name = name;
  }

  set(paths: (readonly Element[])[]): void {
    const before = this.#elements;
    this.#elements = new Set(paths.flat());
    for (const element of [...before, ...this.#elements])
      if (element instanceof SceneElement) element['setState'](this.#name, this.#elements.has(element));
  }
}

/** Knows what each pointer is over, and shows that in events, states and the cursor. */
export class HoverTracker {
  readonly #viewContext: ViewContext;
  readonly #recheck: () => void;
  readonly #hovers = new Map<number, Hover>();
  readonly #state = new StateOnPaths('hover');
  #watch?: AbortController;

  /** @param recheck Called when the page has scrolled or been restyled under a pointer. */
  constructor(viewContext: ViewContext, recheck: () => void) {
    this.#viewContext = viewContext;
    this.#recheck = recheck;
  }

  /** The latest event of each pointer that is on the view. */
  get events(): PointerEvent[] {
    return [...this.#hovers.values()].map(({ event }) => event);
  }

  /** `hit` is null while the pointer is over nothing, and undefined once it has left the view. */
  set(event: PointerEvent, hit: Hit | null | undefined): void {
    const view = this.#viewContext.element;
    const before = this.#hovers.get(event.pointerId);
    const path = pathWithin(view, hit?.element);
    if (hit === undefined) this.#hovers.delete(event.pointerId);
    else this.#hovers.set(event.pointerId, { event, hit, path });
    this.#watchPage();
    this.#state.set([...this.#hovers.values()].map((hover) => hover.path));
    if (before?.hit?.element !== hit?.element) this.#cross(event, before, hit ?? null, path);
  }

  /** Shows the cursor of the element under the mouse. */
  showCursor(isPressed: boolean): void {
    const { surface, element: view } = this.#viewContext;
    const { path = [] } = [...this.#hovers.values()].find(({ event }) => event.pointerType !== 'touch') ?? {};
    const cursorOf = (element: Element): string => windowOf(view).getComputedStyle(element).cursor;
    let cursor = path.length > 0 ? cursorOf(path[0]) : '';
    const isMovable = path.some((element) => element instanceof SceneElement && element.movable);
    if (isMovable && cursor === cursorOf(view)) cursor = isPressed ? 'grabbing' : 'grab';
    surface.style.cursor = cursor;
  }

  #cross(event: PointerEvent, before: Hover | undefined, hit: Hit | null, entered: readonly Element[]): void {
    const view = this.#viewContext.element;
    const { hit: old = null, path: left = [] } = before ?? {};
    const fire = (type: string, target: Element, of: Hit | null, related: Element): boolean =>
      target.dispatchEvent(sceneEvent(type, event, view, of, related));
    const [from, to] = [old?.element ?? view, hit?.element ?? view];
    // React makes its enter and leave events from `pointerout` and its related target alone.
    fire('pointerout', from, old ?? hit, to);
    for (const element of left) if (!entered.includes(element)) fire('pointerleave', element, old, to);
    if (hit) fire('pointerover', to, hit, from);
    for (const element of [...entered].reverse())
      if (!left.includes(element)) fire('pointerenter', element, hit, from);
  }

  /** Neither scrolling nor a new `cursor` or `pointer-events` draws a frame or moves the pointer. */
  #watchPage(): void {
    if (this.#hovers.size > 0 === (this.#watch !== undefined)) return;
    this.#watch?.abort();
    this.#watch = this.#hovers.size > 0 ? new AbortController() : undefined;
    if (!this.#watch) return;
    const { signal } = this.#watch;
    const { element } = this.#viewContext;
    const observer = new MutationObserver(this.#recheck);
    for (const root of new Set([element.ownerDocument, element.getRootNode()]))
      observer.observe(root, { subtree: true, attributeFilter: ['class', 'style'] });
    signal.addEventListener('abort', () => observer.disconnect());
    windowOf(element).addEventListener('scroll', this.#recheck, { signal, capture: true, passive: true });
  }
}
