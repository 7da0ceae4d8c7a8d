import { type Ray, Vector3 } from 'three/webgpu';
import { windowOf } from '../../utils/dom.js';
import { capturePointer, clickSlop } from '../../utils/pointers.js';
import { layersAt } from '../element-node.js';
import type { ScenePointerEvent } from '../events.js';
import { parentOffer } from '../scene-tree.js';
import type { InputHost } from './input-host.js';
import { Move, spaceOf } from './move.js';

/** The view keeps the end of a drag from being a click on a mesh, but does not hear a label's own events. */
function swallowClick(label: HTMLElement): void {
  const page = windowOf(label);
  const swallow = (event: Event): void => {
    event.stopPropagation();
    event.preventDefault();
  };
  page.addEventListener('click', swallow, true);
  setTimeout(() => page.removeEventListener('click', swallow, true));
}

/** Drags a `movable` element, with the events and calls that a page would use. */
export class PointerMover {
  readonly #host: InputHost;
  /** Ends the press under way, and puts the element back or not. */
  #release?: (putBack: boolean) => void;

  constructor(host: InputHost) {
    this.#host = host;
    host.addEventListener('pointerdown', (event) => this.#press(event as ScenePointerEvent));
  }

  get busy(): boolean {
    return this.#release !== undefined;
  }

  /** For when the element can no longer be moved. */
  release(): void {
    this.#release?.(false);
  }

  #press(down: ScenePointerEvent): void {
    const host = this.#host;
    const { viewContext, object } = parentOffer(host) ?? {};
    // A cancelled press was taken by the page, or by a movable element inside this one.
    if (!host.movable || !viewContext || !object || down.button !== 0 || down.defaultPrevented) return;
    // A label's own HTML has no point in the scene. It moves the element that it is, but not one around it.
    if (!down.point && host.localName !== 'scene-label') return;
    down.preventDefault();
    if (this.busy) return;
    const { pointerId, clientX: x, clientY: y } = down;
    const camera = viewContext.cameraAt(x, y, layersAt(object));
    const space = spaceOf(host, camera);
    const grab = down.point
      ? new Vector3(...down.point)
      : viewContext
          .ray(x, y, camera)
          .closestPointToPoint(object.getWorldPosition(new Vector3()), new Vector3());
    const eyeAtPress = camera.camera.matrixWorld.clone();
    const rayAt = (clientX: number, clientY: number): Ray => {
      const ray = viewContext.ray(clientX, clientY, camera);
      // A camera that follows the element would carry the ray along with it, and so push it on for ever.
      const follows = camera.element.matches('[follow], [look-at^="#"]') || host.contains(camera.element);
      return follows ? ray.applyMatrix4(camera.camera.matrixWorldInverse).applyMatrix4(eyeAtPress) : ray;
    };
    const listeners = new AbortController();
    const options = { signal: listeners.signal };
    let move: Move | undefined;

    const release = (this.#release = (putBack: boolean): void => {
      listeners.abort();
      this.#release = undefined;
      if (move && !down.point) swallowClick(host);
      if (putBack) move?.cancel();
      else move?.end();
    });
    const follow = (event: PointerEvent): void => {
      const { clientX, clientY, pointerType } = event;
      if (event.pointerId !== pointerId) return;
      if (!move && Math.hypot(clientX - x, clientY - y) <= clickSlop(pointerType)) return;
      move ??= new Move(host);
      // A listener for the start may have ended it.
      const place = this.busy && space.placeUnder(rayAt(clientX, clientY), grab);
      if (place) move.to(place);
    };
    const escape = (event: KeyboardEvent): void => {
      if (event.key !== 'Escape') return;
      // The same key would close a dialog around the view.
      event.preventDefault();
      event.stopPropagation();
      release(true);
    };
    const page = windowOf(host);
    const early = { ...options, capture: true };
    // On the window, since a page may stop these events, or move the element and so end its capture.
    page.addEventListener('pointermove', follow, early);
    page.addEventListener('pointerup', (event) => event.pointerId === pointerId && release(false), early);
    page.addEventListener('pointercancel', (event) => event.pointerId === pointerId && release(true), early);
    page.addEventListener('keydown', escape, early);
    // Zooming would take the element from under the pointer.
    page.addEventListener('wheel', (event) => event.preventDefault(), { ...early, passive: false });
    capturePointer(host, pointerId);
    // After the browser's own handling of the press, which gives the view the focus.
    setTimeout(() => host.focus({ preventScroll: true, focusVisible: false }));
  }
}
