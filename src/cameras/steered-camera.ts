import type { Box3, Object3D, Vector3 } from 'three/webgpu';
import { attribute, boolean, boundsOf, duration, keyword, type Vec3 } from '../base.js';
import { sameValue } from '../utils/values.js';
import { elementId } from './attribute-types.js';
import { CameraElement } from './camera-element.js';
import type { FollowController } from './follow-controller.js';
import { Damper, type Motion } from './input/damper.js';
import { type Action, type DragActions, type Gesture, type KeyTimes, seconds } from './input/steering.js';
import { addOuterPoints } from './outer-points.js';
import { reducedMotion } from './reduced-motion.js';

/** What the cameras that the user moves have in common. */
export abstract class SteeredCamera extends CameraElement {
  /** Takes no input from the user, which goes to the camera below. */
  @attribute(boolean(), false) declare locked: boolean;
  /** Stops the user from panning. */
  @attribute(boolean(), false) declare noPan: boolean;
  /** Stops the user from zooming, so that the wheel scrolls the page. */
  @attribute(boolean(), false) declare noZoom: boolean;
  /** The id of a scene element to keep in the middle, with or without `#`. The user cannot pan meanwhile. */
  @attribute(elementId()) declare follow: string | null;
  /** The simulated seconds in which it makes up about two thirds of its lag behind that element. 0 is no lag. */
  @attribute(duration(), 0) declare followLag: number;
  /** The seconds in which it makes up about two thirds of its lag behind the user's input. 0 is no lag. */
  @attribute(duration(), 0.06) declare damping: number;
  /** When the wheel zooms. With `focus`, the page scrolls until the view has focus. */
  @attribute(keyword('focus', 'always', 'never'), 'focus') declare wheel: 'focus' | 'always' | 'never';

  /** @internal Whether it takes the keys WASD, Q and E. */
  readonly usesLetters: boolean = false;
  /** @internal */
  abstract readonly dragActions: DragActions;
  /** @internal The properties that `reset()` restores, each with the channels of `Motion` that move it. */
  protected abstract readonly motionChannels: Record<string, string[] | undefined>;
  /** @internal */
  protected readonly damper = new Damper();

  /** Its code loads when `follow` is first set. */
  #follower?: FollowController;
  #followerRequested = false;

  /** Goes back to the state that its attributes give. */
  reset(): void {
    this.stopMotion();
    for (const property of [...Object.keys(this.motionChannels), 'near', 'far']) this.applyToRig(property);
    this.rigChanged();
  }

  /** @internal The point that it looks at, which `follow` moves. */
  abstract get pivot(): Vec3;
  /** @internal */
  abstract set pivot(point: Vec3);

  /** @internal Whether the user may move it in this way. */
  allows(action: Action): boolean {
    return action === 'pan' ? !this.noPan && !this.followed : action === 'zoom' && !this.noZoom;
  }

  /** @internal */
  override followContent(_drawing: boolean): void {
    this.#follower?.apply();
  }

  /** @internal The element that it follows, with its origin in the rig's space. */
  protected get followed(): FollowController['target'] {
    return this.#follower?.target;
  }

  /** @internal Responds to the pointer, the wheel or two fingers. */
  abstract steer(gesture: Gesture): void;
  /** @internal Responds to held keys. */
  abstract steerByKeys(times: KeyTimes, shift: boolean): void;
  /** @internal Moves the rig by the part of the user's input that the damper has released. */
  protected abstract move(motion: Motion): void;

  /** @internal */
  override get moving(): boolean {
    return this.damper.pending !== undefined;
  }

  /** @internal */
  override advance(_delta: number): void {
    if (this.damper.pending)
      this.move(this.damper.take(seconds(), reducedMotion()?.matches ? 0 : this.damping));
  }

  /** @internal Gives the user's input to the damper, which releases it over the next frames. */
  protected queueMotion(motion: Motion): void {
    this.dropLiveTransitions();
    this.damper.add(motion, seconds());
    if (!this.damping) this.advance(0);
    this.rigChanged();
  }

  /** @internal Drops the queued motion that would change a property, or all of it when none is named. */
  protected stopMotion(property?: string): void {
    if (property) {
      for (const channel of this.motionChannels[property] ?? []) delete this.damper.pending?.[channel];
      return;
    }
    this.damper.pending = undefined;
    this.dropLiveTransitions();
  }

  /**
   * World points that span an element, or the scene, on the camera's layers. Scenery such as a grid
   * counts only when there is nothing else.
   * @internal
   */
  protected measure(element?: Element | null): Vector3[] {
    const { viewContext, node } = this;
    viewContext?.updateMatrices();
    const target = element ?? viewContext?.scene ?? node;
    const points: Vector3[] = [];
    const each = (object: Object3D, box: Box3): void => addOuterPoints(points, object, box);
    const options = { layers: node.activeLayers, except: node, each };
    const box = boundsOf(target, options);
    if (!box) throw new TypeError(`<${this.localName}> can frame only a scene element.`);
    if (points.length === 0) boundsOf(target, { ...options, scenery: true });
    return points;
  }

  protected override attributeSet(property: string): void {
    // The motion goes on when the page only writes back the value it read, as a two-way binding does.
    const key = property as 'near';
    if (this.moving && this.motionChannels[property] && !sameValue(this[key], this.authored(key)))
      this.stopMotion(property);
    super.attributeSet(property);
    if (property === 'follow' && this.follow && !this.#followerRequested)
      this.waitFor(this.#loadFollower().catch(reportError));
  }

  async #loadFollower(): Promise<void> {
    this.#followerRequested = true;
    const isNew = !this.hasUpdated;
    const { FollowController } = await import('./follow-controller.js');
    this.#follower = new FollowController(this, isNew);
    this.rigChanged();
  }
}
