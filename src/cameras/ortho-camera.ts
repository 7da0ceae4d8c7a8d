import { Box3 } from 'three/webgpu';
import type { Vector2Like } from 'three/webgpu';
import { attribute, define, either, flushUpdates, number, type Vec2, type Vec3, vector } from '../base.js';
import { clipPlane } from './attribute-types.js';
import { fromRig } from './camera-element.js';
import type { Motion } from './input/damper.js';
import {
  type DragActions,
  type Gesture,
  KEY_NOTCHES,
  KEY_PIXELS,
  type KeyTimes,
  NOTCH,
} from './input/steering.js';
import { argument } from './rigs/argument.js';
import { OrthoRig } from './rigs/ortho-rig.js';
import { SteeredCamera } from './steered-camera.js';

/**
 * A camera for 2D, which looks along -Z. Equal input zooms by an equal ratio, and the point under the
 * pointer stays put. Dragging and the arrow keys pan; the wheel, a pinch and + and - zoom.
 *
 * @summary A flat camera for sprites, plans and overlays.
 * @tag ortho-camera
 */
export class OrthoCamera extends SteeredCamera {
  /** The point in the middle of its viewport, as `x y`. */
  @attribute(vector(2), '0 0', fromRig('center')) declare center: Vec2;
  /** CSS px per unit. */
  @attribute(number({ above: 0 }), 1, fromRig('zoom')) declare zoom: number;
  /** The least zoom. */
  @attribute(number({ above: 0 }), 1e-6) declare minZoom: number;
  /** The greatest zoom. */
  @attribute(number({ above: 0 }), 1e6) declare maxZoom: number;
  /** The distance from the eye, which is at z = 100, at which drawing starts. It may be negative. */
  @attribute(clipPlane(), 'auto') declare near: number | 'auto';

  /** @internal */
  readonly rig = new OrthoRig();
  /** @internal */
  readonly dragActions: DragActions = { drag: 'pan', other: 'pan' };
  /** @internal */
  protected readonly motionChannels = { center: ['dx', 'dy', 'notches'], zoom: ['notches'] };

  /** The pixel that an eased zoom holds still. */
  #anchor: Vec2 = [0, 0];

  /** Multiplies the zoom, within its limits. A point of the scene, by default the centre, stays where it is. */
  zoomBy(factor: number, point?: Readonly<Vec2 | Vec3> | Vector2Like | string): void {
    const [x, y] = argument('zoomBy', either(vector(2), vector(3)), point ?? this.center);
    this.rig.zoomBy(argument('zoomBy', number(), factor), [x, y]);
    this.stopMotion();
    this.rigChanged();
  }

  /** Shows all of an element, or of the content. With nothing to show, it stays. */
  frame(element?: Element | null): void {
    const rig = this.currentRig();
    flushUpdates();
    const inverse = rig.parent.clone().invert();
    const box = new Box3().setFromPoints(this.measure(element).map((point) => point.applyMatrix4(inverse)));
    if (box.isEmpty()) return;
    rig.frame(box);
    this.stopMotion();
    this.rigChanged();
  }

  /** @internal */
  get pivot(): Vec3 {
    return [...this.rig.center, 0];
  }

  /** @internal */
  set pivot(point: Vec3) {
    this.rig.center = [point[0], point[1]];
  }

  /** @internal */
  steer({ x, y, dx, dy, notches, kind }: Gesture): void {
    this.#anchor = [x, y];
    if (kind === 'wheel') return this.queueMotion({ notches });
    this.dropLiveTransitions();
    // Not eased, so that the scene stays under the pointer.
    this.move({ dx, dy, notches });
    this.rigChanged();
  }

  /** @internal */
  steerByKeys([right, down, , out]: KeyTimes): void {
    if (out) this.#anchor = [0, 0];
    this.queueMotion({ dx: -right * KEY_PIXELS, dy: -down * KEY_PIXELS, notches: out * KEY_NOTCHES });
  }

  /** @internal */
  protected move({ dx = 0, dy = 0, notches = 0 }: Motion): void {
    const { rig } = this;
    rig.center = rig.pointAt(-dx, -dy);
    rig.zoomBy(Math.exp(-notches * NOTCH), rig.pointAt(...this.#anchor));
  }
}

define('ortho-camera', OrthoCamera);

declare global {
  interface HTMLElementTagNameMap {
    'ortho-camera': OrthoCamera;
  }
}
