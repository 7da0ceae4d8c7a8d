import { type Box3, MathUtils, Quaternion } from 'three/webgpu';
import type { Vec2, Vec3 } from '../../base.js';
import { Rig } from './rig.js';

/** The camera's Z. Only authored clip planes and the distance of a hit depend on it. */
const EYE_Z = 100;
/** The room that framing leaves around its subject. */
const MARGIN = 1.1;

/** The maths of `<ortho-camera>`, with no DOM. Limits apply when the state is read. */
export class OrthoRig extends Rig {
  override projection = 'orthographic' as const;
  center: Vec2 = [0, 0];
  minZoom = 1e-6;
  maxZoom = 1e6;

  #zoom = 1;

  /** Pixels per unit. */
  get zoom(): number {
    return MathUtils.clamp(this.#zoom, this.minZoom, this.maxZoom);
  }

  set zoom(zoom: number) {
    this.#zoom = zoom;
  }

  get eye(): Vec3 {
    return [...this.center, EYE_Z];
  }

  get distance(): number {
    return EYE_Z;
  }

  get rotation(): Quaternion {
    return new Quaternion();
  }

  override get halfHeight(): number {
    return (this.height || 1) / 2 / this.zoom;
  }

  /** The point at a pixel, counted from the middle of the viewport with Y down. */
  pointAt(x: number, y: number): Vec2 {
    return [this.center[0] + x / this.zoom, this.center[1] - y / this.zoom];
  }

  /** Multiplies the zoom, while a point stays at its pixel. */
  zoomBy(factor: number, anchor = this.center): void {
    const before = this.zoom;
    this.#zoom = MathUtils.clamp(before * factor, this.minZoom, this.maxZoom);
    const share = 1 - before / this.#zoom;
    this.center = this.center.map((value, axis) => value + (anchor[axis] - value) * share) as Vec2;
  }

  frame({ min, max }: Box3): void {
    this.center = [(min.x + max.x) / 2, (min.y + max.y) / 2];
    const zoom = Math.min(this.width / (max.x - min.x), this.height / (max.y - min.y)) / MARGIN;
    // A point, or a viewport with no area, says nothing about the zoom.
    if (zoom > 0 && zoom < Infinity) this.#zoom = zoom;
  }
}
