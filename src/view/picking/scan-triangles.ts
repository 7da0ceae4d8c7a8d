import { type BufferGeometry, type Ray, type Side, Vector3 } from 'three/webgpu';
import { type LocalHit, NearestTriangle } from './nearest-triangle.js';

let outcodes = new Uint8Array(0);

/** For each vertex, its side of two planes that cross along the ray: one bit for each strict side. */
function classify(geometry: BufferGeometry, { origin, direction }: Ray): Uint8Array {
  const position = geometry.getAttribute('position');
  const across = new Vector3(...(Math.abs(direction.x) < 0.7 ? [1, 0, 0] : [0, 1, 0])).cross(direction);
  const { x: ux, y: uy, z: uz } = across;
  const { x: vx, y: vy, z: vz } = across.cross(direction);
  const codes = position.count <= outcodes.length ? outcodes : (outcodes = new Uint8Array(position.count));
  for (let i = 0; i < position.count; i++) {
    const x = position.getX(i) - origin.x;
    const y = position.getY(i) - origin.y;
    const z = position.getZ(i) - origin.z;
    const u = x * ux + y * uy + z * uz;
    const v = x * vx + y * vy + z * vz;
    codes[i] = (u > 0 ? 1 : u < 0 ? 2 : 0) | (v > 0 ? 4 : v < 0 ? 8 : 0);
  }
  return codes;
}

/**
 * The nearest hit, with no structure built. Triangles wholly on one side of the ray are rejected
 * by a look-up, which keeps the first touch on a huge mesh quick while its BVH is on the way.
 */
export function scanTriangles(geometry: BufferGeometry, ray: Ray, side: Side): LocalHit | undefined {
  const codes = classify(geometry, ray);
  const position = geometry.getAttribute('position');
  const index = geometry.index?.array;
  const { start, count } = geometry.drawRange;
  const end = Math.min(start + count, index?.length ?? position.count);
  const nearest = new NearestTriangle(ray, side);
  for (let i = start; i + 2 < end; i += 3) {
    const a = index ? index[i] : i;
    const b = index ? index[i + 1] : i + 1;
    const c = index ? index[i + 2] : i + 2;
    if (codes[a] & codes[b] & codes[c]) continue;
    nearest.triangle.setFromAttributeAndIndices(position, a, b, c);
    nearest.test(a, b, c);
  }
  return nearest.hit;
}
