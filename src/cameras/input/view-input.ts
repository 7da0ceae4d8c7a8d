import { DioramaElement, type Vec2, type ViewContext } from '../../base.js';
import { isElement } from '../../utils/dom.js';
import { type CameraRouter, Drags } from './drags.js';
import { HeldKeys } from './held-keys.js';
import { allowedPart, takesDrag, takesInput, takesKey, touchActionFor } from './permissions.js';
import { covers, type Gesture, type KeyTimes, NOTCH, seconds, type Steerable } from './steering.js';

/** By axis of `KeyTimes`, the negative way first. Signs are also known by their character. */
const KEYS = [
  ['ArrowLeft', 'KeyA'],
  ['ArrowRight', 'KeyD'],
  ['ArrowUp', 'KeyW'],
  ['ArrowDown', 'KeyS'],
  ['KeyQ'],
  ['KeyE'],
  ['Equal', 'NumpadAdd', '+'],
  ['Minus', 'NumpadSubtract', '-'],
];
/** Notches for each unit of a wheel event, by its `deltaMode`: pixels, lines, pages. */
const WHEEL_UNITS = [1 / 100, 1 / 3, 1];

const inputs = new WeakMap<ViewContext, ViewInput>();

/** The input of a view. It listens only to the view and its surface, and so ends with it. */
export function inputOf(viewContext: ViewContext): ViewInput {
  if (!inputs.has(viewContext)) inputs.set(viewContext, new ViewInput(viewContext));
  return inputs.get(viewContext) as ViewInput;
}

function scrolls(element: Element): boolean {
  return (
    element.scrollHeight > element.clientHeight && /auto|scroll/.test(getComputedStyle(element).overflowY)
  );
}

/** Whether the event is on HTML inside a scene element, with nothing there that the wheel would scroll. */
function isOverLabel(event: Event, view: Element): boolean {
  const path = event.composedPath();
  const inside = path.slice(0, path.indexOf(view)).filter(isElement);
  return inside.some((element) => element instanceof DioramaElement) && !inside.some(scrolls);
}

/** Hands a view's pointer, wheel and key input to the right one of its cameras. */
export class ViewInput implements CameraRouter {
  readonly drags: Drags;

