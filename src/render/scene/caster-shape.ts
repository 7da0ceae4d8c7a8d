import type { BufferAttribute, InstancedMesh, Material, Object3D, SkinnedMesh } from 'three/webgpu';
import { SharedMesh } from '../../core/shared-mesh.js';

type AnyMesh = Object3D &
  Partial<
    Pick<InstancedMesh, 'instanceMatrix'> &
      Pick<SkinnedMesh, 'skeleton' | 'geometry' | 'material' | 'morphTargetInfluences'>
  >;

function materialOf(object: AnyMesh): (Material & { positionNode?: unknown }) | undefined {
  if (object instanceof SharedMesh) return object.shownMaterial;
  return Array.isArray(object.material) ? object.material[0] : object.material;
}

/** Each place has another weight, so that changes do not cancel out. */
function mixIn(sum: number, values: ArrayLike<number>): number {
  for (let at = 0; at < values.length; at++) sum = sum * 0.9371 + values[at];
  return sum;
}

/** A number that changes when an object's shadow does: with its place, pose, geometry or material. */
export function shapeOf(object: AnyMesh): number {
  const { geometry, skeleton, morphTargetInfluences, instanceMatrix } = object;
  const material = materialOf(object);
  const edits =
    ((geometry?.attributes.position as BufferAttribute | undefined)?.version ?? 0) +
    (instanceMatrix?.version ?? 0);
  let sum = (geometry?.id ?? 0) * 1.37 + edits * 0.0173 + object.layers.mask * 0.00719;
  if (material) sum += material.id * 0.291 + material.version * 0.0531 + material.opacity;
  sum = mixIn(sum, object.matrixWorld.elements);
  if (morphTargetInfluences) sum = mixIn(sum, morphTargetInfluences);
  if (skeleton) for (const bone of skeleton.bones) sum += mixIn(sum % 1, bone.matrixWorld.elements);
  return sum || 1;
}

export function isPlacedByShader(object: AnyMesh): boolean {
  return Boolean(materialOf(object)?.positionNode);
}
