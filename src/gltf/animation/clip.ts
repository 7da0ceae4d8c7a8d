import type { Material, Object3D, Texture } from 'three/webgpu';

export interface Clip {
  readonly name: string;
  readonly duration: number;
  readonly channels: readonly Channel[];
}

/** What a channel moves: a property, or the part of it that starts at `offset`. */
export interface ChannelTarget {
  readonly property: Property;
  readonly offset: number;
}

export interface Channel extends ChannelTarget {
  readonly curve: { evaluate(time: number): ArrayLike<number> };
}

/** Some numbers of a model that clips can move. */
export interface Property {
  /** The same in every clip of a file. */
  readonly key: string;
  readonly isRotation?: boolean;
  /** Finds it in one copy. A copy may lack it, since a clip may also move the nodes of another scene. */
  find(copy: AnimatedCopy): PropertyAccess | undefined;
}

export interface PropertyAccess {
  read(): number[];
  write(values: readonly number[]): void;
}

/** A node in one copy: its object, and its meshes, light or camera. */
export interface CopiedNode {
  readonly object: Object3D;
  readonly contents: readonly Object3D[];
}

/** What the kit multiplies a light's authored values by. */
export interface LightFactors {
  readonly intensity: number;
  readonly range: number;
}

/** All that clips can reach in one tag's copy of a model. */
export interface AnimatedCopy {
  /** By the index of the node in the file. */
  readonly nodes: ReadonlyMap<number, CopiedNode>;
  readonly materials?: AnimatedMaterials;
  readonly lights?: { factorsOf(light: Object3D): LightFactors };
}

/** One copy's own clones of the materials that clips change. */
export interface AnimatedMaterials {
  /** The copy's clone of one of the file's materials, or that material itself if no clip changes it. */
  substitute(material: Material): Material;
  /** Has clips change `derived` along with a substitute, until it is disposed. */
  link(substitute: Material, derived: Material): void;
  /** All that stand for the material with this index in the file. */
  withIndex(index: number): Iterable<Material>;
  /** The clone of the texture in one of that material's maps, if a clip changes its transform. */
  textureOf(index: number, map: string): Texture | undefined;
  dispose(): void;
}
