import { quote } from '../utils/errors.js';
import {
  type BufferKind,
  type BufferPlan,
  type ComputeData,
  type ComputePassOptions,
  type PassPlan,
  snapshot,
  type SwapPlan,
} from './plan.js';
import type { ComputeJob } from './types.js';

/** Describes a job step by step. Each call returns a new builder, whose type knows the buffers' names. */
export class ComputeBuilder<Name extends string = never, Staging extends string = never> {
  #buffers: BufferPlan[] = [];
  #steps: (PassPlan | SwapPlan)[] = [];

  /** Adds a buffer for a `var<uniform>`. */
  uniform<New extends string>(name: New, data?: ComputeData): ComputeBuilder<Name | New, Staging> {
    return this.#withBuffer('uniform', name, data);
  }

  /** Adds a buffer for a `var<storage>` that stays on the GPU. */
  storage<New extends string>(name: New, data?: ComputeData): ComputeBuilder<Name | New, Staging> {
    return this.#withBuffer('storage', name, data);
  }

  /** Adds a buffer for a `var<storage>` that is read back after each run. */
  staging<New extends string>(name: New, data?: ComputeData): ComputeBuilder<Name | New, Staging | New> {
    return this.#withBuffer('staging', name, data);
  }

  /** Adds a step that runs a shader, given as WGSL text. */
  pass(
    wgsl: string,
    options: ComputePassOptions & { bindings?: readonly Name[] } = {},
  ): ComputeBuilder<Name, Staging> {
    if (options.bindings && !Array.isArray(options.bindings))
      throw new TypeError(
        `pass() cannot use bindings ${quote(options.bindings)}. It accepts a list of names.`,
      );
    return this.#with([], [{ ...options, code: wgsl }]);
  }

  /** Adds a step that exchanges two buffers. */
  swap(a: Name, b: Name): ComputeBuilder<Name, Staging> {
    return this.#with([], [{ swap: [a, b] }]);
  }

  /** Compiles the shaders and fills the buffers. Rejects with the cause when it cannot. */
  async build(): Promise<ComputeJob<Name, Staging>> {
    const { buildJob } = await import('./engine/job.js');
    return buildJob({ buffers: this.#buffers, steps: this.#steps });
  }

  #withBuffer<N extends string, S extends string>(
    kind: BufferKind,
    name: string,
    data: ComputeData | undefined,
  ): ComputeBuilder<N, S> {
    return this.#with([{ kind, name, data: snapshot(data) }], []);
  }

  #with<N extends string, S extends string>(
    buffers: BufferPlan[],
    steps: (PassPlan | SwapPlan)[],
  ): ComputeBuilder<N, S> {
    const next = new ComputeBuilder<N, S>();
    next.#buffers = [...this.#buffers, ...buffers];
    next.#steps = [...this.#steps, ...steps];
    return next;
  }
}

/**
 * Starts describing a compute job in code, as `<compute-worker>` does in markup.
 *
 * ```ts
 * const job = await computeJob().uniform('offset', 5).staging('values', [1, 2, 3, 4]).pass(wgsl).build();
 * ```
 */
export function computeJob(): ComputeBuilder {
  return new ComputeBuilder();
}
