/** Something in a file that could not be read as written. Lines count from 1. */
export interface ObjWarning {
  line: number;
  message: string;
}

/** A run of an object's indices with one group, material and smoothing group. */
export interface ObjPart {
  /** The text after `g`; empty when there is none. */
  group: string;
  /** The text after `usemtl`; empty when there is none. */
  material: string;
  /** The number after `s`; 0 when off. */
  smoothing: number;
  /** The first index, counted in indices and not in triangles. */
  start: number;
  /** How many indices. */
  count: number;
}

/** One `o` of a file, ready for the GPU. Its vertices are shared between faces. */
export interface ObjObject {
  name: string;
  /** x y z, relative to the model's `origin`. */
  positions: Float32Array;
  /** x y z of unit length: the file's, or computed by smoothing group. */
  normals: Float32Array;
  /** u v, if any vertex has them. */
  uvs?: Float32Array;
  /** r g b from 0 to 1 in sRGB, if any vertex has them. The others are white. */
  colors?: Float32Array;
  /** Three indices each. */
  triangles: Uint32Array;
  /** Two indices each. */
  lines: Uint32Array;
  /** One index each. A file with vertices and nothing else is a point cloud. */
  points: Uint32Array;
  /** Ranges of `triangles`. */
  parts: ObjPart[];
  /** Ranges of `lines`, if any line has a group or a material. */
  lineParts?: ObjPart[];
  /** Ranges of `points`, if any point has a group or a material. */
  pointParts?: ObjPart[];
}

/** All that an OBJ file holds. */
export interface ObjModel {
  /** One for each `o` that has geometry, in file order. */
  objects: ObjObject[];
  /** Add it to positions for file coordinates. It is 0 0 0 unless float32 would lose detail. */
  origin: [number, number, number];
  /** The files named by `mtllib`, with forward slashes. */
  materialLibraries: string[];
  /** Filled in by `<obj-mesh>` and the Vite plugin, which can fetch the libraries. */
  materials?: Map<string, MtlMaterial>;
  warnings: ObjWarning[];
}

/** A texture of a material, with the options that the file gives for it. */
export interface MtlMap {
  /** The path in the file, with forward slashes. */
  file: string;
  /** Where to fetch the image, in place of `file`. Set by the Vite plugin. */
  url?: string;
  /** `-s` */
  scale?: [number, number, number];
  /** `-o` */
  offset?: [number, number, number];
  /** `-clamp`: true when the image does not repeat. */
  clamp?: boolean;
  /** `-bm` */
  bumpScale?: number;
  /** `-mm`: a value of the image counts as base + gain * value. */
  range?: [base: number, gain: number];
  /** `-imfchan`: r, g, b, m (alpha), l (luminance) or z. */
  channel?: string;
  /** `-colorspace`, such as `sRGB` or `linear`. */
  colorSpace?: string;
  /** The remaining options, such as `-blendu off`, kept for writing. */
  otherOptions?: string[];
}

export type MtlMapName =
  | 'ambient'
  | 'diffuse'
  | 'specular'
  | 'emissive'
  | 'shininess'
  | 'opacity'
  | 'bump'
  | 'normal'
  | 'displacement'
  | 'decal'
  | 'reflection'
  | 'roughness'
  | 'metalness'
  | 'sheen';

/** One `newmtl`. What the file leaves out is undefined. */
export interface MtlMaterial {
  name: string;
  /** `Ka` */
  ambient?: [number, number, number];
  /** `Kd` */
  diffuse?: [number, number, number];
  /** `Ks` */
  specular?: [number, number, number];
  /** `Ke` */
  emissive?: [number, number, number];
  /** `Tf` */
  transmissionFilter?: [number, number, number];
  /** `Ns`, from 0 to 1000. */
  shininess?: number;
  /** `d`, or else 1 - `Tr`. */
  opacity?: number;
  /** `Ni` */
  refractiveIndex?: number;
  /** `illum` */
  illumination?: number;
  /** `Pr` */
  roughness?: number;
  /** `Pm` */
  metalness?: number;
  /** `Ps` */
  sheen?: number;
  /** `Pc` */
  clearcoat?: number;
  /** `Pcr` */
  clearcoatRoughness?: number;
  /** `aniso` */
  anisotropy?: number;
  /** `anisor`, in turns. */
  anisotropyRotation?: number;
  maps: Partial<Record<MtlMapName, MtlMap>>;
}

/** All that an MTL file holds. */
export interface MtlLibrary {
  materials: Map<string, MtlMaterial>;
  warnings: ObjWarning[];
}
