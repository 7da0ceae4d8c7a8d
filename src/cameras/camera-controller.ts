import { SceneController, type Vec4, type ViewCamera, type ViewChildElement } from '../base.js';
import { isShown } from '../utils/objects.js';
import { covers } from './input/steering.js';
import { inputOf, type ViewInput } from './input/view-input.js';
import { reducedMotion } from './reduced-motion.js';
import type { Rig } from './rigs/rig.js';

/** An element that a `CameraController` can drive. `CameraElement` describes the members. */
export interface CameraHost extends ViewChildElement {
  readonly rig: Rig;
  readonly viewport: Vec4;
  readonly backdrop: 'auto' | 'background' | 'none';
  readonly moving: boolean;
  advance(delta: number): void;
  followContent(drawing: boolean): void;
}

/**
 * Connects a camera element to its view. It adds the camera to those that the view draws with,
 * advances it in each frame, gives its rig the view's size and bounds, and fires `change`.
 */
export class CameraController extends SceneController<CameraHost> implements ViewCamera {
  #input?: ViewInput;
  #leaveView?: () => void;
  /** The camera's state at the latest `change` event, as text that is easy to compare. */
  #reportedState = '';
  #changeQueued = false;

  constructor(host: CameraHost) {
    super(host);
    this.everyFrame('input', ({ delta }) => {
      if (!this.#isDrawn) return;
      this.#input?.advance();
      host.advance(delta);
      // The event fires within the frame, so that a camera that follows this one does not lag behind.
      this.#reportChange();
    });
    // The next frame is asked for in the last phase, because a script may have moved a parent or
    // started a flight since the first.
    this.everyFrame('overlay', () => {
      if (!this.#isDrawn) return false;
      this.queueChangeEvent();
      return host.moving || this.#input?.busy;
    });
  }

  get element(): HTMLElement {
    return this.host;
  }

  get camera(): ViewCamera['camera'] {
    return this.host.rig.cachedCamera;
  }

  get viewport(): Vec4 {
    return this.host.viewport;
  }

  get active(): boolean {
    return isShown(this.node);
  }

  /**
   * With `backdrop="auto"`, a camera draws over an earlier one below it, unless it is a smaller view of
   * the same layers. That is a minimap, which is hard to read without a background.
   */
  get overlay(): boolean {
    const { backdrop, viewport } = this.host;
    if (backdrop !== 'auto') return backdrop === 'none';
    const [x, y, width, height] = viewport;
    const cameras = this.viewContext?.cameras ?? [];
    return cameras
      .slice(0, cameras.indexOf(this))
      .some(
        ({ viewport: below, camera }) =>
          covers(below, x + width / 2, y + height / 2) &&
          (width * height >= below[2] * below[3] || !camera.layers.test(this.camera.layers)),
      );
  }

  prepare(width: number, height: number): void {
    this.#syncRigTo(width, height, true);
    this.#syncBoundsAndLayers();
    this.host.rig.updateCamera();
  }

  override hostViewChanged(): void {
    this.#leaveView?.();
    this.#leaveView = this.#input = undefined;
    const { viewContext } = this;
    if (!viewContext) return;
    this.#input = inputOf(viewContext);
    const requestFrame = (): void => viewContext.invalidate();
    reducedMotion()?.addEventListener('change', requestFrame);
    const removeCamera = viewContext.addCamera(this);
    this.#leaveView = () => {
      reducedMotion()?.removeEventListener('change', requestFrame);
      removeCamera();
    };
  }

  /** Between frames, updates the rig for the view's size, the parent's transform and any new content. */
  syncRig(): void {
    const { viewContext, viewport } = this;
    if (viewContext)
      this.#syncRigTo(viewContext.width * viewport[2], viewContext.height * viewport[3], false);
  }

  /** As `syncRig`, and also updates what only the matrices depend on. Returns the rig. */
  rigForMatrices(): Rig {
    this.syncRig();
    this.#syncBoundsAndLayers();
    return this.host.rig;
  }

  /** Fires one `change` event in a microtask, if the camera then differs from what was last reported. */
  queueChangeEvent(): void {
    if (this.#changeQueued || !this.viewContext) return;
    this.#changeQueued = true;
    queueMicrotask(() => {
      this.#changeQueued = false;
      this.#reportChange();
    });
  }

  get #isDrawn(): boolean {
    return this.viewContext?.cameras.includes(this) ?? false;
  }

  #syncRigTo(width: number, height: number, drawing: boolean): void {
    const { host } = this;
    const { parent } = this.node;
    parent?.updateWorldMatrix(true, false);
    if (parent) host.rig.parent.copy(parent.matrixWorld);
    Object.assign(host.rig, { width, height });
    host.followContent(drawing);
  }

  #syncBoundsAndLayers(): void {
    const { viewContext } = this;
    if (viewContext) this.host.rig.content.copy(viewContext.bounds('all'));
    this.camera.layers.mask = this.node.activeLayers;
  }

  #reportChange(): void {
    this.syncRig();
    const { host, node } = this;
    const { eye, rotation, halfHeight, aspect, projection, parent } = host.rig;
    const state = String([
      eye,
      rotation.toArray(),
      halfHeight,
      aspect,
      projection,
      parent.elements,
      this.viewport,
    ]);
    if (state === this.#reportedState) return;
    this.#reportedState = state;
    // Elements inside the tag, such as a lamp, move with the camera.
    node.position.fromArray(eye);
    node.quaternion.copy(rotation);
    node.updateWorldMatrix(false, false);
    if (node.children.length > 0) this.invalidate();
    host.dispatchEvent(new Event('change'));
  }
}
