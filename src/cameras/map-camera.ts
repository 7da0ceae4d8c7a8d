import { MathUtils } from 'three/webgpu';
import { angle, attribute, boolean, define, integer, number, type Vec3, vector } from '../base.js';
import { corners, nonZero, points, where } from './attribute-types.js';
import { fromRig } from './camera-element.js';
import type { Motion } from './input/damper.js';
import { type Action, type DragActions, type Gesture, KEY_NOTCHES, type KeyTimes } from './input/steering.js';
import { MapRig } from './rigs/map-rig.js';
import { SteeredCamera } from './steered-camera.js';

/** Degrees for a drag with the right button that is as long as the viewport is high. */
const DRAG_TURN = 120;
/** However many levels there are, the wheel crosses them in at most this many notches. */
const NOTCHES_ACROSS = 20;

const direction = nonZero(vector(3));
const offsets = where(points(), 'none of them 0 0 0', (all) => all.every(direction.parse));

/**
 * A camera over a map, as in strategy games: it flattens as it nears the ground, and stays on the same
 * point. WASD and the arrows pan, Q and E turn, and the wheel and + and - zoom. Dragging holds the
 * ground, or turns with Shift or the right button; fingers pan, pinch and twist.
 *
 * @summary A strategy game's camera.
 * @tag map-camera
 */
export class MapCamera extends SteeredCamera {
  /** The point of the ground that it looks at. */
  @attribute(vector(3), '0 0 0', fromRig('lookAt')) declare lookAt: Vec3;
  /** The right-handed turn of the offsets about `up`. */
  @attribute(angle(), 0, fromRig('heading')) declare heading: number;
  /** Which offset the eye is at; 0 is the nearest. It has a fraction while it eases between two. */
  @attribute(number(), 0, fromRig('zoomLevel')) declare zoomLevel: number;
  /** The direction away from the ground. */
  @attribute(direction, '0 1 0') declare up: Vec3;
  /** From `look-at` to the eye at each level, nearest first and split by semicolons, in place of even steps. */
  @attribute(offsets) declare zoomOffsets: Vec3[] | null;
  /** How many levels lie in even steps from `near-offset` to `far-offset`. */
  @attribute(integer({ min: 1 }), 100) declare zoomLevels: number;
  /** From `look-at` to the eye at the first level. */
  @attribute(direction, '10 5 0') declare nearOffset: Vec3;
  /** From `look-at` to the eye at the last level. */
  @attribute(direction, '12 40 0') declare farOffset: Vec3;
  /** The units a second by which a held key pans. */
  @attribute(number({ min: 0 }), 10) declare panSpeed: number;
  /** The degrees a second by which a held key turns. */
  @attribute(angle({ min: 0 }), 45) declare turnSpeed: number;
  /** Two opposite corners of a box that `look-at` stays in, such as `-20 0 -20; 20 0 20`. */
  @attribute(corners()) declare bounds: Vec3[] | null;
  /** The vertical angle of view. */
  @attribute(angle({ above: 0, max: 179 }), 45) declare fov: number;
  /** Stops the user from turning it. */
  @attribute(boolean(), false) declare noRotate: boolean;

  /** @internal */
  readonly rig = new MapRig();
  /** @internal */
  override readonly usesLetters = true;
  /** @internal */
  readonly dragActions: DragActions = { drag: 'pan', other: 'rotate' };
  /** @internal */
  protected readonly motionChannels = {
    lookAt: ['right', 'forward'],
    heading: ['turn'],
    zoomLevel: ['levels'],
  };

  /** Input that does not yet add up to a whole level. */
  #remainder = 0;

  /** @internal */
  get pivot(): Vec3 {
    return this.rig.lookAt;
  }

  /** @internal */
  set pivot(point: Vec3) {
    this.rig.lookAt = point;
  }

  /** @internal */
  override allows(action: Action): boolean {
    return action === 'rotate' ? !this.noRotate : super.allows(action);
  }

  /** @internal */
  steer({ x, y, dx, dy, notches, twist, kind }: Gesture): void {
    const rig = this.currentRig();
    // Not eased, so that the ground stays under the pointer.
    if (kind === 'drag' || kind === 'pinch') rig.drag([x - dx, y - dy], [x, y], twist);
    const turn = kind === 'other' ? (-dx * DRAG_TURN) / (rig.height || 1) : 0;
    this.queueMotion({ turn, levels: this.#levelsFor(notches) });
  }

  /** @internal */
  steerByKeys([right, down, turn, out]: KeyTimes): void {
    this.queueMotion({
      right: right * this.panSpeed,
      forward: -down * this.panSpeed,
      turn: turn * this.turnSpeed,
      levels: this.#levelsFor(out * KEY_NOTCHES),
    });
  }

  /** @internal */
  protected move({ right = 0, forward = 0, turn = 0, levels = 0 }: Motion): void {
    const { rig } = this;
    rig.travel(right, forward, turn);
    // Rounding removes the floating-point error that the eased fractions of a step add up to.
    const level = rig.zoomLevel + levels;
    rig.zoomLevel = Math.abs(level - Math.round(level)) < 1e-9 ? Math.round(level) : level;
  }

  /** @internal */
  protected override applyToRig(property: string): void {
    super.applyToRig(property);
    const stepped = this.lastSet('zoomOffsets', 'zoomLevels', 'nearOffset', 'farOffset') !== 'zoomOffsets';
    const listed = stepped ? null : this.zoomOffsets;
    this.rig.offsets = listed ?? [this.nearOffset, this.farOffset];
    this.rig.levels = listed?.length ?? this.zoomLevels;
  }

  /** Turns wheel notches into a change of level, chosen so that the easing ends on a whole level. */
  #levelsFor(notches: number): number {
    const { levels, zoomLevel } = this.rig;
    const wanted = this.#remainder + notches * Math.ceil(levels / NOTCHES_ACROSS);
    const whole = Math.round(wanted);
    // Only a trackpad's small steps carry a remainder over, so that each notch of a wheel moves equally far.
    this.#remainder = Math.abs(notches) < 1 ? wanted - whole : 0;
    const goal = zoomLevel + (this.damper.pending?.levels ?? 0);
    return whole && MathUtils.clamp(Math.round(goal) + whole, 0, levels - 1) - goal;
  }
}

define('map-camera', MapCamera);

declare global {
  interface HTMLElementTagNameMap {
    'map-camera': MapCamera;
  }
}
