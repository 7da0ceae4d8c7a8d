import type { Vector3Like } from 'three/webgpu';
import type { AttributeType, Vec3 } from '../../base.js';
import { quote } from '../../utils/errors.js';

/** A point as a method takes it: `[1, 2, 3]`, a `Vector3` or `'1 2 3'`. */
export type Point = Readonly<Vec3> | Vector3Like | string;

/** Reads a method's argument. Throws before a NaN can get into a camera, where it would stay. */
export function argument<T>(method: string, type: AttributeType<T>, input: unknown): T {
  const value = type.parse(input);
  if (value !== undefined) return value;
  throw new TypeError(`${method}() cannot use ${quote(input)}. It accepts ${type.accepts}.`);
}
