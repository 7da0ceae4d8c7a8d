import type { Node, Object3D, Texture } from 'three/webgpu';
import type { Range } from '../utils/values.js';
import type { SourceMesh, Vec3 } from '../base.js';
import type { EffectSettings } from './effect-attributes.js';
import type { ColliderSettings, ForceSettings } from './effect-json.js';

/** One particle, as TSL variables to read and assign. */
export interface ParticleNodes {
  /** In `start`, relative to the effect; afterwards, in its `space`. So is `velocity`. */
  readonly position: Node<'vec3'>;
  readonly velocity: Node<'vec3'>;
  /** Seconds since its birth. */
  readonly age: Node<'float'>;
  /** The age at which it dies. It can be shortened, but not raised above the `lifetime` attribute. */
  readonly lifetime: Node<'float'>;
  /** sRGB and alpha. In `start` and `update` it is the tint, and is kept; in `draw`, the whole colour. */
  readonly color: Node<'vec4'>;
  /** In `start` and `update` it is a factor of `size`, and is kept; in `draw`, the width. */
  readonly size: Node<'float'>;
  /** In degrees. Only `draw` uses it. */
  readonly angle: Node<'float'>;
}

/** What each function of a modifier is given. */
export interface ModifierContext {
  readonly particle: ParticleNodes;
  /** The seconds that this step covers for this particle. */
  readonly dt: Node<'float'>;
  /** Each call gives another number from 0 to 1. In `draw` they stay the same all the particle's life. */
  readonly random: () => Node<'float'>;
  /** The module `three/tsl`. */
  readonly tsl: typeof import('three/tsl');
}

/** Adds to an effect's shaders. The functions run when a shader is built, not for each particle. */
export interface ParticleModifier {
  /** At birth. */
  start?(context: ModifierContext): void;
  /** In each step, after the forces and before the particle moves. */
  update?(context: ModifierContext): void;
  /** When it is drawn. What it assigns is not kept. */
  draw?(context: ModifierContext): void;
}

/** What one call of `emit()` may say about its particles. */
export interface EmitOptions {
  /** Where the shape stands, in world space, in place of the effect's own position. */
  position?: ArrayLike<number> | { x: number; y: number; z: number } | string | null;
  /** In world space, in place of the `velocity` attribute. */
  velocity?: ArrayLike<number> | { x: number; y: number; z: number } | string | null;
  /** A colour or a range, in place of the `tint` attribute. */
  tint?: string | Range<string> | null;
}

/** The living particles, oldest first. `positions` and `velocities` hold x, y and z of each, in world space. */
export interface ParticleSnapshot {
  count: number;
  positions: Float32Array;
  velocities: Float32Array;
  ages: Float32Array;
  lifetimes: Float32Array;
}

/** A checked call of `emit()`. */
export interface Emission {
  readonly count: number;
  readonly position?: Vec3;
  readonly velocity?: Vec3;
  readonly tint?: Range<string>;
}

export type Force = ForceSettings & { readonly node: Object3D };
export type Collider = ColliderSettings & { readonly node: Object3D };

/** The description of an effect that the engine runs. The element makes a new one on every update. */
export interface Effect {
  /** The name of its textures and meshes in frame debuggers. */
  readonly label: string;
  readonly node: Object3D;
  readonly settings: EffectSettings;
  readonly inheritsTint: boolean;
  readonly forces: readonly Force[];
  readonly colliders: readonly Collider[];
  readonly modifiers: readonly ParticleModifier[];
  readonly map: Texture | undefined;
  /** The meshes of the element that an attribute names. The caller passes `meshesOf`, so that it loads lazily. */
  meshes(attribute: 'source' | 'mesh', meshesOf: (element: Element) => SourceMesh[]): readonly SourceMesh[];
  warn(message: string): void;
}
