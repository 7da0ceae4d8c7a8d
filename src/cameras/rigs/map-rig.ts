import { MathUtils, Matrix4, Quaternion, Vector3 } from 'three/webgpu';
import type { Vec2, Vec3 } from '../../base.js';
import { pointWithin, RADIANS, Rig, turnAbout } from './rig.js';

/** A drag grabs the ground at most this many camera distances away, also when it points at the sky. */
const GROUND_REACH = 20;

/** The maths of `<map-camera>`, with no DOM. Limits apply when the state is read. */
export class MapRig extends Rig {
  heading = 0;
  up: Vec3 = [0, 1, 0];
  /** The path of the eye from nearest to furthest. The levels are spread evenly over its points. */
  offsets: Vec3[] = [
    [10, 5, 0],
    [12, 40, 0],
  ];
  levels = 100;
  bounds: Vec3[] | null = null;

  #lookAt: Vec3 = [0, 0, 0];
  #level = 0;

  get lookAt(): Vec3 {
    return this.#bounded(new Vector3(...this.#lookAt));
  }

  set lookAt(point: Vec3) {
    this.#lookAt = point;
  }

  /** May lie between two levels. */
  get zoomLevel(): number {
    return MathUtils.clamp(this.#level, 0, this.levels - 1);
  }

  set zoomLevel(level: number) {
    this.#level = level;
  }

  get eye(): Vec3 {
    return this.#turned(this.#offset)
      .add(new Vector3(...this.lookAt))
      .toArray();
  }

  get distance(): number {
    return this.#offset.length() || 1;
  }

  get rotation(): Quaternion {
    const back = this.#turned(this.#offset);
    const top = back.clone().cross(this.#right);
    return new Quaternion().setFromRotationMatrix(new Matrix4().lookAt(back, new Vector3(), top));
  }

  /** Moves along the ground while turning, on an arc, so that many small steps equal one large one. */
  travel(right: number, forward: number, turn: number): void {
    const half = (turn * RADIANS) / 2;
    this.heading += turn / 2;
    const side = this.#right;
    const step = this.#up.cross(side).multiplyScalar(forward).addScaledVector(side, right);
    this.#shift(step.multiplyScalar(half ? Math.sin(half) / half : 1));
    this.heading += turn / 2;
  }

  /** Turns, and brings the ground that was at one pixel to another. Pixels count from the middle. */
  drag(from: Vec2, to: Vec2, turn: number): void {
    const held = this.#groundAt(from);
    this.heading += turn;
    this.#shift(held.sub(this.#groundAt(to)));
  }

  get #up(): Vector3 {
    return new Vector3(...this.up).normalize();
  }

  /** The vector from `lookAt` to the camera, before it is turned by `heading`. */
  get #offset(): Vector3 {
    const { offsets } = this;
    const along = (this.zoomLevel * (offsets.length - 1)) / (this.levels - 1 || 1);
    const [a, b] = [Math.floor(along), Math.ceil(along)].map((index) => new Vector3(...offsets[index]));
    return a.lerp(b, along % 1);
  }

  /** The camera's right. When it looks straight down, this is taken from another level, or else is +X. */
  get #right(): Vector3 {
    const up = this.#up;
    const others: Vec3[] = [...this.offsets, [0, 0, 1], [0, -1, 0]];
    const sides = [this.#offset.toArray(), ...others].map((back) =>
      up.clone().cross(new Vector3(...back).normalize()),
    );
    return this.#turned(sides.filter((side) => side.length() > 1e-6)[0].normalize());
  }

  #turned(vector: Vector3): Vector3 {
    return vector.applyQuaternion(turnAbout(this.#up.toArray(), this.heading));
  }

  /** The point of the ground at a pixel, relative to `lookAt`. */
  #groundAt([x, y]: Vec2): Vector3 {
    const up = this.#up;
    const eye = this.#turned(this.#offset);
    const units = (2 * this.halfHeight) / (this.height || 1);
    const ray = new Vector3(x * units, -y * units, -this.distance).applyQuaternion(this.rotation);
    const length = -eye.dot(up) / ray.dot(up);
    return eye
      .addScaledVector(ray, length > 0 && length < GROUND_REACH ? length : GROUND_REACH)
      .projectOnPlane(up);
  }

  #shift(step: Vector3): void {
    this.#lookAt = this.#bounded(step.add(new Vector3(...this.lookAt)));
  }

  #bounded(point: Vector3): Vec3 {
    return this.bounds ? pointWithin(point.toArray(), this.bounds) : point.toArray();
  }
}
