import { clickSlop } from '../../cameras/input/drags.js';
import { isElement, isShadowRoot } from '../../utils/dom.js';
import type { ElementController } from '../../core/element-controller.js';
import { SceneElement } from '../../core/scene-element.js';
import type { Hit, ViewContext } from '../../core/view-context.js';
import type { ViewHost } from '../view-host.js';
import { withOneDefaultAction } from './default-actions.js';
import { dispatchToSurface, interceptEvents } from './intercept-events.js';

const RELAYED = [
  'pointerdown',
  'pointerup',
  'pointermove',
  'pointercancel',
  'click',
  'dblclick',
  'contextmenu',
] as const;

const COPIED = [
  'view',
  'detail',
  'screenX',
  'screenY',
  'clientX',
  'clientY',
  'movementX',
  'movementY',
  'button',
  'buttons',
  'ctrlKey',
  'shiftKey',
  'altKey',
  'metaKey',
  'pointerId',
  'pointerType',
  'isPrimary',
  'pressure',
  'width',
  'height',
  'tiltX',
  'tiltY',
] as const;

function copiedFields(source: PointerEvent): PointerEventInit {
  return Object.fromEntries(COPIED.map((key) => [key, source[key]]));
}

interface Press {
  readonly x: number;
  readonly y: number;
  cameraMayMove: boolean;
  target?: Element;
}

/** An element and its ancestors up to, but not including, the view. Slots count as ancestors. */
function pathWithin(view: Element, element: Element | undefined): Element[] {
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
  return host instanceof SceneElement && host.view === view ? [...path, host] : path;
}

/** Turns the pointer events of a view's surface into events on the scene elements that they hit. */
export class PointerRelay implements ElementController {
  readonly #viewContext: ViewContext;
  /** Where each pressed pointer went down. */
  readonly #presses = new Map<number, Press>();
  readonly #hovered = new Map<number, Hit>();
  #dragged = false;

  constructor(host: ViewHost, viewContext: ViewContext) {
    host.addController(this);
    this.#viewContext = viewContext;
    const { surface } = viewContext;
    surface.addEventListener('auxclick', (event) => this.#swallowAfterDrag(event));
    surface.addEventListener('pointerleave', (event) => {
      this.#presses.delete(event.pointerId);
      this.#hover(event, null);
    });
  }

  hostConnected(): void {
    interceptEvents(this.#viewContext.surface, RELAYED, (event) => this.#relay(event));
  }

  #relay(event: PointerEvent): void {
    const { type } = event;
    const press = this.#trackDrag(event);
    if (type === 'pointercancel') return this.#hover(event, null);
    if (this.#dragged && !type.startsWith('pointer')) {
      if (type !== 'contextmenu') this.#swallowAfterDrag(event);
      return;
    }
    // While the camera is being dragged nothing is pointed at, and orbiting pays for no picks.
    if (type === 'pointermove' && this.#dragged && press?.cameraMayMove) return;

    const hit = this.#viewContext.pick(event.clientX, event.clientY);
    if (type.startsWith('pointer')) this.#hover(event, hit);
    if (press && type === 'pointerdown') press.target = hit?.element;
    // With a still camera, a press that ends on the element it began on is a click, as in HTML.
    if (press && type === 'pointerup' && !press.cameraMayMove && press.target === hit?.element)
      this.#dragged = this.#presses.size > 0;
    if (!hit) return;
    event.stopImmediatePropagation();
    // A camera cancels the menu, and the relay must know of that.
    if (type === 'contextmenu') this.#passToCameras(event);
    let arrived = false;
    const note = (): void => void (arrived = true);
    hit.element.addEventListener(type, note, true);
    const allowed = withOneDefaultAction(event, () => this.#fire(type, hit.element, event, hit));
    hit.element.removeEventListener(type, note, true);
    // Cancelling a pointerdown keeps the camera still, so that the page can drag the element.
    if (!allowed) event.preventDefault();
    if (!allowed && press && type === 'pointerdown') press.cameraMayMove = false;
    // A page that stops an event on its way down keeps it from the cameras too.
    if (arrived && type.startsWith('pointer')) this.#passToCameras(event);
  }

  /** The real event was stopped before it reached the surface, where the cameras listen. */
  #passToCameras(event: PointerEvent): void {
    const copy = new PointerEvent(event.type, { ...copiedFields(event), cancelable: true });
    if (event.defaultPrevented) copy.preventDefault();
    if (!dispatchToSurface(this.#viewContext.surface, copy)) event.preventDefault();
  }

  /** The end of a drag is not a click, for the view's own listeners or for a link around it. */
  #swallowAfterDrag(event: Event): void {
    if (!this.#dragged) return;
    event.stopImmediatePropagation();
    event.preventDefault();
  }

  #trackDrag({ type, pointerId, pointerType, clientX, clientY }: PointerEvent): Press | undefined {
    if (type === 'pointerdown') {
      const cameraMayMove = this.#viewContext.cameras.some(({ element }) => !Reflect.get(element, 'locked'));
      this.#presses.set(pointerId, { x: clientX, y: clientY, cameraMayMove });
      this.#dragged = this.#presses.size > 1;
    }
    const press = this.#presses.get(pointerId);
    if (press && Math.hypot(clientX - press.x, clientY - press.y) > clickSlop(pointerType)) {
      this.#dragged = true;
    }
    if (type === 'pointerup' || type === 'pointercancel') {
      this.#presses.delete(pointerId);
      // The click that ends a drag follows in the same task; later ones are real.
      if (this.#dragged) setTimeout(() => (this.#dragged &&= this.#presses.size > 0));
    }
    return press;
  }

  #hover(event: PointerEvent, hit: Hit | null): void {
    const before = this.#hovered.get(event.pointerId);
    if (hit) this.#hovered.set(event.pointerId, hit);
    else this.#hovered.delete(event.pointerId);
    if (before?.element === hit?.element) return;

    const view = this.#viewContext.element;
    const left = pathWithin(view, before?.element);
    const entered = pathWithin(view, hit?.element);
    // React makes its enter and leave events from `pointerout` and its related target alone.
    if (before) {
      const to = hit?.element ?? view;
      this.#fire('pointerout', before.element, event, before, to);
      for (const element of left)
        if (!entered.includes(element)) this.#fire('pointerleave', element, event, before, to);
    } else if (hit) {
      this.#fire('pointerout', view, event, hit, hit.element);
    }
    if (hit) {
      const from = before?.element ?? view;
      this.#fire('pointerover', hit.element, event, hit, from);
      for (const element of entered.reverse())
        if (!left.includes(element)) this.#fire('pointerenter', element, event, hit, from);
    }
  }

  /** Returns false when a listener cancelled the event. */
  #fire(
    type: string,
    target: Element,
    source: PointerEvent,
    hit: Hit,
    relatedTarget: Element | null = null,
  ): boolean {
    const travels = type !== 'pointerenter' && type !== 'pointerleave';
    const event = new PointerEvent(type, {
      ...copiedFields(source),
      relatedTarget,
      bubbles: travels,
      composed: travels,
      cancelable: travels,
    });
    const { point, normal, distance, material, uv, instance } = hit;
    // Outer elements first, so that the innermost has the last word.
    const owners = pathWithin(this.#viewContext.element, hit.element).reverse();
    const details = owners.map((owner) =>
      owner instanceof SceneElement ? owner['describeHit'](hit) : undefined,
    );
    return target.dispatchEvent(
      Object.assign(event, { point, normal, distance, material, uv, instance }, ...details) as PointerEvent,
    );
  }
}
