import { type ElementNode, type Vec4, type ViewCamera, type ViewContext } from '../base.js';
import { mediaQuery } from '../utils/dom.js';
import { isShown } from '../utils/objects.js';
import type { CameraElement } from './camera-element.js';
import { covers } from './input/steering.js';
import { inputOf } from './input/view-input.js';
import type { Rig } from './rigs/rig.js';

let motionQuery: MediaQueryList | null = null;

export function reducedMotion(): MediaQueryList | null {
  return (motionQuery ??= mediaQuery('(prefers-reduced-motion: reduce)'));
}

/** A camera element's place in a view: it is drawn, takes part in frames, and tells of its changes. */
export class CameraController implements ViewCamera {
  readonly element: CameraElement;

  readonly #node: ElementNode;
  #viewContext?: ViewContext;
  #undo: (() => void)[] = [];
  #announced = '';
  #announcing = false;

  constructor(element: CameraElement, node: ElementNode) {
    this.element = element;
    this.#node = node;
  }

  get camera(): ViewCamera['camera'] {
    return this.element.rig.placedCamera;
  }

  get viewport(): Vec4 {
    return this.element.viewport;
  }

  get active(): boolean {
    return isShown(this.#node);
  }

  /** A smaller window on the same things, as a minimap is, needs a background to be read. */
  get overlay(): boolean {
    const { backdrop, viewport } = this.element;
    if (backdrop !== 'auto') return backdrop === 'none';
    const [x, y, width, height] = viewport;
    const cameras = this.#viewContext?.cameras ?? [];
    return cameras
      .slice(0, cameras.indexOf(this))
      .some(
        ({ viewport: below, camera }) =>
          covers(below, x + width / 2, y + height / 2) &&
          (width * height >= below[2] * below[3] || !camera.layers.test(this.camera.layers)),
      );
  }

  prepare(width: number, height: number): void {
    this.#resize(width, height, true);
    void this.#withScene().camera;
  }

  moveTo(viewContext: ViewContext | undefined): void {
    for (const undo of this.#undo.splice(0)) undo();
    this.#viewContext = viewContext;
    if (!viewContext) return;
    const { element } = this;
    const input = inputOf(viewContext);
    const wake = (): void => viewContext.invalidate();
    reducedMotion()?.addEventListener('change', wake);
    this.#undo = [
      () => reducedMotion()?.removeEventListener('change', wake),
      viewContext.addCamera(this),
      viewContext.addTask('input', ({ delta }) => {
        if (!viewContext.cameras.includes(this)) return;
        input.advance();
        element.advance(delta);
        // Within the frame, so that a camera that follows this one does not trail it.
        this.#announce();
      }),
      // Asks last, because a script may meanwhile have moved a parent or started a flight.
      viewContext.addTask('overlay', () => {
        if (!viewContext.cameras.includes(this)) return false;
        this.announceSoon();
        return element.moving || input.busy;
      }),
    ];
  }

  /** Brings the rig up to date with the view's size and content, between frames. */
  refresh(): void {
    const viewContext = this.#viewContext;
    if (viewContext)
      this.#resize(viewContext.width * this.viewport[2], viewContext.height * this.viewport[3], false);
  }

  /** The rig with all that its matrices depend on. */
  aimed(): Rig {
    this.refresh();
    return this.#withScene();
  }

  /** Fires `change` once for all that the present task does, if that changes anything. */
  announceSoon(): void {
    if (this.#announcing || !this.#viewContext) return;
    this.#announcing = true;
    queueMicrotask(() => {
      this.#announcing = false;
      this.#announce();
    });
  }

  #withScene(): Rig {
    const { rig } = this.element;
    if (this.#viewContext) rig.content.copy(this.#viewContext.bounds('all'));
    this.camera.layers.mask = this.#node.activeLayers;
    return rig;
  }

  #resize(width: number, height: number, drawing: boolean): void {
    const { element } = this;
    const { parent } = this.#node;
    parent?.updateWorldMatrix(true, false);
    if (parent) element.rig.parent.copy(parent.matrixWorld);
    Object.assign(element.rig, { width, height });
    element.follow(drawing);
  }

  #announce(): void {
    const { eye, rotation, halfHeight, aspect, projection, parent } = this.element.live;
    const state = String([
      eye,
      rotation.toArray(),
      halfHeight,
      aspect,
      projection,
      parent.elements,
      this.viewport,
    ]);
    if (state === this.#announced) return;
    this.#announced = state;
    // What is inside the tag, such as a lamp, travels with the eye.
    this.#node.position.fromArray(eye);
    this.#node.quaternion.copy(rotation);
    this.#node.updateWorldMatrix(false, false);
    if (this.#node.children.length > 0) this.#viewContext?.touch(this.#node);
    this.element.dispatchEvent(new Event('change'));
  }
}
