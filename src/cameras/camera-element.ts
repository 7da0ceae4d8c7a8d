import type { PropertyValues } from 'lit';
import type { Box3, Frustum, Matrix4, OrthographicCamera, PerspectiveCamera } from 'three/webgpu';
import { copyValue, sameValue } from '../utils/values.js';
import {
  attribute,
  type AttributeOptions,
  boolean,
  boundsOf,
  duration,
  keyword,
  layerList,
  layerMask,
  number,
  type Vec3,
  type Vec4,
  vector,
  ViewChildElement,
  type ViewContext,
} from '../base.js';
import { clipPlane, where } from './attribute-types.js';
import { CameraController, reducedMotion } from './camera-controller.js';
import { Glide, type Motion } from './input/glide.js';
import { type Gesture, type KeyTimes, seconds } from './input/steering.js';
import type { Rig } from './rigs/rig.js';

/** The slack lets thirds be written as 0.667 and 0.334. */
const viewportType = where(
  vector(4, number({ min: 0, max: 1 })),
  'for a box inside the view',
  ([x, y, width, height]) => x + width < 1.01 && y + height < 1.01,
);

/** For a property that follows the user's input: it reads from the rig. */
export const live = (name: string): AttributeOptions<CameraElement> => ({
  read: (element) => copyValue(Reflect.get(element.live, name)),
});

/** A clip plane reads as a number while `centerOnDomain` has the say over it. */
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
  /** Takes no input from the user, which goes to the camera below. */
  @attribute(boolean(), false) declare locked: boolean;
  /** The seconds in which it makes up about two thirds of its lag behind the user's input. 0 is no lag. */
  @attribute(duration(), 0.06) declare damping: number;
  /** When the wheel zooms. With `focus`, the page scrolls until the view has focus. */
  @attribute(keyword('focus', 'always', 'never'), 'focus') declare wheel: 'focus' | 'always' | 'never';

  /** @internal */
  abstract readonly rig: Rig;
  /** @internal */
  readonly usesLetters: boolean = false;
  /** @internal The properties that `reset()` restores, each with the channels of `Motion` that move it. */
  protected abstract readonly movable: Record<string, string[] | undefined>;
  /** @internal */
  protected readonly glide = new Glide();

  readonly #seat: CameraController = new CameraController(this, this.node);

  /** Where the camera is, in world space. */
  get eye(): Vec3 {
    return this.camera.position.toArray();
  }

  /** The three.js camera. Read it, but do not change it: it is set afresh for every frame. */
  get camera(): PerspectiveCamera | OrthographicCamera {
    return this.#seat.aimed().camera;
  }

  /** From the world to the camera's space. */
  get viewMatrix(): Matrix4 {
    return this.#seat.aimed().viewMatrix;
  }

  /** From the camera's space to clip space, with depth from 0 to 1 on both backends. */
  get projectionMatrix(): Matrix4 {
    return this.#seat.aimed().projectionMatrix;
  }

  /** From the world to clip space, with depth from 0 to 1 on both backends. */
  get viewProjectionMatrix(): Matrix4 {
    return this.#seat.aimed().viewProjectionMatrix;
  }

  /** The part of the world that it sees. */
  get frustum(): Frustum {
    return this.#seat.aimed().frustum;
  }

  /** Goes back to the state that its attributes give. */
  reset(): void {
    this.halt();
    for (const property of [...Object.keys(this.movable), 'near', 'far']) this.apply(property);
    this.changed();
  }

  /** @internal The rig, up to date with the view's size and content. */
  get live(): this['rig'] {
    this.#seat.refresh();
    return this.rig;
  }

  /** @internal */
  abstract steer(gesture: Gesture): void;
  /** @internal */
  abstract steerByKeys(times: KeyTimes, shift: boolean): void;
  /** @internal Gives the rig a share of the user's input. */
  protected abstract move(motion: Motion): void;

  /** @internal Whether it needs another frame. */
  get moving(): boolean {
    return this.glide.pending !== undefined;
  }

  /** @internal Gives the rig the authored value of a property. */
  protected apply(property: string): void {
    if (property === 'near' || property === 'far') this.rig.domain = undefined;
    if (property in this.rig) Reflect.set(this.rig, property, this.authored(property as 'near'));
  }

  /** @internal Keeps up with the content. `drawing` is false for a read between frames. */
  follow(_drawing: boolean): void {}

  /** @internal */
  advance(_delta: number): void {
    if (this.glide.pending)
      this.move(this.glide.take(seconds(), reducedMotion()?.matches ? 0 : this.damping));
  }

  /** @internal Takes input from the user, to be eased. */
  protected push(motion: Motion): void {
    this.glide.add(motion, seconds());
    if (!this.damping) this.advance(0);
    this.changed();
  }

  /** @internal Drops the easing that would undo a new value of a property; with none, of any. */
  protected halt(property?: string): void {
    if (!property) this.glide.pending = undefined;
    else for (const channel of this.movable[property] ?? []) delete this.glide.pending?.[channel];
  }

  /** @internal */
  protected changed(): void {
    this.viewContext?.invalidate();
    this.#seat.announceSoon();
  }

  /** @internal The world box of what it can see of an element, or of the scene. Scenery counts if there is no more. */
  protected measure(element?: Element | null): Box3 {
    const { viewContext, node } = this;
    viewContext?.updateMatrices();
    const target = element ?? viewContext?.scene ?? node;
    const options = { layers: node.activeLayers, except: node };
    const content = boundsOf(target, options);
    const box = content?.isEmpty() ? boundsOf(target, { ...options, scenery: true }) : content;
    if (!box) throw new TypeError(`<${this.localName}> can frame only a scene element.`);
    return box;
  }

  protected override attributeSet(property: string): void {
    super.attributeSet(property);
    // A page that only writes back what it read, as a two-way binding does, stops nothing.
    const key = property as 'near';
    if (this.moving && this.movable[property] && !sameValue(this[key], this.authored(key)))
      this.halt(property);
    if (property === 'layers')
      this.node.layerMask = this.isSet(property) ? layerMask(this.layers) : undefined;
    this.apply(property);
    this.changed();
  }

  protected override update(changed: PropertyValues): void {
    super.update(changed);
    const [near, far] = [this.authored('near'), this.authored('far')];
    if ((changed.has('near') || changed.has('far')) && Number(near) >= Number(far))
      this.warn(`cannot use near="${near}" with far="${far}", and uses auto. It accepts a near below far.`);
  }

  protected override viewChanged(previous: ViewContext | undefined): void {
    super.viewChanged(previous);
    this.#seat.moveTo(this.viewContext);
  }
}
