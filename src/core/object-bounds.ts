import type { Box3, BufferGeometry, Object3D } from 'three/webgpu';
import { SharedMesh } from './shared-mesh.js';

interface Bounded extends Object3D {
  geometry?: BufferGeometry;
  boundingBox?: Box3 | null;
  computeBoundingBox?(): void;
}

/** An object's own `boundingBox` comes first: shaders may place it far from its geometry. */
function localBounds(object: Bounded): Box3 | undefined {
  if (object.boundingBox === null) object.computeBoundingBox?.();
  if (object.boundingBox) return object.boundingBox;
  const { geometry } = object;
  if (geometry && !geometry.boundingBox && geometry.hasAttribute('position')) geometry.computeBoundingBox();
  return geometry?.boundingBox ?? undefined;
}

/** Writes an object's world box. Returns false when it has none, or none that is finite. */
export function worldBounds(object: Object3D, target: Box3): boolean {
  const local = localBounds(object);
  if (!local || local.isEmpty()) return false;
  const { min, max } = local;
  const m = object.matrixWorld.elements;
  const cx = (min.x + max.x) / 2;
  const cy = (min.y + max.y) / 2;
  const cz = (min.z + max.z) / 2;
  const hx = max.x - cx;
  const hy = max.y - cy;
  const hz = max.z - cz;
  // A billboard may point anywhere, so it needs the box around all its turns.
  const turning = object instanceof SharedMesh && object.billboard;
  const reach = turning
    ? object.matrixWorld.getMaxScaleOnAxis() * (Math.hypot(cx, cy, cz) + Math.hypot(hx, hy, hz))
    : 0;
  let sum = 0;
  for (let axis = 0; axis < 3; axis++) {
    const center = m[12 + axis] + (turning ? 0 : m[axis] * cx + m[4 + axis] * cy + m[8 + axis] * cz);
    const half = reach || Math.abs(m[axis]) * hx + Math.abs(m[4 + axis]) * hy + Math.abs(m[8 + axis]) * hz;
    target.min.setComponent(axis, center - half);
    target.max.setComponent(axis, center + half);
    sum += center + half;
  }
  return Number.isFinite(sum);
}
