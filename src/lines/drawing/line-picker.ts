import {
  Box3,
  Line3,
  MathUtils,
  Matrix4,
  type PerspectiveCamera,
  type Raycaster,
  Sphere,
  Vector3,
} from 'three/webgpu';
import {
  BEFORE,
  END,
  HEAD_LENGTH,
  HEAD_LENGTH_PER_WIDTH,
  HEAD_SLOPE,
  Link,
  START,
  STRIDE,
} from './segments.js';

/** How a line is seen. Sizes are in CSS px. */
export interface LineSight {
  readonly matrixWorld: Matrix4;
  readonly width: number;
  readonly pictureHeight: number;
}

/** How near the pointer must come to the middle of a thin line, in CSS px. */
const LEAST_REACH = 4;
/** So many segments in a row share one bounding sphere. */
const GROUP_SIZE = 64;

const toView = new Matrix4();
const [inView, onScreen] = [new Line3(), new Line3()];
const [scratch, pointer] = [new Vector3(), new Vector3()];
const sphere = new Sphere();

/** Moves the end of a segment that is behind the near plane onto it. Returns whether anything is left. */
function cutAtNearPlane({ start, end }: Line3, z: number): boolean {
  if (start.z > z && end.z > z) return false;
  if (start.z > z) start.lerp(end, (z - start.z) / (end.z - start.z));
  else if (end.z > z) end.lerp(start, (z - end.z) / (start.z - end.z));
  return true;
}

/** Finds the point of a line that is nearest to the pointer on screen. It holds for one state of the records. */
export class LinePicker {
  readonly #records: Float32Array;
  readonly #count: number;
  readonly #groups: Sphere[] = [];

  constructor(records: Float32Array, count: number) {
    this.#records = records;
    this.#count = count;
    const box = new Box3();
    for (let first = 0; first < count; first += GROUP_SIZE) {
      box.makeEmpty();
      for (let i = first; i < Math.min(count, first + GROUP_SIZE); i++) {
        box.expandByPoint(scratch.fromArray(records, i * STRIDE + START));
        box.expandByPoint(scratch.fromArray(records, i * STRIDE + END));
      }
      this.#groups.push(box.getBoundingSphere(new Sphere()));
    }
  }

  /** The point in world space, and how far along the ray the line's front is there. */
  pick(raycaster: Raycaster, sight: LineSight): { point: Vector3; distance: number } | undefined {
    const { ray } = raycaster;
    const camera = raycaster.camera as PerspectiveCamera;
    const { projectionMatrix, matrixWorldInverse } = camera;
    const { elements } = projectionMatrix;
    const wAt = (z: number): number => elements[11] * z + elements[15];
    const pixelsPerUnit = (Math.abs(elements[5]) * sight.pictureHeight) / 2;
    const project = ({ x, y, z }: Vector3, target: Vector3): Vector3 =>
      target.set(x, y, 0).multiplyScalar(pixelsPerUnit / wAt(z));
    const reach = Math.max(LEAST_REACH, sight.width / 2);
    const headLength = HEAD_LENGTH + HEAD_LENGTH_PER_WIDTH * sight.width;
    toView.multiplyMatrices(matrixWorldInverse, sight.matrixWorld);
    project(ray.at(1, pointer).applyMatrix4(matrixWorldInverse), pointer);

    const nearest = new Vector3();
    let least = Infinity;
    const test = (at: number): void => {
      inView.start.fromArray(this.#records, at + START).applyMatrix4(toView);
      inView.end.fromArray(this.#records, at + END).applyMatrix4(toView);
      if (!cutAtNearPlane(inView, -camera.near)) return;
      project(inView.start, onScreen.start);
      project(inView.end, onScreen.end);
      const isHead = this.#records[at + BEFORE + 3] === Link.head;
      if (isHead) onScreen.start.sub(onScreen.end).setLength(headLength).add(onScreen.end);
      const share = onScreen.distanceSq() > 0 ? onScreen.closestPointToPointParameter(pointer, true) : 0;
      const apart = onScreen.at(share, scratch).distanceTo(pointer);
      if (apart >= least || apart > (isHead ? headLength * HEAD_SLOPE * (1 - share) : reach)) return;
      const [first, last] = [wAt(inView.start.z), wAt(inView.end.z)];
      least = apart;
      inView.at(isHead ? 1 : (share * first) / MathUtils.lerp(last, first, share), nearest);
    };
    const rayInView = ray.clone().applyMatrix4(matrixWorldInverse);
    this.#groups.forEach((group, index) => {
      const { center, radius } = sphere.copy(group).applyMatrix4(toView);
      const slack = (Math.max(0, wAt(center.z - radius)) * (reach + headLength)) / pixelsPerUnit;
      if (scratch.subVectors(center, rayInView.origin).cross(rayInView.direction).length() > radius + slack)
        return;
      const end = Math.min(this.#count, (index + 1) * GROUP_SIZE);
      for (let i = index * GROUP_SIZE; i < end; i++) test(i * STRIDE);
    });
    if (least === Infinity) return undefined;
    // The pointer may be beside the line, where a surface that the line lies on is a little nearer.
    const lift = (wAt(nearest.z) * 2 * reach) / pixelsPerUnit;
    const point = nearest.applyMatrix4(camera.matrixWorld);
    return { point, distance: scratch.subVectors(point, ray.origin).dot(ray.direction) - lift };
  }
}
