// Generated from custom-elements.json by `npm run generate`. Do not edit.
import type { ComputeBuffer } from '../../compute/compute-buffer.js';
import type { ComputeInstances } from '../../compute/compute-instances.js';
import type { ComputePass } from '../../compute/compute-pass.js';
import type { ComputeSwap } from '../../compute/compute-swap.js';
import type { ComputeWorker } from '../../compute/compute-worker.js';
import type { FailureEvent } from '../../core/events.js';
import type { BooleanInput, ColorInput, NumberInput, OwnInput, TagTypes, Vector3Input } from '../inputs.js';
import type {
  SceneGroupAttributes,
  SceneGroupEvents,
  SceneSpriteAttributes,
  SceneSpriteEvents,
} from './basics.js';

export type ComputeBufferTag = TagTypes<
  ComputeBuffer,
  ComputeBufferAttributes,
  ComputeBufferProperties,
  ComputeBufferEvents
>;

export interface ComputeBufferAttributes {
  /** What shaders, `read` and `write` call it. */
  name?: string | number | null;
  /** `uniform` is for a `var<uniform>`. `storage` stays on the GPU, and `staging` is also read back after each run. Default: `uniform`. */
  kind?: 'staging' | 'storage' | 'uniform' | null;
  /** What it starts with: its numbers without padding, or JSON. The property takes all that `write` does. */
  initial?: NumberInput | readonly unknown[] | OwnInput<ComputeBuffer['initial']> | null;
  /** How many elements an array without a fixed size has. Those that `initial` leaves out are zeros. */
  length?: NumberInput | null;
}

export type ComputeBufferProperties = Record<never, never>;

export type ComputeBufferEvents = Pick<SceneGroupEvents, 'warning'>;

export type ComputeInstancesTag = TagTypes<
  ComputeInstances,
  ComputeInstancesAttributes,
  ComputeInstancesProperties,
  ComputeInstancesEvents
>;

export interface ComputeInstancesAttributes extends Pick<
  SceneGroupAttributes,
  'position' | 'rotation' | 'scale' | 'layers' | 'cell'
> {
  /** The id of the `<compute-worker>`. By default the one around this tag, or else the nearest. */
  worker?: string | number | null;
  /** The name of a buffer that holds an array of structs, or of vectors, which are then the positions. */
  buffer?: string | number | null;
  /** The struct's field that says where each copy is: a vector of two to four numbers. Default: `position`. */
  positionField?: string | number | null;
  /** A vector field for each copy to point along, such as a velocity. */
  directionField?: string | number | null;
  /** A vector field with linear red, green and blue, which multiply the mesh's own colour. */
  colorField?: string | number | null;
  /** The side of the mesh that points along `direction-field`. The default suits a cone. Default: `0 1 0`. */
  forward?: Vector3Input | null;
  /** The size of the box around its origin that the copies stay in, for framing and shadows. By default, where they start. */
  extent?: NumberInput | Vector3Input | null;
}

export type ComputeInstancesProperties = Record<never, never>;

export type ComputeInstancesEvents = Pick<SceneGroupEvents, 'warning'>;

export type ComputePassTag = TagTypes<
  ComputePass,
  ComputePassAttributes,
  ComputePassProperties,
  ComputePassEvents
>;

export interface ComputePassAttributes extends Pick<SceneSpriteAttributes, 'crossorigin'> {
  /** The URL of a WGSL file. */
  src?: string | URL | null;
  /** The WGSL itself, in place of `src`. */
  code?: string | number | null;
  /** The `@compute` function to run, if there are several. */
  entry?: string | number | null;
  /** How many workgroups to run, along one to three axes. */
  workgroups?: NumberInput | readonly unknown[] | OwnInput<ComputePass['workgroups']> | null;
  /** How many invocations are needed, along one to three axes. Rounded up to whole workgroups. */
  count?: NumberInput | readonly unknown[] | OwnInput<ComputePass['count']> | null;
  /** Buffer names in the binding order of group 0. By default, the shader's own variable names. */
  bindings?: ColorInput | readonly unknown[] | OwnInput<ComputePass['bindings']> | null;
}

export type ComputePassProperties = Record<never, never>;

export interface ComputePassEvents
  extends Pick<SceneSpriteEvents, 'progress' | 'error'>, Pick<SceneGroupEvents, 'warning'> {
  /** The file has loaded. The worker compiles it next. */
  load: Event;
}

export type ComputeSwapTag = TagTypes<
  ComputeSwap,
  ComputeSwapAttributes,
  ComputeSwapProperties,
  ComputeSwapEvents
>;

export interface ComputeSwapAttributes {
  /** The names of two buffers of the same type and length. */
  buffers?: readonly unknown[] | OwnInput<ComputeSwap['buffers']> | null;
}

export type ComputeSwapProperties = Record<never, never>;

export type ComputeSwapEvents = Pick<SceneGroupEvents, 'warning'>;

export type ComputeWorkerTag = TagTypes<
  ComputeWorker,
  ComputeWorkerAttributes,
  ComputeWorkerProperties,
  ComputeWorkerEvents
>;

export interface ComputeWorkerAttributes {
  /** Runs once per `execute()`, instead of in every frame. Default: `false`. */
  manual?: BooleanInput | null;
  /** Stops the runs in every frame. `execute()` still works. Default: `false`. */
  paused?: BooleanInput | null;
}

export type ComputeWorkerProperties = Record<never, never>;

export interface ComputeWorkerEvents extends Pick<SceneGroupEvents, 'warning'> {
  /** A run has ended, and `read` gives its results. */
  result: Event;
  /** It cannot run; `message` names the cause. It goes on once that is mended. */
  error: FailureEvent;
  /** The device was lost. The buffers will return to their last known values. */
  'gpu-lost': Event;
  /** It runs again after a loss. */
  'gpu-restored': Event;
}
