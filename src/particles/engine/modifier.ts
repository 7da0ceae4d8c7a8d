import type { Camera, NodeBuilder, Object3D } from 'three/webgpu';
import type { ModifierContext } from '../types.js';
import type { RandomSource } from './maths.js';
import type { State } from './texels.js';
import type { Bool, Float, Float3, Float4, Uint } from './uniforms.js';

/** What a shader is being built for. three's builder itself is not kept, because it holds a whole scene. */
export interface BuildInfo {
  readonly object: Object3D;
  readonly orthographic: boolean;
}

export function buildInfoOf(builder: NodeBuilder): BuildInfo {
  const { object, camera } = builder as NodeBuilder & { camera: Camera };
  return { object, orthographic: 'isOrthographicCamera' in camera };
}

/** The public context, with the rest of the state. */
export interface Context extends Omit<ModifierContext, 'tsl'> {
  readonly particle: State;
  readonly build: BuildInfo;
}

/** What caused a birth: a batch of the spawner, or a parent particle. All in the effect's `space`. */
export interface Birth {
  /** Whether this slot gets a new particle. */
  readonly happens: Bool;
  /** Its age at the end of the step. */
  readonly age: Float;
  /** From the emitter to where the shape stands. */
  readonly offset: Float3;
  /** How far back along the emitter's path through this step: 0 at its end, 1 at its start. */
  readonly lag: Float;
  /** The velocity that can be inherited. */
  readonly sourceVelocity: Float3;
  /** Replaces the `velocity` attribute when w is 1. */
  readonly velocity: Float4;
  /** A range that replaces the `tint` attribute, unless its alpha is negative. */
  readonly tint: readonly [Float4, Float4];
  /** Keys of the particle's own random numbers, and of those that its burst shares. */
  readonly key: Uint;
  readonly burstKey: Uint;
  /** Picks the tint of a burst, from 0 to 1. Consecutive bursts get distant values; a negative one picks at random. */
  readonly tintPick: Float;
}

export interface StartContext extends Context {
  readonly birth: Birth;
  readonly burstRandom: RandomSource;
  /** The direction in which `speed` launches the particle. The shape sets it. */
  readonly outward: Float3;
}

export interface MovedContext extends Context {
  /** Where the particle was when the step began. */
  readonly previous: Float3;
}

/** One behaviour in an effect's shaders, such as drag. Users' modifiers have the same stages, except `moved`. */
export interface Modifier {
  /** Effects whose modifiers have the same names share shaders. */
  readonly name: string;
  start?(context: StartContext): void;
  update?(context: Context): void;
  /** After the particle has moved. */
  moved?(context: MovedContext): void;
  draw?(context: Context): void;
}
