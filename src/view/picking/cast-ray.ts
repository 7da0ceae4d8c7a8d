import type { MeshBVH } from 'three-mesh-bvh';
import {
  type BufferAttribute,
  type BufferGeometry,
  type Material,
  Matrix3,
  Matrix4,
  Mesh,
  type Object3D,
  Ray,
  type Raycaster,
  type Side,
  type SkinnedMesh,
  type Vector3,
} from 'three/webgpu';
import { SharedMesh } from '../../core/shared-mesh.js';
import { matrixSeenBy } from '../../render/scene/billboard.js';
import { type LocalHit, scanTriangles } from './scan-triangles.js';

export interface ObjectHit {
  object: Object3D;
  point: Vector3;
  normal: Vector3;
  /** Along the ray from its origin. An orthographic camera also sees what is behind that. */
  distance: number;
}

/** Smaller meshes are scanned in well under a millisecond, and need no BVH. */
const BVH_TRIANGLES = 20_000;

const trees = new WeakMap<BufferGeometry, { version: number; bvh?: MeshBVH }>();
const inverse = new Matrix4();
const localRay = new Ray();

/** The geometry's BVH if it is ready. The first call starts building it. */
function bvhOf(geometry: BufferGeometry, track: (work: Promise<unknown>) => void): MeshBVH | undefined {
  const position = geometry.getAttribute('position');
  const corners = Math.min(geometry.drawRange.count, geometry.index?.count ?? position.count);
  if (corners < BVH_TRIANGLES * 3) return undefined;
  const version = ((position as BufferAttribute).version || 0) + (geometry.index?.version ?? 0);
  const known = trees.get(geometry);
  // A geometry that changes would outdate each tree before it paid off.
  if (known) return known.version === version ? known.bvh : undefined;
  const entry: { version: number; bvh?: MeshBVH } = { version };
  trees.set(geometry, entry);
  const built = import('./bvh.js').then(async ({ buildBvh }) => (entry.bvh = await buildBvh(geometry)));
  // Where workers are refused, scanning goes on giving the same answers.
  track(built.catch(() => undefined));
  return undefined;
}

export function materialOf(object: Object3D): Material | undefined {
  return object instanceof SharedMesh ? object.shownMaterial : [(object as Partial<Mesh>).material].flat()[0];
}

/** Whether the triangles are where the geometry and the world matrix say. */
function isRigid(object: Object3D): object is Mesh {
  if (!(object instanceof Mesh) || object.morphTargetInfluences) return false;
  return object.raycast === SharedMesh.prototype.raycast || object.raycast === Mesh.prototype.raycast;
}

function castByThree(object: Object3D, raycaster: Raycaster): ObjectHit | undefined {
  // Not `instanceof`, which would put the class into every page's download.
  const skinned = object as SkinnedMesh;
  if (skinned.isSkinnedMesh) {
    skinned.computeBoundingBox();
    skinned.computeBoundingSphere();
  }
  // three's rays see nothing behind their origin.
  const behind = Math.min(0, raycaster.near);
  const { ray, near, far } = raycaster;
  Object.assign(raycaster, { ray: ray.clone().recast(behind), near: near - behind, far: far - behind });
  const hit = raycaster.intersectObject(object, !('geometry' in object)).at(0);
  Object.assign(raycaster, { ray, near, far });
  if (!hit) return undefined;
  const normal = hit.face?.normal
    .clone()
    .applyNormalMatrix(new Matrix3().getNormalMatrix(hit.object.matrixWorld));
  return { ...hit, distance: hit.distance + behind, normal: normal ?? ray.direction.clone().negate() };
}

function searchBvh(bvh: MeshBVH, ray: Ray, side: Side): LocalHit | undefined {
  const hit = bvh.raycastFirst(ray, side);
  return hit?.face ? { point: hit.point, normal: hit.face.normal } : undefined;
}

function castAtMesh(
  mesh: Mesh,
  raycaster: Raycaster,
  track: (work: Promise<unknown>) => void,
): ObjectHit | undefined {
  const matrix = mesh instanceof SharedMesh ? matrixSeenBy(mesh, raycaster.camera) : mesh.matrixWorld;
  const side = materialOf(mesh)?.side;
  if (side === undefined || matrix.determinant() === 0 || !mesh.geometry.hasAttribute('position'))
    return undefined;
  localRay.copy(raycaster.ray).recast(raycaster.near).applyMatrix4(inverse.copy(matrix).invert());
  const bvh = bvhOf(mesh.geometry, track);
  const hit = bvh ? searchBvh(bvh, localRay, side) : scanTriangles(mesh.geometry, localRay, side);
  if (!hit) return undefined;
  const point = hit.point.applyMatrix4(matrix);
  const normal = hit.normal.applyNormalMatrix(new Matrix3().getNormalMatrix(matrix));
  const { origin, direction } = raycaster.ray;
  return { object: mesh, point, normal, distance: point.clone().sub(origin).dot(direction) };
}

/** Where a ray first meets one object. The normal faces the ray. */
export function castRay(
  object: Object3D,
  raycaster: Raycaster,
  track: (work: Promise<unknown>) => void,
): ObjectHit | undefined {
  const hit = isRigid(object) ? castAtMesh(object, raycaster, track) : castByThree(object, raycaster);
  if (!hit || hit.distance > raycaster.far) return undefined;
  if (hit.normal.dot(raycaster.ray.direction) > 0) hit.normal.negate();
  return hit;
}
