import { Matrix4, Vector3 } from 'three/webgpu';
import type { Vec3 } from '../../base.js';

/** The rotation that takes a mesh's front to +Z. It is the inverse of the shader's rotation toward the same direction. */
export function frontToZ(forward: Vec3): Matrix4 {
  const ahead = new Vector3(...forward).normalize();
  if (ahead.lengthSq() === 0) ahead.set(0, 1, 0);
  const level = new Vector3(0, 1, 0).cross(ahead);
  const side = level.lengthSq() > 1e-10 ? level.normalize() : new Vector3(1, 0, 0);
  return new Matrix4().makeBasis(side, ahead.clone().cross(side), ahead).transpose();
}
