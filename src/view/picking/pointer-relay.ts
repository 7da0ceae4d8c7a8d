import type { ElementController } from '../../core/element-controller.js';
import { pathWithin } from '../../core/hit-details.js';
import type { Hit, ViewContext } from '../../core/view-context.js';
import type { Emitter } from '../../utils/emitter.js';
import { clickSlop } from '../../utils/pointers.js';
import type { ViewHost } from '../view-host.js';
import { withOneDefaultAction } from './default-actions.js';
import { HoverTracker, StateOnPaths } from './hover-tracker.js';
import { claimEvents, dispatchToSurface, interceptEvents } from './intercept-events.js';
import { copiedFields, sceneEvent } from './scene-events.js';

const RELAYED = [
  'pointerdown',
  'pointerup',
  'pointermove',
  'pointercancel',
  'click',
  'dblclick',
  'contextmenu',
];
/** The browser fires these when an element captures the pointer or lets it go. We fire our own. */
const BOUNDARIES = ['pointerover', 'pointerout', 'pointerenter', 'pointerleave'];
/** While a scene moves under a pointer that does not, it is picked no more often than this. */
const RECHECK_MS = 50;

interface Press {
  readonly x: number;
  readonly y: number;
  cameraMayMove: boolean;
  /** The page cancelled it, to drag an element. */
  taken?: boolean;
  /** What it went down on, and the elements around that. */
  path: readonly Element[];
  /** The one of those that has captured the pointer. */
  captor?: Element;
}

/** Turns the pointer events of a view's surface into events on the scene elements that they hit. */
export class PointerRelay implements ElementController {
  readonly #viewContext: ViewContext;
  readonly #hovers: HoverTracker;
  readonly #active = new StateOnPaths('active');
  /** Where each pressed pointer went down. */
  readonly #presses = new Map<number, Press>();
  /** A captured press that has just ended. Its click goes to the captor too. */
  #endedPress?: Press;
  #stopClaiming?: () => void;
  #recheckTimer?: ReturnType<typeof setTimeout>;
  #dragged = false;

