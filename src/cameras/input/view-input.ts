import type { Vec2 } from '../../core/attributes/index.js';
import type { Stage } from '../../core/stage.js';
import { Drags } from './drags.js';
import { HeldKeys } from './held-keys.js';
import { covers, type Gesture, NOTCH, seconds, type Steerable } from './steering.js';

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

const inputs = new WeakMap<Stage, ViewInput>();

/** The input of a view. It listens only to the view's own surface, and so ends with it. */
export function inputOf(stage: Stage): ViewInput {
  if (!inputs.has(stage)) inputs.set(stage, new ViewInput(stage));
  return inputs.get(stage) as ViewInput;
}

/** Hands a view's pointer, wheel and key input to the right one of its cameras. */
export class ViewInput {
  readonly drags: Drags;

  readonly #stage: Stage;
  readonly #keys = new HeldKeys((times) => {
    if (this.isOpen(this.#keyed)) this.#keyed.steerByKeys(times, this.#shift);
  });
  #keyed?: Steerable;
  #shift = false;
  /** Where the pointer last was. Until it comes, just short of the middle: the first half of a split. */
  #pointer: Vec2 = [0.499, 0.499];

  constructor(stage: Stage) {
    this.#stage = stage;
    this.drags = new Drags(stage.surface, this);
    const { surface } = stage;
    surface.addEventListener('wheel', (event) => this.#wheel(event), { passive: false });
    surface.addEventListener('keydown', (event) => this.#keyDown(event));
    surface.addEventListener('keyup', ({ code, shiftKey }) => {
      this.#keys.release(code, seconds());
      this.#shift = shiftKey;
    });
    // The right button pans or turns, and most systems open their menu as it goes down.
    surface.addEventListener('contextmenu', (event) => this.cameraAt(event) && event.preventDefault());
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
    this.#stage.surface.style.touchAction = this.#open.length === 0 ? '' : this.engaged ? 'none' : 'pan-y';
  }

  /** Whether a camera is drawn and takes input. */
  isOpen(camera: Steerable | undefined): camera is Steerable {
    return this.#open.includes(camera as Steerable);
  }

  /** Notes where the pointer is, and gives the topmost unlocked camera there. */
  cameraAt({ clientX, clientY }: MouseEvent): Steerable | undefined {
    this.#pointer = this.#inView(clientX, clientY);
    return this.#pointed;
  }

  /** Takes a gesture in the browser's coordinates, which a CSS transform may have scaled. */
  steer(camera: Steerable, gesture: Gesture): void {
    const { width, height } = this.#stage;
    const [left, top, across, down] = camera.viewport;
    const [x, y] = this.#inView(gesture.x, gesture.y);
    const [fromX, fromY] = this.#inView(gesture.x - gesture.dx, gesture.y - gesture.dy);
    camera.steer({
      ...gesture,
      x: (x - left - across / 2) * width,
      y: (y - top - down / 2) * height,
      dx: (x - fromX) * width,
      dy: (y - fromY) * height,
    });
  }

  get #focused(): boolean {
    return this.#stage.surface.matches(':focus');
  }

  get #open(): Steerable[] {
    return this.#stage.cameras
      .map(({ element }) => element as unknown as Steerable)
      .filter(({ locked }) => !locked);
  }

  get #pointed(): Steerable | undefined {
    return this.#open.findLast(({ viewport }) => covers(viewport, ...this.#pointer));
  }

  #inView(x: number, y: number): Vec2 {
    const { left, top, width, height } = this.#stage.surface.getBoundingClientRect();
    return [(x - left) / (width || 1), (y - top) / (height || 1)];
  }

  #wheel(event: WheelEvent): void {
    const camera = this.cameraAt(event);
    // A trackpad's pinch arrives as a wheel with Control held.
    const { ctrlKey: pinch, deltaMode, deltaY, clientX: x, clientY: y } = event;
    const wanted = camera?.wheel === 'always' || (camera?.wheel === 'focus' && (pinch || this.#focused));
    if (!wanted || event.defaultPrevented) return;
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
    event.preventDefault();
    this.#keys.press(code, [index >> 1, index % 2 ? 1 : -1], seconds());
    this.#stage.invalidate();
  }
}
