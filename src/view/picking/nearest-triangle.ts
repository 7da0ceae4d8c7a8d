import { DoubleSide, FrontSide, type Ray, type Side, Triangle, Vector3 } from 'three/webgpu';

/** A hit in a geometry's own space. */
export interface LocalHit {
  point: Vector3;
  normal: Vector3;
  /** The indices of the triangle's vertices, and how much each counts at the point. */
  corners: readonly number[];
  weights: Vector3 | null;
}

const point = new Vector3();

/** Keeps the nearest of the triangles that a ray hits. Fill `triangle`, and then call `test()`. */
export class NearestTriangle {
  readonly triangle = new Triangle();
  hit?: LocalHit;

  constructor(
    readonly ray: Ray,
    readonly side: Side,
    /** Only what is nearer than this can still count. */
    public distance = Infinity,
  ) {}

  /** `corners` are the indices of the triangle's vertices. */
  test(...corners: number[]): void {
    const { ray, side, triangle } = this;
    const [first, last] = side === FrontSide ? [triangle.a, triangle.c] : [triangle.c, triangle.a];
    if (!ray.intersectTriangle(first, triangle.b, last, side !== DoubleSide, point)) return;
    const distance = point.distanceTo(ray.origin);
    if (distance >= this.distance) return;
    this.distance = distance;
    this.hit = {
      point: point.clone(),
      normal: triangle.getNormal(new Vector3()),
      corners,
      weights: triangle.getBarycoord(point, new Vector3()),
    };
  }
}
