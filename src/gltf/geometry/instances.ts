import type { GLTFParser } from 'three/addons/loaders/GLTFLoader.js';
import { InstancedBufferAttribute, Matrix4, Quaternion, Vector3 } from 'three/webgpu';
import { adaptGltfMaterial, loadGltfEntry } from '../../utils/three-internals.js';
import type { Drawable, Instances } from '../file/gltf-file.js';
import { type Attribute, isSurfaceAttribute, shallowCopy, toFloats, withoutGaps } from './attributes.js';

/** Of a GPU's 16 vertex attributes, instances take 5, and 4 more when they turn tangents. */
const MAX_ATTRIBUTES_WITH_TANGENTS = 7;

/** Reads a node's `EXT_mesh_gpu_instancing`. three's loader would skip it for lines and points. */
export async function readInstances(
  parser: GLTFParser,
  accessors: Record<string, number> = {},
): Promise<Instances | undefined> {
  const loading = Object.entries(accessors).map(
    async ([name, index]) => [name, await loadGltfEntry(parser, 'accessor', index)] as const,
  );
  if (loading.length === 0) return undefined;
  const entries = await Promise.all(loading);
  const count = Math.min(...entries.map(([, attribute]) => attribute.count));
  const attributes: Partial<Record<string, Attribute>> = Object.fromEntries(entries);
  const { TRANSLATION, ROTATION, SCALE, _COLOR_0, ...custom } = attributes;

  const matrices = new Float32Array(count * 16);
  const [matrix, position, rotation] = [new Matrix4(), new Vector3(), new Quaternion()];
  const scale = new Vector3(1, 1, 1);
  let someMirrored = false;
  for (let i = 0; i < count; i++) {
    if (TRANSLATION) position.fromBufferAttribute(TRANSLATION, i);
    // A quantized rotation is not quite of unit length, and would scale the instance.
    if (ROTATION) rotation.fromBufferAttribute(ROTATION, i).normalize();
    if (SCALE) scale.fromBufferAttribute(SCALE, i);
    someMirrored ||= scale.x * scale.y * scale.z < 0;
    matrix.compose(position, rotation, scale).toArray(matrices, i * 16);
  }
  return {
    matrices,
    someMirrored,
    colors: _COLOR_0 && toFloats(_COLOR_0, 3),
    custom: custom as Instances['custom'],
  };
}

/** Gives a primitive the custom attributes of its instances, and makes room for their matrices. */
export function adaptToInstances(parser: GLTFParser, template: Drawable, { custom }: Instances): void {
  const names = Object.keys(template.geometry.attributes).filter(isSurfaceAttribute);
  const isCrowded = names.includes('tangent') && names.length > MAX_ATTRIBUTES_WITH_TANGENTS;
  if (!isCrowded && Object.keys(custom).length === 0) return;
  const geometry = (template.geometry = shallowCopy(template.geometry));
  for (const [name, attribute] of Object.entries(custom)) {
    const { array, itemSize, normalized } = withoutGaps(attribute);
    geometry.setAttribute(name, new InstancedBufferAttribute(array, itemSize, normalized));
  }
  if (!isCrowded) return;
  // The material then derives its tangents from the texture coordinates.
  geometry.deleteAttribute('tangent');
  adaptGltfMaterial(parser, template);
}
