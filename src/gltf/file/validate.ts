import type { BufferGeometry } from 'three/webgpu';
import { quote } from '../../utils/errors.js';
import { COMPONENT_ARRAYS, COMPONENTS, type GltfJson, keyframeSize } from './gltf-json.js';

const MATERIAL_EXTENSIONS = [
  'anisotropy',
  'clearcoat',
  'diffuse_roughness',
  'dispersion',
  'emissive_strength',
  'ior',
  'iridescence',
  'pbrSpecularGlossiness',
  'sheen',
  'specular',
  'transmission',
  'unlit',
  'variants',
  'volume',
];

export const SUPPORTED = new Set([
  ...MATERIAL_EXTENSIONS.map((name) => `KHR_materials_${name}`),
  'EXT_materials_bump',
  'EXT_mesh_gpu_instancing',
  'EXT_meshopt_compression',
  'EXT_texture_avif',
  'EXT_texture_webp',
  'KHR_animation_pointer',
  'KHR_draco_mesh_compression',
  'KHR_lights_punctual',
  'KHR_mesh_quantization',
  'KHR_meshopt_compression',
  'KHR_node_visibility',
  'KHR_texture_basisu',
  'KHR_texture_transform',
]);

/** Where a document holds indices, and into which list. `*` is every item or property. */
const REFERENCES = {
  scenes: ['scene'],
  nodes: [
    'scenes.*.nodes.*',
    'nodes.*.children.*',
    'skins.*.joints.*',
    'animations.*.channels.*.target.node',
  ],
  meshes: ['nodes.*.mesh'],
  skins: ['nodes.*.skin'],
  cameras: ['nodes.*.camera'],
  materials: [
    'meshes.*.primitives.*.material',
    'meshes.*.primitives.*.extensions.KHR_materials_variants.mappings.*.material',
  ],
  accessors: [
    'meshes.*.primitives.*.attributes.*',
    'meshes.*.primitives.*.indices',
    'meshes.*.primitives.*.targets.*.*',
    'nodes.*.extensions.EXT_mesh_gpu_instancing.attributes.*',
    'skins.*.inverseBindMatrices',
    'animations.*.samplers.*.input',
    'animations.*.samplers.*.output',
  ],
  bufferViews: ['accessors.*.bufferView', 'images.*.bufferView'],
  buffers: ['bufferViews.*.buffer'],
};

const KEY_SIZES = new Map(Object.entries({ translation: 3, rotation: 4, scale: 3 }));

/** three.js walks a scene by recursion, so there has to be a limit well inside the call stack's. */
const MAX_DEPTH = 1000;

function damaged(what: string): Error {
  return new Error(`the file is damaged: ${what}`);
}

function checkIndices(value: unknown, steps: string[], at: string, list: string, count: number): void {
  if (value === undefined) return;
  if (steps.length === 0) {
    if (!Number.isInteger(value)) throw damaged(`${at} is not written as a whole number`);
    if ((value as number) >= 0 && (value as number) < count) return;
    throw damaged(`${at} is ${quote(value)}, but there are ${count} ${list}`);
  }
  if (typeof value !== 'object' || value === null) throw damaged(`${at} is ${quote(value)}`);
  const [step, ...rest] = steps;
  for (const key of step === '*' ? Object.keys(value) : [step]) {
    const path = Array.isArray(value) ? `${at}[${key}]` : at ? `${at}.${key}` : key;
    checkIndices(Reflect.get(value, key), rest, path, list, count);
  }
}

function checkHierarchy({ nodes = [] }: GltfJson): void {
  const children = new Set<number>();
  for (const child of nodes.flatMap((node) => node.children ?? [])) {
    if (children.has(child)) throw damaged(`nodes[${child}] has more than one parent`);
    children.add(child);
  }
  let level = [...nodes.keys()].filter((index) => !children.has(index));
  for (let depth = 0; level.length > 0; depth++) {
    if (depth === MAX_DEPTH) throw new Error(`its nodes are nested more than ${MAX_DEPTH} deep`);
    for (const index of level) children.delete(index);
    level = level.flatMap((index) => nodes[index].children ?? []);
  }
  if (children.size > 0) throw damaged(`nodes[${[...children][0]}] is part of a cycle`);
}