  readonly #viewContext: ViewContext;
  readonly #keys = new HeldKeys((times) => {
    const camera = this.#keyed;
    if (!this.isOpen(camera)) return;
    // Shift may change what a key does while it is held.
    const allowed = times.map((time, axis) => (takesKey(camera, axis, this.#shift) ? time : 0));
    if (allowed.some(Boolean)) camera.steerByKeys(allowed as KeyTimes, this.#shift);
  });
  #keyed?: Steerable;
  #shift = false;
  /** Where the pointer last was. Until it comes, just short of the middle: the first half of a split. */
  #pointer: Vec2 = [0.499, 0.499];

  constructor(viewContext: ViewContext) {
    this.#viewContext = viewContext;
    this.drags = new Drags(viewContext.surface, this);
    const { surface } = viewContext;
    surface.addEventListener('wheel', (event) => this.#wheel(event), { passive: false });
    const wheelOverContent = (event: WheelEvent): void => {
      if (isOverLabel(event, viewContext.element)) this.#wheel(event);
    };
    viewContext.element.addEventListener('wheel', wheelOverContent, { passive: false });
    surface.addEventListener('keydown', (event) => this.#keyDown(event));
    surface.addEventListener('keyup', ({ code, shiftKey }) => {
      this.#keys.release(code, seconds());
      this.#shift = shiftKey;
    });
    // The right button pans or turns, and most systems open their menu as it goes down.
    surface.addEventListener('contextmenu', (event) => {
      const camera = this.cameraAt(event);
      if (camera && takesDrag(camera, 'other')) event.preventDefault();
    });
    surface.addEventListener('focus', () => this.advance());
    surface.addEventListener('blur', () => {
      this.advance();
      this.#keys.clear();
    });
  }

  /** Whether a key is held, which needs frames. */
  get busy(): boolean {
    return this.#keys.any;
  }

  /** Whether a vertical swipe moves a camera, and no longer the page. */
  get engaged(): boolean {
    return this.#focused || this.#open.some(({ wheel }) => wheel === 'always');
  }

  /** Counts the keys that are held, and tells the browser which touches are the page's. */
  advance(): void {
    this.#keys.advance(seconds());
    if (this.busy && !this.#focused) this.#keys.clear();
    this.#viewContext.surface.style.touchAction = touchActionFor(this.#open, this.engaged);
  }

  /** Whether a camera is drawn and takes input. */
  isOpen(camera: Steerable | undefined): camera is Steerable {
    return this.#open.includes(camera as Steerable);
  }

  /** Notes where the pointer is, and gives the topmost unlocked camera there, unless it has no use for the button. */
  cameraAt({ clientX, clientY, button }: MouseEvent): Steerable | undefined {
    this.#pointer = this.#inView(clientX, clientY);
    const camera = this.#pointed;
    return camera && button > 0 && !takesDrag(camera, 'other') ? undefined : camera;
  }

  /** Takes a gesture in the browser's coordinates, which a CSS transform may have scaled and turned. */
  steer(camera: Steerable, gesture: Gesture): void {
    const { width, height } = this.#viewContext;
    const [left, top, across, down] = camera.viewport;
    const [x, y] = this.#inView(gesture.x, gesture.y);
    const [fromX, fromY] = this.#inView(gesture.x - gesture.dx, gesture.y - gesture.dy);
    const allowed = allowedPart(camera, {
      ...gesture,
      x: (x - left - across / 2) * width,
      y: (y - top - down / 2) * height,
      dx: (x - fromX) * width,
      dy: (y - fromY) * height,
    });
    if (allowed) camera.steer(allowed);
  }

  /** A point of the browser's viewport in the view's own CSS px. */
  inPixels(clientX: number, clientY: number): Vec2 {
    const [x, y] = this.#inView(clientX, clientY);
    return [x * this.#viewContext.width, y * this.#viewContext.height];
  }

  get #focused(): boolean {
    return this.#viewContext.surface.matches(':focus');
  }

  get #open(): Steerable[] {
    return this.#viewContext.cameras
      .map(({ element }) => element as unknown as Steerable)
      .filter((camera) => 'steer' in camera && takesInput(camera));
  }

  get #pointed(): Steerable | undefined {
    return this.#open.findLast(({ viewport }) => covers(viewport, ...this.#pointer));
  }

  #inView(x: number, y: number): Vec2 {
    // A view can lose its area in the middle of a drag.
    const [across, down] = this.#viewContext.locate(x, y);
    return Number.isFinite(across + down) ? [across, down] : [0, 0];
  }

  #wheel(event: WheelEvent): void {
    const camera = this.cameraAt(event);
    // A trackpad's pinch arrives as a wheel with Control held.
    const { ctrlKey: pinch, deltaMode, deltaY, clientX: x, clientY: y } = event;
    // Focus on a button in a label counts too.
    const focused = this.#viewContext.element.matches(':focus-within');
    const wanted = camera?.wheel === 'always' || (camera?.wheel === 'focus' && (pinch || focused));
    if (!wanted || !camera.allows('zoom') || event.defaultPrevented) return;
    event.preventDefault();
    const turned = deltaY * WHEEL_UNITS[deltaMode];
    // A pinch gives the logarithm of its ratio in small steps. Whole notches are from a real wheel.
    const notches = pinch && Math.abs(turned) < 0.5 ? turned / NOTCH : turned;
    if (notches) this.steer(camera, { x, y, dx: 0, dy: 0, notches, twist: 0, kind: 'wheel' });
  }

  #keyDown(event: KeyboardEvent): void {
    const { code, key } = event;
    // Shortcuts are the browser's, and macOS reports no release while Command is down.
    if (event.ctrlKey || event.metaKey || event.altKey) return this.#keys.clear();
    this.#shift = event.shiftKey;
    if (!this.busy) this.#keyed = this.#pointed ?? this.#open[0];
    const find = (name: string): number => KEYS.findIndex((names) => names.includes(name));
    const index = find(code) < 0 ? find(key) : find(code);
    if (index < 0 || event.defaultPrevented || !this.isOpen(this.#keyed)) return;
    if (code.startsWith('Key') && !this.#keyed.usesLetters) return;
    if (!takesKey(this.#keyed, index >> 1, this.#shift)) return;
    event.preventDefault();
    this.#keys.press(code, [index >> 1, index % 2 ? 1 : -1], seconds());
    this.#viewContext.invalidate();
  }
}
