import { Vector3 } from 'three/webgpu';
import { windowOf } from '../../utils/dom.js';
import { capturePointer, clickSlop } from '../../utils/pointers.js';
import { layersAt } from '../element-node.js';
import type { ScenePointerEvent } from '../events.js';
import { parentOffer } from '../scene-tree.js';
import type { InputHost } from './input-host.js';
import { Move, spaceOf } from './move.js';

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
    const { viewContext, anchor } = parentOffer(host) ?? {};
    // A cancelled press was taken by the page, or by a movable element inside this one.
    if (!host.movable || !viewContext || !anchor || down.button !== 0 || down.defaultPrevented) return;
    // A label's own HTML has no point in the scene. It moves the element that it is, but not one around it.
    if (!down.point && host.localName !== 'scene-label') return;
    down.preventDefault();
    if (this.busy) return;
    const { pointerId, clientX: x, clientY: y } = down;
    const camera = viewContext.cameraAt(x, y, layersAt(anchor));
    const space = spaceOf(host, camera);
    const grab = down.point
      ? new Vector3(...down.point)
      : viewContext
          .ray(x, y, camera)
          .closestPointToPoint(anchor.getWorldPosition(new Vector3()), new Vector3());
    const listeners = new AbortController();
    const options = { signal: listeners.signal };
    let move: Move | undefined;

    const release = (this.#release = (putBack: boolean): void => {
      listeners.abort();
      this.#release = undefined;
      if (putBack) move?.cancel();
      else move?.end();
    });
    const follow = (event: PointerEvent): void => {
      const { clientX, clientY, pointerType } = event;
      if (event.pointerId !== pointerId) return;
      if (!move && Math.hypot(clientX - x, clientY - y) <= clickSlop(pointerType)) return;
      move ??= new Move(host);
      // A listener for the start may have ended it.
      const place = this.busy && space.placeUnder(viewContext.ray(clientX, clientY, camera), grab);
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
    capturePointer(host, pointerId);
    // After the browser's own handling of the press, which gives the view the focus.
    setTimeout(() => host.focus({ preventScroll: true, focusVisible: false }));
  }
}