  constructor(host: ViewHost, viewContext: ViewContext, drawn: Emitter) {
    host.addController(this);
    this.#viewContext = viewContext;
    this.#hovers = new HoverTracker(viewContext, this.#queueRecheck);
    drawn.listen(this.#queueRecheck);
    const { surface } = viewContext;
    surface.addEventListener('auxclick', (event) => this.#swallowAfterDrag(event));
    surface.addEventListener(
      'pointerleave',
      (event) => this.#captorOf(event.pointerId) || this.#leave(event),
    );
    // The view may come under a pointer that is not moving, and WebKit leaves and enters again after a press.
    surface.addEventListener('pointerenter', (event) => {
      if (!this.#hovers.events.some(({ pointerId }) => pointerId === event.pointerId))
        this.#point(event, null);
      this.#queueRecheck();
    });
    // Cancelling a pointer event does not keep a finger from scrolling the page.
    const holdPage = (event: Event): void => {
      if (event.cancelable && [...this.#presses.values()].some(({ taken }) => taken)) event.preventDefault();
    };
    surface.addEventListener('touchmove', holdPage, { passive: false });
  }

  hostConnected(): void {
    interceptEvents(this.#viewContext.surface, [...RELAYED, ...BOUNDARIES], (event) => {
      if (RELAYED.includes(event.type)) this.#relay(event);
    });
  }

  hostDisconnected(): void {
    for (const event of this.#hovers.events) this.#leave(event);
  }

  #relay(event: PointerEvent, captor?: Element): void {
    const { type } = event;
    const press = this.#trackDrag(event);
    if (type === 'pointercancel' && !captor) return this.#leave(event);
    if (this.#dragged && !type.startsWith('pointer')) {
      if (type !== 'contextmenu') this.#swallowAfterDrag(event);
      return;
    }
    // While the camera is being dragged nothing is pointed at, and orbiting pays for no picks.
    if (type === 'pointermove' && this.#isTurningCamera(press)) return this.#point(event, null);

    const hit = this.#viewContext.pick(event.clientX, event.clientY);
    if (press && type === 'pointerdown') press.path = pathWithin(this.#viewContext.element, hit?.element);
    if (type.startsWith('pointer')) this.#point(event, hit, captor);
    // With a still camera, a press that ends on the element it began on is a click, as in HTML.
    if (
      press &&
      type === 'pointerup' &&
      !press.cameraMayMove &&
      !press.captor &&
      press.path.at(0) === hit?.element
    )
      this.#dragged = this.#presses.size > 0;
    // A click that the browser sends to the captor is for what was pressed inside it.
    const target = captor && type.startsWith('pointer') ? captor : (hit?.element ?? captor);
    if (target) this.#deliver(event, target, hit, press);
    if (captor && (type === 'pointerup' || type === 'pointercancel')) this.#afterCapture(event, hit);
  }

  #deliver(event: PointerEvent, target: Element, hit: Hit | null, press: Press | undefined): void {
    const { type } = event;
    event.stopImmediatePropagation();
    // A camera cancels the menu, and the relay must know of that.
    if (type === 'contextmenu') this.#passToCameras(event);
    let arrived = false;
    const note = (): void => void (arrived = true);
    target.addEventListener(type, note, true);
    const relayed = sceneEvent(type, event, this.#viewContext.element, hit);
    const allowed = withOneDefaultAction(event, () => target.dispatchEvent(relayed));
    target.removeEventListener(type, note, true);
    // Cancelling a pointerdown keeps the camera still, so that the page can drag the element.
    if (!allowed) event.preventDefault();
    if (!allowed && press && type === 'pointerdown')
      Object.assign(press, { cameraMayMove: false, taken: true });
    // A page that stops an event on its way down keeps it from the cameras too.
    if (arrived && type.startsWith('pointer')) this.#passToCameras(event);
    this.#showStates();
  }

  /** The real event was stopped before it reached the surface, where the cameras listen. */
  #passToCameras(event: PointerEvent): void {
    const copy = new PointerEvent(event.type, { ...copiedFields(event), cancelable: true });
    // A camera would take the capture away from the element.
    if (event.defaultPrevented || this.#captorOf(event.pointerId)) copy.preventDefault();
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
      this.#presses.set(pointerId, { x: clientX, y: clientY, cameraMayMove, path: [] });
      this.#dragged = this.#presses.size > 1;
      this.#stopClaiming ??= claimEvents((event) => this.#relayCaptured(event));
    }
    const press = this.#presses.get(pointerId);
    if (press && Math.hypot(clientX - press.x, clientY - press.y) > clickSlop(pointerType)) {
      this.#dragged = true;
    }
    if (type === 'pointerup' || type === 'pointercancel') this.#endPress(pointerId);
    return press;
  }

  #endPress(pointerId: number): void {
    const press = this.#presses.get(pointerId);
    if (!press) return;
    this.#presses.delete(pointerId);
    this.#endedPress = press;
    // The click that ends a drag follows in the same task; later ones are real.
    setTimeout(() => {
      this.#endedPress = undefined;
      if (this.#presses.size > 0) return;
      this.#dragged = false;
      this.#stopClaiming = void this.#stopClaiming?.();
    });
  }

  #captorOf(pointerId: number): Element | undefined {
    const press = this.#presses.get(pointerId);
    if (!press || press.path.length === 0) return undefined;
    const captor = [...press.path, this.#viewContext.element].find((element) =>
      element.hasPointerCapture(pointerId),
    );
    if (captor) Object.assign(press, { captor, taken: true, cameraMayMove: false });
    return captor;
  }

  /** The browser sends a captured pointer's events straight to the element, with nothing of the scene in them. */
  #relayCaptured(event: PointerEvent): void {
    const { type, pointerId } = event;
    const captor = this.#captorOf(pointerId);
    const last = captor ?? (this.#presses.get(pointerId) ?? this.#endedPress)?.captor;
    const isForCaptor = last !== undefined && event.composedPath().includes(last);
    if (BOUNDARIES.includes(type)) {
      if (isForCaptor && last !== this.#viewContext.element) event.stopImmediatePropagation();
    } else if (captor || (isForCaptor && !type.startsWith('pointer'))) {
      this.#relay(event, last);
    } else if (this.#presses.has(pointerId) && (type === 'pointerup' || type === 'pointercancel')) {
      this.#leave(event);
    }
  }

  /** The surface will hear nothing of a pointer that was let go beside it, or of a finger that was lifted. */
  #afterCapture(event: PointerEvent, hit: Hit | null): void {
    const isOnView = this.#viewContext.locate(event.clientX, event.clientY).every((at) => at >= 0 && at <= 1);
    if (isOnView && event.type === 'pointerup' && event.pointerType !== 'touch') this.#point(event, hit);
    else this.#leave(event);
  }

  #isTurningCamera(press: Press | undefined): boolean {
    return this.#dragged && Boolean(press?.cameraMayMove);
  }

  /** As in HTML, a captured pointer counts as over its captor wherever it is. */
  #point(event: PointerEvent, hit: Hit | null, captor?: Element): void {
    if (!captor) this.#hovers.set(event, hit);
    this.#showStates();
  }

  #leave(event: PointerEvent): void {
    this.#endPress(event.pointerId);
    this.#hovers.set(event, undefined);
    this.#showStates();
  }

  #showStates(): void {
    const held = [...this.#presses.values()].filter((press) => !this.#isTurningCamera(press));
    this.#active.set(held.map(({ path }) => path));
    this.#hovers.showCursor(held.length > 0);
  }

  readonly #queueRecheck = (): void => {
    if (this.#recheckTimer !== undefined || this.#hovers.events.length === 0) return;
    this.#recheckTimer = setTimeout(() => {
      this.#recheckTimer = undefined;
      for (const event of this.#hovers.events) {
        const { pointerId, clientX, clientY } = event;
        if (this.#isTurningCamera(this.#presses.get(pointerId))) continue;
        this.#point(event, this.#viewContext.pick(clientX, clientY), this.#captorOf(pointerId));
      }
    }, RECHECK_MS);
  };
}
