import type { ViewChildElement } from '../base.js';
import type { ComputeData, ComputeValue, ReadForm } from './plan.js';

/** A built job. It fires `result`, `error`, `gpu-lost` and `gpu-restored`, as `<compute-worker>` does. */
export interface ComputeJob<Name extends string = string, Staging extends string = Name> extends EventTarget {
  /** Whether a run has ended, so that `read` gives its results. */
  readonly available: boolean;
  /** Runs every step once, and resolves when the results can be read. */
  execute(): Promise<void>;
  /** The latest result of a staging buffer, or its data before the first run. */
  read<Value = ComputeValue>(name: Staging, form?: ReadForm): Value;
  /** Replaces what a buffer holds, after the runs asked for so far. An array may change its length. */
  write(name: Name, data: ComputeData): void;
  /** Frees the job's GPU memory. */
  dispose(): void;
}

/** A `<compute-worker>`, with the attributes that its controller and its driver read. */
export type WorkerElement = ViewChildElement & { readonly manual: boolean; readonly paused: boolean };
