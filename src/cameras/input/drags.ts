import type { Vec2 } from '../../base.js';
import { windowOf } from '../../utils/dom.js';
import { capturePointer, clickSlop } from '../../utils/pointers.js';
import { RADIANS } from '../rigs/rig.js';
import { type Gesture, NOTCH, type Steerable } from './steering.js';

/** The cameras of a view, as a drag finds and moves them. */
export interface CameraRouter {
  /** Whether a vertical swipe moves a camera, and no longer the page. */
  readonly engaged: boolean;
  isOpen(camera: Steerable | undefined): boolean;
  cameraAt(event: MouseEvent): Steerable | undefined;
  steer(camera: Steerable, gesture: Gesture): void;
  inPixels(clientX: number, clientY: number): Vec2;
}

interface Press {
  readonly camera: Steerable;
  /** Where it went down, and once it drags, where it last was. */
  x: number;
  y: number;
  dragging?: boolean;
}

/** A link or a draggable card around the view would take over the press that has just begun. */
function holdOffNativeDrag(surface: HTMLElement): void {
  const press = new AbortController();
  const options = { capture: true, signal: press.signal };
  const page = windowOf(surface);
  const cancel = (event: Event): void => {
    event.preventDefault();
    event.stopPropagation();
  };
  page.addEventListener('dragstart', cancel, options);
  for (const type of ['pointerup', 'pointercancel', 'pointerdown'])
    page.addEventListener(type, () => press.abort(), options);
}

/** Turns pressed pointers into gestures. Each stays with the camera that it went down on. */
export class Drags {
  readonly #presses = new Map<number, Press>();
  readonly #input: CameraRouter;

  constructor(surface: HTMLElement, input: CameraRouter) {
    this.#input = input;
    surface.addEventListener('pointerdown', (event) => {
      const { pointerId, clientX: x, clientY: y } = event;
      if (event.isPrimary) this.#presses.clear();
      const camera = input.cameraAt(event);
      if (camera || event.defaultPrevented) holdOffNativeDrag(surface);
      // The page cancels the press to drag an element, and not the camera.
      if (!camera || event.defaultPrevented || event.button > 2 || this.on(camera).length > 1) return;
      this.#presses.set(pointerId, { camera, x, y });
      capturePointer(surface, pointerId);
    });
    // The middle button would otherwise start to scroll the page.
    surface.addEventListener('mousedown', (event) => {
      if (event.button === 1 && this.#presses.size > 0) event.preventDefault();
    });
    surface.addEventListener('pointermove', (event) => this.#move(event));
    surface.addEventListener('pointerup', (event) => {
      const { pointerId } = event;
      input.cameraAt(event);
      // A tap gives focus by itself, but a swipe does not.
      if (this.#presses.get(pointerId)?.dragging) surface.focus({ preventScroll: true, focusVisible: false });
      this.#presses.delete(pointerId);
    });
    surface.addEventListener('pointercancel', ({ pointerId }) => this.#presses.delete(pointerId));
  }

  /** The pointers that hold a camera. */
  on(camera: Steerable): Press[] {
    return [...this.#presses.values()].filter((press) => press.camera === camera);
  }

  #move(event: PointerEvent): void {
    const input = this.#input;
    const { pointerId, pointerType, buttons, clientX: x, clientY: y } = event;
    const press = this.#presses.get(pointerId);
    if (!press || !buttons || !input.isOpen(press.camera)) {
      this.#presses.delete(pointerId);
      input.cameraAt(event);
      return;
    }
    const { camera } = press;
    const [dx, dy] = [x - press.x, y - press.y];
    const other = this.on(camera).find((held) => held !== press);
    if (other) {
      const [otherX, otherY] = input.inPixels(other.x, other.y);
      const [before, after] = [press, { x, y }]
        .map((at) => input.inPixels(at.x, at.y))
        .map((at) => [at[0] - otherX, at[1] - otherY]);
      const ratio = Math.hypot(...before) / Math.hypot(...after);
      const [cross, dot] = [
        before[0] * after[1] - before[1] * after[0],
        before[0] * after[0] + before[1] * after[1],
      ];
      input.steer(camera, {
        x: (x + other.x) / 2,
        y: (y + other.y) / 2,
        dx: dx / 2,
        dy: dy / 2,
        notches: ratio > 0 && ratio < Infinity ? Math.log(ratio) / NOTCH : 0,
        twist: Math.atan2(cross, dot) / RADIANS,
        kind: 'pinch',
      });
    } else {
      const scrolls = pointerType !== 'mouse' && !input.engaged && Math.abs(dy) > Math.abs(dx);
      if (!press.dragging && (scrolls || Math.hypot(dx, dy) <= clickSlop(pointerType))) return;
      const kind = buttons > 1 || event.shiftKey ? 'other' : 'drag';
      input.steer(camera, { x, y, dx, dy, notches: 0, twist: 0, kind });
    }
    Object.assign(press, { x, y, dragging: true });
  }
}
