import type { BufferGeometry, Material, Matrix4, Object3D } from 'three/webgpu';
import type { AnimatedMaterials, Clip } from '../animation/clip.js';
import type { Attribute } from '../geometry/attributes.js';
import type { CpuTargets } from '../geometry/morph-targets.js';
import type { Named } from './gltf-json.js';

/** A decoded file. All tags with its URL share it, and none changes it. */
export interface GltfFile {
  readonly scenes: readonly (Named & { nodes: readonly number[] })[];
  readonly defaultScene: number;
  readonly nodes: readonly FileNode[];
  readonly clips: readonly Clip[];
  /** All of `clips` as one, if there are any. */
  readonly allClips?: Clip;
  readonly variants: readonly string[];
  /** The index in the file of each material that a primitive uses, also under a variant. */
  readonly materialIndices: ReadonlyMap<Material, number>;
  /** Only for a file that uses `KHR_animation_pointer`. */
  readonly pointers?: {
    ownMaterials(indices: ReadonlyMap<Material, number>): AnimatedMaterials;
    peakIntensity(clips: readonly Clip[], node: number): number;
  };
}

export interface FileNode extends Named {
  /** Has the node's transform. */
  readonly loaded: Object3D;
  readonly visible: boolean;
  readonly children: readonly number[];
  readonly primitives: readonly Primitive[];
  readonly isJoint: boolean;
  readonly skin?: Skin;
}

export interface Skin {
  readonly joints: readonly number[];
  readonly inverses: Matrix4[];
}

export type Drawable = Object3D & { geometry: BufferGeometry; material: Material };

/** One primitive of a node's mesh, or its light or camera. */
export interface Primitive {
  readonly template: Object3D;
  /** The materials that replace its own, by the index of the variant. */
  readonly variants?: ReadonlyMap<number, Material>;
  /** The authored weights of its morph targets, and the index of each target by its name. */
  readonly morph?: { readonly weights: readonly number[]; readonly dictionary: Record<string, number> };
  readonly cpuTargets?: CpuTargets;
  readonly instances?: Instances;
}

export interface Instances {
  readonly matrices: Float32Array;
  readonly someMirrored: boolean;
  readonly colors?: Float32Array;
  readonly custom: Readonly<Record<string, Attribute>>;
}

export function isDrawable(object: Object3D): object is Drawable {
  return 'geometry' in object;
}