function checkRanges({ accessors = [], bufferViews = [], buffers = [] }: GltfJson): void {
  bufferViews.forEach(({ buffer, byteOffset = 0, byteLength }, index) => {
    if (!(byteOffset + byteLength <= buffers[buffer]?.byteLength))
      throw damaged(`bufferViews[${index}] reaches past the end of its buffer`);
  });
  accessors.forEach(({ bufferView, byteOffset = 0, count, type, componentType }, index) => {
    const size = COMPONENTS[type] * COMPONENT_ARRAYS[componentType]?.BYTES_PER_ELEMENT;
    if (!size || !Number.isInteger(count) || count < 0)
      throw damaged(`accessors[${index}] has no valid type or count`);
    if (bufferView === undefined) return;
    const { byteLength, byteStride } = bufferViews[bufferView];
    if (byteOffset + (count - 1) * (byteStride || size) + size > byteLength)
      throw damaged(`accessors[${index}] reaches past the end of its buffer view`);
  });
}

function checkVertexCounts({ meshes = [], accessors = [] }: GltfJson): void {
  meshes.forEach(({ primitives }, index) => {
    for (const { attributes } of primitives) {
      const short = Object.keys(attributes).find(
        (name) => accessors[attributes[name]].count < accessors[attributes.POSITION]?.count,
      );
      if (short) throw damaged(`meshes[${index}] has fewer values of ${short} than vertices`);
    }
  });
}

/** three's interpolation never ends when a key has a fraction of a value. */
function checkKeyframes(json: GltfJson): void {
  json.animations?.forEach(({ channels, samplers }, index) => {
    for (const { sampler, target } of channels) {
      // A pointer with such keyframes is left out with a warning.
      if (target.path === 'pointer') continue;
      const size = keyframeSize(json, samplers[sampler]);
      if (!Number.isInteger(size) || size !== (KEY_SIZES.get(target.path) ?? size))
        throw damaged(`the times and values of animations[${index}].samplers[${sampler}] do not match`);
    }
  });
}

/** Throws if a skinned mesh hangs from a joint that its skin lacks. */
export function checkJoints({ attributes }: BufferGeometry, joints: number, node: number): void {
  const { skinIndex, skinWeight } = attributes;
  for (let i = 0; i < skinIndex.count * 4; i++) {
    const joint = skinIndex.getComponent(i >> 2, i & 3);
    if (!(joint < joints) && skinWeight.getComponent(i >> 2, i & 3) !== 0)
      throw damaged(`nodes[${node}] uses joint ${joint}, but its skin has ${joints}`);
  }
}

/** Throws, naming the place, for faults that would otherwise end in a hang or a puzzling message. */
export function validate(json: GltfJson): void {
  const unsupported = (json.extensionsRequired ?? []).filter((name) => !SUPPORTED.has(name));
  if (unsupported.length > 0) {
    const what = unsupported.length > 1 ? 'extensions that are' : 'an extension that is';
    throw new Error(`it requires ${what} not supported: ${unsupported.join(', ')}`);
  }
  for (const [list, paths] of Object.entries(REFERENCES)) {
    const count = (Reflect.get(json, list) as unknown[] | undefined)?.length ?? 0;
    // Exporters write `scene: 0` also for a file without scenes.
    if (list === 'scenes' && count === 0) continue;
    for (const path of paths) checkIndices(json, path.split('.'), '', list, count);
  }
  checkHierarchy(json);
  checkRanges(json);
  checkVertexCounts(json);
  checkKeyframes(json);
}
