import { Box3, MathUtils, Quaternion, Vector3 } from 'three/webgpu';
import { angle, number, type Vec2, type Vec3, type Vec4, vector } from '../../base.js';
import { type Angles, anglesOf, angleWithin, rotationOf } from './angles.js';
import { argument, type Point } from './argument.js';
import { pointWithin, RADIANS, Rig, turnAbout } from './rig.js';
import type { Subject } from './subject.js';

/** Where to look, and from how far, to see all of something. */
export interface Fit {
  center: Vec3;
  distance: number;
}

/** The room that a fit leaves around its subject. */
const MARGIN = 1.2;
/** The room around a subject whose shape is known. It is enough for a soft shadow on the ground. */
const CLOSE_MARGIN = 1.08;

/**
 * The maths of `<orbit-camera>`, with no DOM: eye = center + orientation * (0, 0, distance).
 * Limits apply when the state is read, so the order in which it is set does not matter.
 */
export class Arcball extends Rig {
  /** Two opposite corners of a box that the centre stays in. */
  bounds: Vec3[] | null = null;
  /** The least distance. */
  minDistance = 0.01;
  /** The greatest distance. */
  maxDistance = 1e6;
  /** The least pitch; with neither limit it passes over the poles. */
  minPitch: number | null = null;
  /** The greatest pitch. */
  maxPitch: number | null = null;
  /** The least yaw. With either limit of yaw, it does not pass over the poles unless those of pitch say so. */
  minYaw: number | null = null;
  /** The greatest yaw. When it is below `minYaw`, the range runs through 180. */
  maxYaw: number | null = null;

  #center: Vec3 = [0, 0, 0];
  #distance = 5;
  #rotation = new Quaternion();
  /** The angles last asked for, so that a yaw of 270 does not read back as -90. */
  #asked: Angles = [0, 0];

  /** Takes any of the properties that can be set. */
  constructor(state: Partial<Arcball> = {}) {
    super();
    Object.assign(this, state);
  }

