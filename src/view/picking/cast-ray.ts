import {
  Matrix3,
  Matrix4,
  Mesh,
  type Object3D,
  Ray,
  type Raycaster,
  type Side,
  type SkinnedMesh,
  Triangle,
  type Vector2,
  Vector3,
} from 'three/webgpu';
import { shownMaterialOf } from '../../core/material-override.js';
import { hasOption } from '../../core/object-options.js';
import { SharedMesh } from '../../core/shared-mesh.js';
import { matrixSeenBy } from '../../render/scene/billboard.js';
import { isShown } from '../../utils/objects.js';
import { bvhOf } from './bvh-cache.js';
import type { LocalHit } from './nearest-triangle.js';
import { surfaceAt } from './surface-at.js';
import { scanTriangles } from './scan-triangles.js';

export interface ObjectHit {
  object: Object3D;
  point: Vector3;
  normal: Vector3;
  uv?: Vector2;
  instanceId?: number;
  /** Which of several materials the surface has. */
  materialIndex?: number;
  /** Along the ray from its origin. An orthographic camera also sees what is behind that. */
  distance: number;
}

/** Makes the view wait for some work that a ray has begun. */
type Track = (work: Promise<unknown>) => void;

const inverse = new Matrix4();
const localRay = new Ray();
const rayEnd = new Vector3();

let deformedCode: typeof import('./cast-deformed.js') | undefined;
let deformedLoad: Promise<unknown> | undefined;

/** The load of the code that casts rays at this object quickly, if it needs that and it is not here. Never rejects. */
export function loadCodeFor(object: Object3D): Promise<unknown> | undefined {
  if (deformedCode || !isDeformed(object)) return undefined;
  return (deformedLoad ??= import('./cast-deformed.js').then((code) => (deformedCode = code), reportError));
}

/** Whether the mesh has no `raycast` of its own, which would know better where its triangles are. */
function isPlainMesh(object: Object3D): object is Mesh {
  return object instanceof Mesh && object.raycast === Mesh.prototype.raycast;
}

/** Not by `instanceof`, which would put the class of skinned meshes into every page's download. */
function isDeformed(object: Object3D): object is Mesh {
  if (isPlainMesh(object)) return object.morphTargetInfluences !== undefined;
  return 'isSkinnedMesh' in object && !('isInstancedMesh' in object) && !Object.hasOwn(object, 'raycast');
}

function castByThree(object: Object3D, raycaster: Raycaster): ObjectHit | undefined {
  const skinned = object as SkinnedMesh;
  if (skinned.isSkinnedMesh) {
    skinned.computeBoundingBox();
    skinned.computeBoundingSphere();
  }
  // three's rays see nothing behind their origin.
  const behind = Math.min(0, raycaster.near);
  const { ray, near, far } = raycaster;
  Object.assign(raycaster, { ray: ray.clone().recast(behind), near: near - behind, far: far - behind });
  // three's rays also hit what is hidden.
  const hit = raycaster
    .intersectObject(object, !('geometry' in object))
    .find((found) => isShown(found.object) && hasOption(found.object, 'pickable'));
  Object.assign(raycaster, { ray, near, far });
  if (!hit) return undefined;
  const normal = hit.face?.normal
    .clone()
    .applyNormalMatrix(new Matrix3().getNormalMatrix(hit.object.matrixWorld));
  return {
    ...hit,
    distance: hit.distance + behind,
    normal: normal ?? ray.direction.clone().negate(),
    materialIndex: hit.face?.materialIndex,
  };
}

function castRigid({ geometry }: Mesh, side: Side, track: Track): LocalHit | undefined {
  const bvh = bvhOf(geometry, track);
  if (!bvh) return scanTriangles(geometry, localRay, side);
  const hit = bvh.raycastFirst(localRay, side);
  if (!hit?.face) return undefined;
  const { a, b, c, normal } = hit.face;
  const triangle = new Triangle().setFromAttributeAndIndices(geometry.attributes.position, a, b, c);
  return {
    point: hit.point,
    normal,
    corners: [a, b, c],
    weights: triangle.getBarycoord(hit.point, new Vector3()),
  };
}

/** How far `localRay` goes. A label's ray ends at the label, and need not search what lies behind. */
function localLength({ ray, far }: Raycaster): number {
  return ray.at(far, rayEnd).applyMatrix4(inverse).distanceTo(localRay.origin);
}

function castAtMesh(mesh: Mesh, raycaster: Raycaster, track: Track): ObjectHit | undefined {
  const matrix = mesh instanceof SharedMesh ? matrixSeenBy(mesh, raycaster.camera) : mesh.matrixWorld;
  const side = shownMaterialOf(mesh)?.side;
  if (side === undefined || matrix.determinant() === 0 || !mesh.geometry.hasAttribute('position'))
    return undefined;
  localRay.copy(raycaster.ray).recast(raycaster.near).applyMatrix4(inverse.copy(matrix).invert());
  const hit = isDeformed(mesh)
    ? deformedCode?.castDeformed(mesh, localRay, side, localLength(raycaster))
    : castRigid(mesh, side, track);
  if (!hit) return undefined;
  const point = hit.point.applyMatrix4(matrix);
  const normal = hit.normal.applyNormalMatrix(new Matrix3().getNormalMatrix(matrix));
  const { origin, direction } = raycaster.ray;
  const distance = point.clone().sub(origin).dot(direction);
  return { object: mesh, point, normal, distance, ...surfaceAt(mesh, hit) };
}

/** Where a ray first meets one object. The normal faces the ray. */
export function castRay(object: Object3D, raycaster: Raycaster, track: Track): ObjectHit | undefined {
  const loading = loadCodeFor(object);
  if (loading) track(loading);
  const isKnown = !loading && (isDeformed(object) || isPlainMesh(object));
  const hit = isKnown ? castAtMesh(object, raycaster, track) : castByThree(object, raycaster);
  if (!hit || hit.distance > raycaster.far) return undefined;
  if (hit.normal.dot(raycaster.ray.direction) > 0) hit.normal.negate();
  return hit;
}
