import type {
  BufferAttribute,
  InstancedMesh,
  MeshBasicMaterial,
  NodeMaterial,
  Object3D,
  SkinnedMesh,
} from 'three/webgpu';
import { shownMaterialOf } from '../../core/material-override.js';
import { glassFactor } from '../shading/see-through.js';

type AnyMesh = Object3D &
  Partial<
    Pick<InstancedMesh, 'instanceMatrix'> &
      Pick<SkinnedMesh, 'skeleton' | 'geometry' | 'morphTargetInfluences'>
  >;

/** Each place has another weight, so that changes do not cancel out. */
function mixIn(sum: number, values: ArrayLike<number>): number {
  for (let at = 0; at < values.length; at++) sum = sum * 0.9371 + values[at];
  return sum;
}

/** A number that changes when an object's shadow does: with its place, pose, geometry or material. */
export function shapeOf(object: AnyMesh): number {
  const { geometry, skeleton, morphTargetInfluences, instanceMatrix } = object;
  const material = shownMaterialOf(object);
  const edits =
    ((geometry?.attributes.position as BufferAttribute | undefined)?.version ?? 0) +
    (instanceMatrix?.version ?? 0);
  let sum = (geometry?.id ?? 0) * 1.37 + edits * 0.0173 + object.layers.mask * 0.00719;
  if (material)
    sum += material.id * 0.291 + material.version * 0.0531 + material.opacity * glassFactor(material);
  // An image's holes are in the shadow too.
  const { map, alphaTest = 0 } = (material ?? {}) as Partial<MeshBasicMaterial>;
  if (map && (alphaTest > 0 || material?.transparent))
    sum = mixIn(sum + alphaTest + map.version * 0.0371, map.matrix.elements);
  sum = mixIn(sum, object.matrixWorld.elements);
  if (morphTargetInfluences) sum = mixIn(sum, morphTargetInfluences);
  if (skeleton) for (const bone of skeleton.bones) sum += mixIn(sum % 1, bone.matrixWorld.elements);
  return sum || 1;
}

export function isPlacedByShader(object: AnyMesh): boolean {
  return Boolean((shownMaterialOf(object) as Partial<NodeMaterial> | undefined)?.positionNode);
}
