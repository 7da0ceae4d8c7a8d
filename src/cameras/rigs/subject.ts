import { Box3, type Matrix4, Vector3 } from 'three/webgpu';
import type { Vec3 } from '../../base.js';

/** The space that something sweeps as a camera orbits it: what a sphere and an upright cylinder share. */
export interface Subject {
  readonly center: Vec3;
  /** The sphere's. */
  readonly radius: number;
  /** The cylinder's radius. */
  readonly girth: number;
}

/** The subject that world points make in the space of `parent`, about their middle or about a point in that space. */
export function subjectOf(points: Vector3[], parent: Matrix4, about?: Vec3): Subject {
  const center = about
    ? new Vector3(...about).applyMatrix4(parent)
    : new Box3().setFromPoints(points).getCenter(new Vector3());
  const up = new Vector3(0, 1, 0).transformDirection(parent);
  const offset = new Vector3();
  // Both are squared until the end.
  let [radius, girth] = [0, 0];
  for (const point of points) {
    radius = Math.max(radius, offset.subVectors(point, center).lengthSq());
    girth = Math.max(girth, offset.cross(up).lengthSq());
  }
  const inverse = parent.clone().invert();
  const scale = inverse.getMaxScaleOnAxis();
  return {
    center: center.applyMatrix4(inverse).toArray(),
    radius: Math.sqrt(radius) * scale,
    girth: Math.sqrt(girth) * scale,
  };
}
