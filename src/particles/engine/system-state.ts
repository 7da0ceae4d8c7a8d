// Effects share their shaders, so a shader finds the values of its uniforms through these interfaces.
import type { Camera, Matrix4, Object3D, RenderTarget, Texture } from 'three/webgpu';
import type { Gpu, ViewContext } from '../../base.js';
import type { RepeatedGeometry } from '../drawing/repeated-geometry.js';
import type { EffectSettings } from '../effect-attributes.js';
import type { Effect } from '../types.js';
import type { EmitterSpace } from './emitter-space.js';
import type { LiveWindow } from './live-window.js';
import type { Store } from './store.js';

/** What shaders, modifiers and the optional features can read of a `ParticleSystem`. */
export interface SystemState {
  readonly effect: Effect;
  readonly settings: EffectSettings;
  readonly gpu: Gpu;
  readonly viewContext: ViewContext;
  readonly space: EmitterSpace;
  readonly store: Store;
  readonly window: LiveWindow;
  /** The largest number of slots that the store may have. */
  readonly capacity: number;
  readonly seed: number;
  /** The simulated time, and the length of the current step, in seconds. */
  readonly time: number;
  readonly dt: number;
  /** The seconds and the steps since the spawner started. */
  readonly elapsed: number;
  readonly steps: number;
  /** Whether the running pass only adds particles, and leaves the others as they are. */
  readonly spawnOnly: boolean;
  /** How many groups of slots reach the end of their longest possible life in the running pass. */
  readonly expiring: number;
  /** Whether it has particles, or will have. */
  readonly busy: boolean;
  /** False while a mesh shape is waiting for its source. */
  readonly hasShape: boolean;

  // Each of these is defined only while the effect uses that feature.
  readonly trigger?: TriggerState;
  readonly trail?: TrailState;
  readonly samples?: SamplesState;
  readonly colliderDepth?: DepthState;
  readonly drawing: DrawingState;
}

/**
 * WebGL cannot append to a buffer, so each slot of a triggered effect reads the parent particle that
 * owns it. A parent particle owns `keptEvents * burstSize` slots, and reuses those of its oldest event.
 */
export interface TriggerState {
  readonly parent: SystemState;
  /** The parent replaces its window when its serial numbers start over, which is detected with this. */
  readonly window: LiveWindow;
  /** The most children that one event, such as a collision, can spawn. */
  burstSize: number;
  /** How many of a parent particle's latest events keep their children. */
  keptEvents: number;
  /** The longest lifetime that any living particle may have. */
  lifetime: number;
}

/** The recent positions of each particle. */
export interface TrailState {
  readonly store: Store;
  /** The seconds between two samples, and since the newest one. */
  readonly interval: number;
  readonly sinceSample: number;
  /** How many samples the current step adds. */
  readonly taken: number;
}

/** What a mesh shape spawns from: the triangles of its source, lines through its inside, or its vertices. */
export type SampleKind = 'surface' | 'volume' | 'points';

/** The primitives of a source mesh, in a texture from which the GPU picks one for each particle. */
export interface SamplesState {
  readonly kind: SampleKind;
  readonly texture: Texture;
  readonly count: number;
}

/** A picture of the scene's normals and depths, and the camera that it was drawn through. */
export interface DepthState {
  readonly target: RenderTarget;
  readonly camera?: Camera;
}

/** The slots of an effect, ordered from far to near. */
export interface SortState {
  readonly store: Store;
  readonly toView: Matrix4;
  /** The length of the runs that the current pass merges. */
  readonly run: number;
}

/** What the meshes of an effect and their shaders use. */
export interface DrawingState {
  readonly sorter?: SortState;
  readonly softDepth?: DepthState;
  /** Sorts the particles and captures the depth for a camera, and sets how many the geometry draws. */
  beforeRender(geometry: RepeatedGeometry, camera: Camera): void;
}

/** The system that each mesh draws, and that each running pass steps. */
export const systems = new WeakMap<Object3D, SystemState>();
