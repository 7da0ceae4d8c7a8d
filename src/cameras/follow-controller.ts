import { Vector3 } from 'three/webgpu';
import type { SceneElement, Vec3, ViewChildElement } from '../base.js';
import type { Rig } from './rigs/rig.js';
import { Trail } from './rigs/trail.js';
import { TargetController } from './target-controller.js';

/** A camera that can follow an element. `SteeredCamera` describes the members. */
interface Host extends ViewChildElement {
  readonly follow: string | null;
  readonly followLag: number;
  readonly rig: Rig;
  pivot: Vec3;
  currentRig(): Rig;
}

/** A gap below this share of half the viewport's height is far less than a pixel, and ends the motion. */
const TOLERANCE = 1e-4;

/** Keeps the point that a camera looks at on the element that its `follow` names. */
export class FollowController extends TargetController<Host> {
  /** The element that it followed when the rig was last brought up to date, and that element's origin. */
  target?: { element: SceneElement; origin: Vector3 };

  #trail?: Trail;
  #startsOnTarget: boolean;
  #wasFollowing = false;
  #reference: string | null = null;
  #stopTasks: (() => void)[] = [];

  /** With `startsOnTarget`, the camera does not ease to the first element that it finds. */
  constructor(host: Host, startsOnTarget: boolean) {
    super(host);
    this.#startsOnTarget = startsOnTarget;
    this.hostAttributeSet('follow');
  }

  /** Puts the camera's pivot on the element, or where it trails behind it. */
  apply(): void {
    const { host, element } = this;
    const origin = this.originIn(host.rig.parent);
    // A `<scene-node>` has no place until it finds its node, and nothing has one in a parent with a scale of 0.
    const unbound = element && 'path' in element && element.path === null;
    if (!element || !origin || unbound || !Number.isFinite(origin.lengthSq())) {
      this.target = this.#trail = undefined;
      return;
    }
    this.target = { element, origin };
    if (this.#startsOnTarget || host.followLag === 0) this.#trail = new Trail(origin);
    this.#trail ??= new Trail(new Vector3(...host.pivot));
    host.pivot = this.#trail.point.toArray();
  }

  override hostAttributeSet(property: string): void {
    const { follow } = this.host;
    // A framework may write the same id again, which must not repeat a warning.
    if (property !== 'follow' || follow === this.#reference) return;
    this.#reference = follow;
    this.referenceChanged();
    for (const stop of this.#stopTasks.splice(0)) stop();
    if (!follow) return;
    this.#stopTasks = [
      this.everyFrame('input', () => {
        const origin = this.#currentOrigin();
        if (origin) this.#trail?.notice(origin);
      }),
      // This phase runs once for each step, after scripts and clips have moved the element.
      this.everyFrame('simulate', ({ delta }) => this.#advance(delta)),
      this.everyFrame('overlay', () => this.#carryChildren()),
      this.everyFrame('overlay', () => this.#finishFrame()),
    ];
  }

  override hostParentChanged(): void {
    // The trail is in the old parent's space.
    this.#startsOnTarget = true;
  }

  protected get reference(): string | null {
    return this.host.follow;
  }

  protected describeMissing(reference: string): string {
    return `cannot use follow="${reference}", and stays where it is.`;
  }

  #currentOrigin(): Vector3 | undefined {
    this.host.currentRig();
    return this.target?.origin;
  }

  /** Returns whether the camera is still behind the element. */
  #advance(delta: number): boolean {
    const { followLag, rig } = this.host;
    const origin = this.#currentOrigin();
    if (!origin || !this.#trail) return false;
    this.#trail.advance(origin, delta, followLag, TOLERANCE * rig.halfHeight);
    return !this.#trail.point.equals(origin);
  }

  /** Asks for one more frame when following starts or ends, which changes the touches that the page gets. */
  #finishFrame(): boolean {
    const was = this.#wasFollowing;
    this.#wasFollowing = this.target !== undefined;
    if (this.target) this.#startsOnTarget = false;
    return was !== this.#wasFollowing;
  }

  /** Moves what is inside the tag before the frame is drawn, since the camera has moved after its input. */
  #carryChildren(): void {
    const { node } = this;
    const eye = new Vector3(...this.host.rig.eye);
    if (node.children.length === 0 || node.position.equals(eye)) return;
    node.position.copy(eye);
    this.invalidate();
  }
}
