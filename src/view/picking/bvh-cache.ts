import type { MeshBVH } from 'three-mesh-bvh';
import type { BufferGeometry } from 'three/webgpu';
import { geometryState, isSameState } from './geometry-state.js';

/** Smaller meshes are scanned in well under a millisecond, and need no BVH. */
const BVH_TRIANGLES = 20_000;
/** A geometry that keeps changing would outdate each tree before it paid off, so it must first hold still. */
const STILL_MS = 500;

interface Entry {
  readonly state: unknown[];
  /** When its tree may be built; Infinity once that has begun. */
  buildAt: number;
  bvh?: MeshBVH;
}

const entries = new WeakMap<BufferGeometry, Entry>();

/** The BVH of a geometry as it is now, if that is ready. Asking starts to build it. */
export function bvhOf(
  geometry: BufferGeometry,
  track: (work: Promise<unknown>) => void,
): MeshBVH | undefined {
  const corners = Math.min(geometry.drawRange.count, (geometry.index ?? geometry.attributes.position).count);
  if (corners < BVH_TRIANGLES * 3) return undefined;
  const state = geometryState(geometry);
  const known = entries.get(geometry);
  const isCurrent = known && isSameState(known.state, state);
  const entry: Entry = isCurrent ? known : { state, buildAt: known ? performance.now() + STILL_MS : 0 };
  entries.set(geometry, entry);
  if (performance.now() >= entry.buildAt) {
    entry.buildAt = Infinity;
    const built = import('./bvh.js').then(async ({ buildBvh }) => (entry.bvh = await buildBvh(geometry)));
    // Where workers are refused, scanning goes on giving the same answers.
    track(built.catch(() => undefined));
  }
  return entry.bvh;
}
