import type { TypedArray } from 'three/webgpu';

/** The parts of a glTF document that we read ourselves. three's loader reads the rest. */
export interface GltfJson {
  asset: { version: string; minVersion?: string };
  extensionsUsed?: string[];
  extensionsRequired?: string[];
  extensions?: { KHR_materials_variants?: { variants?: Named[] } };
  scene?: number;
  scenes?: (Named & { nodes?: number[] })[];
  nodes?: NodeJson[];
  meshes?: MeshJson[];
  animations?: (Named & {
    channels: ChannelJson[];
    samplers: SamplerJson[];
  })[];
  accessors?: AccessorJson[];
  bufferViews?: { buffer: number; byteOffset?: number; byteLength: number; byteStride?: number }[];
  buffers?: { uri?: string; byteLength: number }[];
  skins?: { joints: number[] }[];
  samplers?: { minFilter?: number }[];
  materials?: MaterialJson[];
  textures?: { source?: number; extensions?: { KHR_texture_basisu?: { source?: number } } }[];
  images?: (Named & { uri?: string; bufferView?: number })[];
}

export interface Named {
  name?: string;
  extras?: unknown;
}

export interface NodeJson extends Named {
  children?: number[];
  mesh?: number;
  skin?: number;
  weights?: number[];
  extensions?: {
    KHR_node_visibility?: { visible?: boolean };
    EXT_mesh_gpu_instancing?: { attributes?: Record<string, number> };
  };
}

export interface MeshJson extends Named {
  primitives: PrimitiveJson[];
  weights?: number[];
}

export interface PrimitiveJson {
  attributes: Record<string, number>;
  material?: number;
  mode?: number;
  targets?: Record<string, number>[];
  /** Not glTF: where we put the targets that three's loader is not to see. */
  cpuTargets?: Record<string, number>[];
  extensions?: { KHR_materials_variants?: { mappings?: { material: number; variants: number[] }[] } };
}

export interface MaterialJson extends Named {
  alphaMode?: string;
  pbrMetallicRoughness?: object;
  extensions?: Record<string, object | undefined>;
}

export interface TextureInfoJson {
  index: number;
}

export interface AccessorJson {
  bufferView?: number;
  byteOffset?: number;
  count: number;
  type: string;
  componentType: number;
  normalized?: boolean;
  sparse?: {
    count: number;
    indices: { bufferView: number; byteOffset?: number; componentType: number };
    values: { bufferView: number; byteOffset?: number };
  };
}

export interface ChannelJson {
  sampler: number;
  target: { node?: number; path: string };
}

export interface SamplerJson {
  input: number;
  output: number;
  interpolation?: string;
}

interface ArrayType {
  new (length: number): TypedArray;
  new (buffer: ArrayBuffer, byteOffset: number, length: number): TypedArray;
  readonly BYTES_PER_ELEMENT: number;
}

/** By an accessor's `componentType`. */
export const COMPONENT_ARRAYS: Record<number, ArrayType> = {
  5120: Int8Array,
  5121: Uint8Array,
  5122: Int16Array,
  5123: Uint16Array,
  5125: Uint32Array,
  5126: Float32Array,
};

/** The numbers in one item, by an accessor's `type`. */
export const COMPONENTS: Record<string, number> = {
  SCALAR: 1,
  VEC2: 2,
  VEC3: 3,
  VEC4: 4,
  MAT2: 4,
  MAT3: 9,
  MAT4: 16,
};

/** The numbers in the value of one keyframe. It is not a whole number when the times and values do not match. */
export function keyframeSize({ accessors = [] }: GltfJson, sampler: SamplerJson | undefined): number {
  const numbersIn = (index = -1): number => accessors[index]?.count * COMPONENTS[accessors[index]?.type];
  return (
    numbersIn(sampler?.output) /
    numbersIn(sampler?.input) /
    (sampler?.interpolation === 'CUBICSPLINE' ? 3 : 1)
  );
}
