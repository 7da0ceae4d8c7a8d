import { copyValue } from '../utils/values.js';

/**
 * What goes into a buffer: plain values in the shape of its WGSL type, all its numbers in one list or
 * typed array without padding, an `ArrayBuffer` of its exact bytes, or `{length}` for that many zeros.
 */
export type ComputeData = number | object;

/** What comes out of a buffer: an array of scalars is a typed array, a struct an object. */
export type ComputeValue =
  | number
  | Float32Array
  | Float64Array
  | Int32Array
  | Uint32Array
  | ComputeValue[]
  | { [field: string]: ComputeValue };

/** `values` has the shape of the WGSL type, `flat` is one typed array without padding, `bytes` is raw. */
export type ReadForm = 'values' | 'flat' | 'bytes';

export type BufferKind = 'uniform' | 'storage' | 'staging';

export interface BufferPlan {
  readonly name: string;
  readonly kind: BufferKind;
  readonly data?: ComputeData;
  readonly length?: number;
}

/** How a shader is run. With neither `workgroups` nor `count`, it runs once per element of its longest array. */
export interface ComputePassOptions {
  /** The `@compute` function, if there are several. */
  readonly entry?: string;
  /** How many workgroups to run, along one to three axes. */
  readonly workgroups?: number | readonly number[];
  /** How many invocations are needed, along one to three axes. Rounded up to whole workgroups. */
  readonly count?: number | readonly number[];
  /** Buffer names in the binding order of group 0. By default, the shader's own variable names. */
  readonly bindings?: readonly string[];
  /** What error messages call the shader. */
  readonly file?: string;
}

export interface PassPlan extends ComputePassOptions {
  readonly code: string;
}

export interface SwapPlan {
  readonly swap: readonly string[];
}

/** A whole job, as the tags and the builder both describe it to the engine. */
export interface Plan {
  readonly buffers: readonly BufferPlan[];
  readonly steps: readonly (PassPlan | SwapPlan)[];
}

/** A copy of data that is used later, so that the caller may go on changing its own. */
export function snapshot<Data>(data: Data): Data {
  const isBinary = data instanceof ArrayBuffer || ArrayBuffer.isView(data);
  return isBinary ? structuredClone(data) : copyValue(data);
}