  /** The point that it looks at. */
  get center(): Vec3 {
    return this.bounds ? pointWithin(this.#center, this.bounds) : this.#center;
  }

  set center(center: Vec3) {
    this.#center = center;
  }

  /** How far the eye is from the centre. */
  get distance(): number {
    return MathUtils.clamp(this.#distance, this.minDistance, this.maxDistance);
  }

  set distance(distance: number) {
    this.#distance = distance;
  }

  /** A unit quaternion, `x y z w`. */
  get orientation(): Vec4 {
    return this.rotation.toArray();
  }

  set orientation(orientation: Readonly<Vec4>) {
    // Normalising twice may change the last digit, and two cameras that copy each other would never rest.
    if (Math.abs(this.#rotation.fromArray(orientation).length() - 1) > 1e-12) this.#rotation.normalize();
    this.#asked = [0, 0];
  }

  /** The turn about Y in degrees. More takes the eye to the left. */
  get yaw(): number {
    const range = this.yawRange;
    return range ? angleWithin(this.#angles[0], range) : this.#angles[0];
  }

  set yaw(yaw: number) {
    this.#rotation = rotationOf((this.#asked = [yaw, this.#angles[1]]));
  }

  /** The height of the eye above the horizon, in degrees. */
  get pitch(): number {
    return this.#allowed(this.#angles[1]);
  }

  set pitch(pitch: number) {
    this.#rotation = rotationOf((this.#asked = [this.#angles[0], pitch]));
  }

  /** Where the camera is. */
  get eye(): Vec3 {
    return this.#fromCenter(0, 0, this.distance);
  }

  /** @internal The limits of the yaw in rising order, if it has any. */
  get yawRange(): Vec2 | undefined {
    if ((this.minYaw ?? this.maxYaw) === null) return undefined;
    const [min, max] = [this.minYaw ?? -180, this.maxYaw ?? 180];
    return [min, max < min ? min + MathUtils.euclideanModulo(max - min, 360) : max];
  }

  /** @internal */
  get rotation(): Quaternion {
    const [yaw, pitch] = this.#angles;
    const level: Vec3 = [Math.cos(yaw * RADIANS), 0, Math.sin(yaw * RADIANS)];
    const rotation = turnAbout(level, pitch - this.#allowed(pitch)).multiply(this.#rotation);
    return this.yawRange ? rotation.premultiply(rotationOf([this.yaw - yaw, 0])) : rotation;
  }

  /** Turns by these degrees: about the world's Y, and about the camera's own X. */
  orbit(yaw: number, pitch: number): void {
    [yaw, pitch] = argument('orbit', vector(2, angle()), [yaw, pitch]);
    const { rotation, pitch: from, yaw: fromYaw, yawRange } = this;
    const to = this.#allowed(from + pitch);
    if (yawRange) {
      this.#asked[0] = MathUtils.clamp(fromYaw + yaw, ...yawRange);
      yaw = this.#asked[0] - fromYaw;
    }
    rotation.premultiply(rotationOf([yaw, 0])).multiply(rotationOf([0, to - from]));
    this.#rotation = rotation.normalize();
    if (this.#limited) this.#asked[1] = to;
  }

  /** Slides the scene to the right and the centre up, in world units. */
  panWorld(right: number, up: number): void {
    [right, up] = argument('panWorld', vector(2), [right, up]);
    this.center = this.#fromCenter(-right, up, 0);
  }

  /** Slides the scene as a drag by this many px would. */
  panPixels(dx: number, dy: number): void {
    [dx, dy] = argument('panPixels', vector(2), [dx, dy]);
    const units = this.height > 0 ? (2 * this.halfHeight) / this.height : 0;
    this.panWorld(dx * units, dy * units);
  }

  /** Multiplies the distance. */
  zoomByFactor(factor: number): void {
    this.#zoomTo(this.distance * argument('zoomByFactor', number(), factor));
  }

  /** @internal Multiplies the distance, while what is at a pixel stays there. Pixels count from the middle. */
  zoomAt(factor: number, [x, y]: Vec2): void {
    const before = this.distance;
    this.zoomByFactor(factor);
    const shift = 1 - before / this.distance;
    if (x || y) this.panPixels(x * shift, y * shift);
  }

  /** Adds to the distance. */
  zoomByDelta(delta: number): void {
    this.#zoomTo(this.distance + argument('zoomByDelta', number(), delta));
  }

  /** The centre and distance that show all of a sphere. Changes nothing. */
  fitSphere(center: Point, radius: number): Fit {
    const half = Math.atan(Math.tan((this.fov * RADIANS) / 2) * Math.min(1, this.aspect));
    const reach = Math.max(MARGIN / Math.tan(half), 1 / Math.sin(half));
    return {
      center: argument('fitSphere', vector(3), center),
      distance: argument('fitSphere', number({ min: 0 }), radius) * reach,
    };
  }

  /** The fit of the sphere around a box. Changes nothing. */
  fitBox(min: Point, max: Point): Fit {
    const [a, b] = [min, max].map((corner) => new Vector3(...argument('fitBox', vector(3), corner)));
    const radius = a.distanceTo(b) / 2;
    return this.fitSphere(a.lerp(b, 0.5), radius);
  }

  /** @internal A close fit that shows all of a subject at every yaw and pitch. */
  fitSubject({ center, radius, girth }: Subject): Fit {
    const half = (this.fov * RADIANS) / 2;
    const slope = Math.tan(half) * this.aspect;
    // A camera that leans to one side sees some of the subject's height as width.
    const leans = Math.abs(new Vector3(1, 0, 0).applyQuaternion(this.rotation).y) > 1e-6;
    // A side of the view touches the subject this far from the middle.
    const aside = Math.min(leans ? radius : girth, radius / Math.hypot(1, slope));
    const forWidth = aside / slope + Math.sqrt(radius ** 2 - aside ** 2);
    return { center, distance: CLOSE_MARGIN * Math.max(radius / Math.sin(half), forWidth) };
  }

  /** Shows all of a sphere, keeping the orientation. */
  frameSphere(center: Point, radius: number): void {
    Object.assign(this, this.fitSphere(center, radius));
  }

  /** Shows all of a box, keeping the orientation. */
  frameBox(min: Point, max: Point): void {
    Object.assign(this, this.fitBox(min, max));
  }

  /** Frames the box from the origin to these extents, with clip planes that show all of it. */
  centerOnDomain(x: number, y: number, z: number): void {
    const corner = new Vector3(...argument('centerOnDomain', vector(3), [x, y, z]));
    this.frameBox([0, 0, 0], corner);
    this.domain = new Box3().setFromPoints([new Vector3(), corner]);
    this.near = this.far = 'auto';
  }

  get #angles(): Angles {
    return anglesOf(this.#rotation, this.#asked);
  }

  get #limited(): boolean {
    return (this.minPitch ?? this.maxPitch ?? this.minYaw ?? this.maxYaw) !== null;
  }

  #allowed(pitch: number): number {
    // Over a pole lies the side that the limits of yaw are there to hide.
    const end = this.yawRange ? 90 : 180;
    return this.#limited ? MathUtils.clamp(pitch, this.minPitch ?? -end, this.maxPitch ?? end) : pitch;
  }

  #zoomTo(distance: number): void {
    this.#distance = MathUtils.clamp(distance, this.minDistance, this.maxDistance);
  }

  #fromCenter(x: number, y: number, z: number): Vec3 {
    return new Vector3(x, y, z)
      .applyQuaternion(this.rotation)
      .add(new Vector3(...this.center))
      .toArray();
  }
}
