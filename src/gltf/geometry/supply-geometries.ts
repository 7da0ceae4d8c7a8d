import type { GLTFParser } from 'three/addons/loaders/GLTFLoader.js';
import type { BufferGeometry } from 'three/webgpu';
import { prepareGltfGeometries } from '../../utils/three-internals.js';
import type { GltfJson, PrimitiveJson } from '../file/gltf-json.js';
import { readIrregularAccessors } from './accessors.js';
import { keepStrongestJoints } from './joint-sets.js';
import { assignTargets, repairGpuTargets } from './morph-targets.js';
import { arrangeAttributes } from './vertex-layout.js';

/** A vertex that loses less of its weight than this stays close to where it belongs. */
const NOTICEABLE_WEIGHT = 0.2;

/** The meshes as three's loader is to see them. glTF says to skip a primitive that has no positions. */
export function meshesForLoader(json: GltfJson): GltfJson['meshes'] {
  const instanced = new Set(
    json.nodes?.filter(({ extensions }) => extensions?.EXT_mesh_gpu_instancing).map(({ mesh }) => mesh),
  );
  return json.meshes?.map((mesh, index) => ({
    ...mesh,
    primitives: mesh.primitives
      .filter(({ attributes }) => 'POSITION' in attributes)
      .map((primitive) => assignTargets(primitive, json, instanced.has(index))),
  }));
}

/** Has three's parser make each geometry fit for every GPU, before it builds meshes from them. */
export function supplyGeometries(parser: GLTFParser, warn: (message: string) => void): void {
  readIrregularAccessors(parser);
  const prepared = new WeakSet<BufferGeometry>();
  prepareGltfGeometries(parser, (geometry, primitive: PrimitiveJson) => {
    if (prepared.has(geometry)) return;
    prepared.add(geometry);
    if (keepStrongestJoints(geometry) > NOTICEABLE_WEIGHT)
      warn('has vertices that follow more than 4 joints, and moves each with its 4 strongest.');
    repairGpuTargets(geometry, primitive);
    arrangeAttributes(geometry);
  });
}
