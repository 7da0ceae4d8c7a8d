import { quote } from '../../utils/errors.js';
import {
  byteLengthOf,
  eachScalar,
  type Layout,
  lengthOf,
  type ListLayout,
  openArrayOf,
  type Scalar,
  scalarCount,
  soleScalar,
  type StructLayout,
} from './layout.js';
import { arrayClassOf, Memory } from './views.js';

/** What a buffer holds. Past the end of `bytes` it is all zeros. */
export interface Contents {
  readonly byteLength: number;
  readonly bytes: ArrayBuffer;
}

/** Data that does not fit its type. `path` leads to the place, as in `[2].velocity`. */
export class ShapeError extends Error {
  path = '';
}

const WHOLE_RANGES: Partial<Record<Scalar, [number, number]>> = {
  i32: [-(2 ** 31), 2 ** 31 - 1],
  u32: [0, 2 ** 32 - 1],
};

function isTyped(value: unknown): value is Float32Array {
  return ArrayBuffer.isView(value) && 'length' in value;
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

function show(value: unknown): string {
  return typeof value === 'number' || value === undefined || value === null ? String(value) : quote(value);
}

function within(step: string, thrown: unknown): unknown {
  if (thrown instanceof ShapeError) thrown.path = step + thrown.path;
  return thrown;
}

/** The numbers of a value that is just a run of numbers. */
function flatNumbers(value: unknown): ArrayLike<unknown> | undefined {
  if (typeof value === 'number') return [value];
  return isTyped(value) || (Array.isArray(value) && !isObject(value[0])) ? value : undefined;
}

/** The items of a list, also of three.js's vectors, colours and matrices. */
function itemsOf(value: unknown, { kind }: ListLayout): unknown {
  if (!isObject(value) || Array.isArray(value) || isTyped(value)) return value;
  if (kind === 'matrix') return value.elements ?? value;
  const axes = kind === 'vector' ? [...('r' in value ? 'rgba' : 'xyzw')].filter((axis) => axis in value) : [];
  return axes.length > 0 ? axes.map((axis) => value[axis]) : value;
}

/** Whether data is a typed array that already has the very bytes of a type of this size. */
export function isVerbatim(layout: Layout, data: unknown, byteLength: number): data is Float32Array {
  const scalar = isTyped(data) && data.byteLength === byteLength && soleScalar(layout);
  if (!scalar || !(data instanceof arrayClassOf(scalar))) return false;
  return data.length === scalarCount(layout, lengthOf(layout, byteLength));
}

export function copyVerbatim(
  { buffer, byteOffset, byteLength }: Float32Array,
  target: ArrayBuffer,
  at = 0,
): void {
  new Uint8Array(target, at).set(new Uint8Array(buffer, byteOffset, byteLength));
}

function putNumber(memory: Memory, offset: number, scalar: Scalar, value: unknown): void {
  if (typeof value !== 'number') throw new ShapeError(`must be a number, not ${show(value)}`);
  const range = WHOLE_RANGES[scalar];
  if (range && !(Number.isInteger(value) && value >= range[0] && value <= range[1])) {
    throw new ShapeError(`must be a whole number from ${range[0]} to ${range[1]} (${scalar}), not ${value}`);
  }
  memory.set(offset, scalar, value);
}

function putFlat(
  memory: Memory,
  at: number,
  layout: Layout,
  numbers: ArrayLike<unknown>,
  length: number,
): void {
  const wanted = scalarCount(layout, length);
  if (numbers.length !== wanted) {
    const needs = wanted === 1 ? 'one number' : `${wanted} numbers`;
    throw new ShapeError(`needs ${needs} for ${layout.name}, not ${numbers.length}`);
  }
  if (isVerbatim(layout, numbers, byteLengthOf(layout, length)))
    return copyVerbatim(numbers, memory.bytes, at);
  let index = 0;
  try {
    eachScalar(layout, at, length, (offset, type) => putNumber(memory, offset, type, numbers[index++]));
  } catch (thrown) {
    throw within(wanted > 1 ? `[${index - 1}]` : '', thrown);
  }
}

function putStruct(memory: Memory, at: number, layout: StructLayout, value: unknown, length: number): void {
  const { name, fields } = layout;
  const expected = (): string => `${name} has the fields ${fields.map((field) => field.name).join(', ')}`;
  if (!isObject(value) || Array.isArray(value))
    throw new ShapeError(`must be an object, not ${show(value)}: ${expected()}`);
  const stray = Object.keys(value).find((key) => !fields.some((field) => field.name === key));
  if (stray !== undefined) throw new ShapeError(`has the unknown field "${stray}": ${expected()}`);
  for (const field of fields) {
    if (value[field.name] === undefined) throw new ShapeError(`lacks "${field.name}": ${expected()}`);
    try {
      put(memory, at + field.offset, field.layout, value[field.name], length);
    } catch (thrown) {
      throw within(`.${field.name}`, thrown);
    }
  }
}

function put(memory: Memory, at: number, layout: Layout, given: unknown, length: number): void {
  const value = 'item' in layout ? itemsOf(given, layout) : given;
  const numbers = flatNumbers(value);
  if (numbers) return putFlat(memory, at, layout, numbers, length);
  if (layout.kind === 'scalar') return putNumber(memory, at, layout.scalar, value);
  if (layout.kind === 'struct') return putStruct(memory, at, layout, value, length);
  if (!Array.isArray(value)) throw new ShapeError(`must be a list for ${layout.name}, not ${show(value)}`);
  const count = layout.count || length;
  if (value.length !== count)
    throw new ShapeError(`needs ${count} items for ${layout.name}, not ${value.length}`);
  for (let i = 0; i < count; i++) {
    try {
      put(memory, at + i * layout.stride, layout.item, value[i], 0);
    } catch (thrown) {
      throw within(`[${i}]`, thrown);
    }
  }
}

/** How many elements the data has for the type's open array. Data that is not a list fails later, in `put`. */
function lengthIn(layout: Layout, data: unknown): number {
  const open = openArrayOf(layout);
  if (!open) return 0;
  const numbers = flatNumbers(data);
  if (numbers) {
    const [head, each] = [scalarCount(layout), scalarCount(open.array.item)];
    if (numbers.length >= head && (numbers.length - head) % each === 0) return (numbers.length - head) / each;
    const needs = `${head ? `${head} and then ` : ''}${each} for each ${open.array.item.name}`;
    throw new ShapeError(`has ${numbers.length} numbers, and needs ${needs}, without padding`);
  }
  if (layout.kind !== 'struct') return Array.isArray(data) ? data.length : 1;
  return isObject(data) ? lengthIn(open.array, data[layout.fields[layout.fields.length - 1].name]) : 1;
}

function bytesOf(layout: Layout, data: unknown, checkSize: (byteLength: number) => void): ArrayBuffer {
  const isRaw = data instanceof ArrayBuffer;
  const length = isRaw ? Math.max(0, lengthOf(layout, data.byteLength)) : lengthIn(layout, data);
  const byteLength = byteLengthOf(layout, length);
  checkSize(byteLength);
  if (isRaw) {
    if (data.byteLength === byteLength) return data.slice(0);
    const open = openArrayOf(layout);
    const needs = open
      ? `${open.offset ? `${open.offset} and then ` : ''}${open.array.stride} for each element`
      : byteLength;
    throw new ShapeError(`has ${data.byteLength} bytes, and ${layout.name} needs ${needs}`);
  }
  const memory = new Memory(new ArrayBuffer(byteLength));
  put(memory, 0, layout, data, length);
  return memory.bytes;
}

/** `{length: n}` asks for zeros, unless the type is a struct with just that field. */
function isLengthOnly(layout: Layout, data: unknown): data is { length: number } {
  const isOwnField = layout.kind === 'struct' && layout.fields.map(({ name }) => name).join() === 'length';
  return (
    isObject(data) &&
    !Array.isArray(data) &&
    !isTyped(data) &&
    !isOwnField &&
    Object.keys(data).join() === 'length'
  );
}

/**
 * Lays data out for a type. With a `length`, the data fills the start and the rest is zeros.
 * `checkSize` is called with the size before any memory is allocated.
 */
export function encode(
  layout: Layout,
  { data, length }: { data?: unknown; length?: number },
  checkSize: (byteLength: number) => void = () => undefined,
): Contents {
  if (isLengthOnly(layout, data)) return encode(layout, { length: data.length }, checkSize);
  const open = openArrayOf(layout);
  if (length !== undefined && !(Number.isInteger(length) && length > 0))
    throw new ShapeError(`needs a whole length of at least 1, not ${show(length)}`);
  if (length !== undefined && !open && length !== lengthOf(layout, 0))
    throw new ShapeError(`cannot have length ${length}: ${layout.name} has a fixed size`);
  if (open && data === undefined && length === undefined)
    throw new ShapeError(`needs initial data or a length: ${layout.name} has no size of its own`);

  const bytes = data === undefined ? new ArrayBuffer(0) : bytesOf(layout, data, checkSize);
  const byteLength = length === undefined && open ? bytes.byteLength : byteLengthOf(layout, length ?? 0);
  if (bytes.byteLength > byteLength)
    throw new ShapeError(
      `has ${lengthOf(layout, bytes.byteLength)} elements, more than its length of ${length}`,
    );
  if (lengthOf(layout, byteLength) < 1)
    throw new ShapeError('is empty, and WebGPU needs at least one element');
  checkSize(byteLength);
  return { byteLength, bytes };
}
