import type { PropertyValues } from 'lit';
import type { Frustum, Matrix4, OrthographicCamera, PerspectiveCamera } from 'three/webgpu';
import { copyValue } from '../utils/values.js';
import {
  attribute,
  type AttributeOptions,
  keyword,
  layerList,
  layerMask,
  number,
  type Vec3,
  type Vec4,
  vector,
  ViewChildElement,
} from '../base.js';
import { clipPlane, where } from './attribute-types.js';
import { CameraController } from './camera-controller.js';
import type { Rig } from './rigs/rig.js';

/** The sums may be slightly above 1, so that thirds can be written as 0.667 and 0.334. */
const viewportType = where(
  vector(4, number({ min: 0, max: 1 })),
  'for a box inside the view',
  ([x, y, width, height]) => x + width < 1.01 && y + height < 1.01,
);

/** The options of a property that input or a model changes. Its getter reads from the rig. */
export const fromRig = (name: string): AttributeOptions<CameraElement> => ({
  read: (element) => copyValue(Reflect.get(element.currentRig(), name)),
});

/** The options of `near` and `far`. After `centerOnDomain`, they read as the distances that it chose. */
const plane = (name: 'near' | 'far'): AttributeOptions<CameraElement> => ({
  read: (element) => (element.rig.domain ? element.camera[name] : element.rig[name]),
});

/**
 * What all camera tags share.
 *
 * @attr {boolean} hidden - Turns the camera off.
 * @fires {Event} change - The camera has moved, or its lens or viewport has changed. Does not bubble.
 */
export abstract class CameraElement extends ViewChildElement {
  /** Its part of the view: `x y width height`, as fractions from the top left. */
  @attribute(viewportType, '0 0 1 1') declare viewport: Vec4;
  /** The layers it sees, from 0 to 31. When not set, those of its parent. */
  @attribute(layerList(), '0') declare layers: number[];
  /** What lies behind its picture: the view's `background`, or `none` to let earlier cameras show. */
  @attribute(keyword('auto', 'background', 'none'), 'auto') declare backdrop: 'auto' | 'background' | 'none';
  /** The distance from the eye at which drawing starts. */
  @attribute(clipPlane(0), 'auto', plane('near')) declare near: number | 'auto';
  /** The distance from the eye at which drawing ends. */
  @attribute(clipPlane(0), 'auto', plane('far')) declare far: number | 'auto';

  /** @internal The camera's state and maths, with no DOM. */
  abstract readonly rig: Rig;

  readonly #controller: CameraController = new CameraController(this);

  /** Where the camera is, in world space. */
  get eye(): Vec3 {
    return this.camera.position.toArray();
  }

  /** The three.js camera. Read it, but do not change it: it is set afresh for every frame. */
  get camera(): PerspectiveCamera | OrthographicCamera {
    return this.#controller.rigForMatrices().camera;
  }

  /** From the world to the camera's space. */
  get viewMatrix(): Matrix4 {
    return this.#controller.rigForMatrices().viewMatrix;
  }

  /** From the camera's space to clip space, with depth from 0 to 1 on both backends. */
  get projectionMatrix(): Matrix4 {
    return this.#controller.rigForMatrices().projectionMatrix;
  }

  /** From the world to clip space, with depth from 0 to 1 on both backends. */
  get viewProjectionMatrix(): Matrix4 {
    return this.#controller.rigForMatrices().viewProjectionMatrix;
  }

  /** The part of the world that it sees. */
  get frustum(): Frustum {
    return this.#controller.rigForMatrices().frustum;
  }

  /** @internal Brings the rig up to date with the view's size and content. */
  protected syncRig(): void {
    this.#controller.syncRig();
  }

  /** @internal Brings the rig up to date, and returns it. */
  currentRig(): this['rig'] {
    this.syncRig();
    return this.rig;
  }

  /** @internal Whether it needs another frame. */
  get moving(): boolean {
    return false;
  }

  /** @internal Gives the rig the authored value of a property. */
  protected applyToRig(property: string): void {
    if (property === 'near' || property === 'far') this.rig.domain = undefined;
    if (property in this.rig) Reflect.set(this.rig, property, this.authored(property as 'near'));
  }

  /**
   * Updates any automatic framing. `drawing` is false when the page reads the camera between frames.
   * @internal
   */
  followContent(_drawing: boolean): void {}

  /** @internal Runs once in each frame, with the seconds since the last. */
  advance(_delta: number): void {}

  /** @internal Asks for a frame and for a `change` event. */
  protected rigChanged(): void {
    this.viewContext?.invalidate();
    this.#controller.queueChangeEvent();
  }

  protected override attributeSet(property: string): void {
    super.attributeSet(property);
    if (property === 'layers')
      this.node.layerMask = this.isSet(property) ? layerMask(this.layers) : undefined;
    this.applyToRig(property);
    this.rigChanged();
  }

  protected override update(changed: PropertyValues): void {
    super.update(changed);
    const [near, far] = [this.authored('near'), this.authored('far')];
    if ((changed.has('near') || changed.has('far')) && Number(near) >= Number(far))
      this.warn(`cannot use near="${near}" with far="${far}", and uses auto. It accepts a near below far.`);
  }
}
