import { Euler, Matrix4, Quaternion, Sphere, Vector3 } from 'three/webgpu';
import type { Vec3 } from '../../base.js';
import type { ClipPlane } from './clip-planes.js';
import { RADIANS, Rig } from './rig.js';

/** From inside the content, the near plane is at 1/100 of this share of the way to its far side. */
const LEAST_SHARE = 1 / 50;

/** What a model's camera adds to `fov` and `projection`. Lengths are in world units. */
export interface Lens {
  readonly near: number;
  readonly far: ClipPlane;
  /** Half the height that an orthographic camera shows. */
  readonly halfHeight?: number;
}

/** The maths of `<scene-camera>`, with no DOM. Points are in its parent's space. */
export class PlacedRig extends Rig {
  position: Vec3 = [0, 0, 0];
  /** Euler angles in degrees, which count while there is no target to face. */
  angles: Vec3 = [0, 0, 0];
  target?: Vec3;
  lens?: Lens;

  get eye(): Vec3 {
    return this.position;
  }

  get rotation(): Quaternion {
    const ahead = this.#toTarget;
    if (!ahead) {
      const [x, y, z] = this.angles.map((degrees) => degrees * RADIANS);
      return new Quaternion().setFromEuler(new Euler(x, y, z));
    }
    ahead.normalize();
    // Straight down or up, it stands as if it had tilted there from looking along -Z.
    const up = Math.hypot(ahead.x, ahead.z) < 1e-9 ? new Vector3(0, 0, ahead.y) : new Vector3(0, 1, 0);
    return new Quaternion().setFromRotationMatrix(new Matrix4().lookAt(new Vector3(), ahead, up));
  }

  /** The length that automatic clip planes go by: how far off the nearest thing to see may be. */
  get distance(): number {
    const { content } = this;
    const toTarget = this.#toTarget?.length();
    if (content.isEmpty()) return toTarget ?? (Math.hypot(...this.position) || 1);
    const eye = this.#worldEye;
    const { center, radius } = content.getBoundingSphere(new Sphere());
    const free = Math.max(content.distanceToPoint(eye), (eye.distanceTo(center) + radius) * LEAST_SHARE);
    return Math.min(free / this.#scale, toTarget ?? Infinity) || 1;
  }

  override get halfHeight(): number {
    const slope = Math.tan((this.fov * RADIANS) / 2);
    // In perspective only the angle counts, so content that moves must not seem to change the lens.
    if (this.projection === 'perspective') return slope;
    const { halfHeight } = this.lens ?? {};
    return halfHeight ? halfHeight / this.#scale : slope * this.#subjectDistance;
  }

  /** The tag's own planes win over those of the lens, and one of the lens that crosses them gives way. */
  override get planes(): [near: ClipPlane, far: ClipPlane] {
    const isFlat = this.projection === 'orthographic';
    let { near, far } = this;
    const { near: lensNear = 0, far: lensFar = 'auto' } = this.lens ?? {};
    if (near === 'auto' && lensNear > 0 && !(lensNear >= Number(far))) near = lensNear;
    if (far === 'auto' && !(Number(near) >= Number(lensFar))) far = lensFar;
    // A camera that stands in a room must not show the wall behind it.
    return [near === 'auto' && isFlat ? 0 : near, far];
  }

  get #scale(): number {
    return this.parent.getMaxScaleOnAxis() || 1;
  }

  get #worldEye(): Vector3 {
    return new Vector3(...this.position).applyMatrix4(this.parent);
  }

  /** Undefined without a target, or with one that gives no direction. */
  get #toTarget(): Vector3 | undefined {
    const offset = this.target && new Vector3(...this.target).sub(new Vector3(...this.position));
    return offset && offset.lengthSq() > 0 && offset.lengthSq() < Infinity ? offset : undefined;
  }

  /** How far it is to the target, or else to the parent's origin, or else to the middle of the content. */
  get #subjectDistance(): number {
    const toContent = this.content.getCenter(new Vector3()).distanceTo(this.#worldEye) / this.#scale;
    return this.#toTarget?.length() ?? (Math.hypot(...this.position) || toContent || 1);
  }
}
