/** The parts of a glTF document that we read ourselves. three's loader reads the rest. */
export interface GltfJson {
  asset: { version: string; minVersion?: string };
  extensionsUsed?: string[];
  extensionsRequired?: string[];
  extensions?: { KHR_materials_variants?: { variants?: Named[] } };
  scene?: number;
  scenes?: (Named & { nodes?: number[] })[];
  nodes?: NodeJson[];
  meshes?: { primitives: PrimitiveJson[] }[];
  animations?: (Named & {
    channels: ChannelJson[];
    samplers: { input: number; output: number; interpolation?: string }[];
  })[];
  accessors?: {
    bufferView?: number;
    byteOffset?: number;
    count: number;
    type: string;
    componentType: number;
  }[];
  bufferViews?: { buffer: number; byteOffset?: number; byteLength: number; byteStride?: number }[];
  buffers?: { uri?: string; byteLength: number }[];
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
  extensions?: { KHR_node_visibility?: { visible?: boolean } };
}

export interface PrimitiveJson {
  attributes: Record<string, number>;
  extensions?: { KHR_materials_variants?: { mappings?: { material: number; variants: number[] }[] } };
}

export interface ChannelJson {
  sampler: number;
  target: { node?: number; path: string };
}
