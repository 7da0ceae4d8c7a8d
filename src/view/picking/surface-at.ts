import { type BufferAttribute, type Mesh, Triangle, Vector2 } from 'three/webgpu';
import { SharedMesh } from '../../core/shared-mesh.js';
import type { LocalHit } from './nearest-triangle.js';

/** Finds the triangle again by its corners, since picking structures number triangles in their own order. */
function materialIndexAt(
  { geometry: { groups, index } }: Mesh,
  [a, b, c]: readonly number[],
): number | undefined {
  const vertexAt = (slot: number): number => (index ? index.getX(slot) : slot);
  return groups.find(({ start, count }) => {
    const end = Math.min(start + count, index?.count ?? a + 1);
    for (let slot = start; slot < end; slot += 3)
      if (vertexAt(slot) === a && vertexAt(slot + 1) === b && vertexAt(slot + 2) === c) return true;
    return false;
  })?.materialIndex;
}

/** The texture coordinates at a hit, and which of several materials is there. */
export function surfaceAt(
  mesh: Mesh,
  { corners, weights }: LocalHit,
): { uv?: Vector2; materialIndex?: number } {
  const [a, b, c] = corners;
  const uvs = mesh.geometry.attributes.uv as BufferAttribute | undefined;
  const hasSeveral = !(mesh instanceof SharedMesh) && Array.isArray(mesh.material);
  return {
    uv: uvs && weights ? Triangle.getInterpolatedAttribute(uvs, a, b, c, weights, new Vector2()) : undefined,
    materialIndex: hasSeveral ? materialIndexAt(mesh, corners) : undefined,
  };
}
