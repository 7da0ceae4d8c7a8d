import { isRange, type Range } from '../../utils/values.js';
import type { AttributeType } from './attribute-type.js';
import { angle, integer, number } from './numbers.js';

export type Vec2 = [x: number, y: number];
export type Vec3 = [x: number, y: number, z: number];
export type Vec4 = [x: number, y: number, z: number, w: number];

const AXES = ['x', 'y', 'z', 'w'];

/** The items of a text list, an array, a typed array or an object such as `Vector3`. */
function itemsOf(input: unknown): unknown[] | undefined {
  if (Array.isArray(input)) return input;
  if (typeof input === 'string') return input.trim().split(/\s*,\s*|\s+/);
  if (typeof input === 'number') return [input];
  if (typeof input !== 'object' || input === null) return undefined;
  if (ArrayBuffer.isView(input)) return Array.from(input as Float32Array);
  const axes = AXES.filter((axis) => axis in input);
  return axes.length > 0 ? axes.map((axis) => (input as Record<string, unknown>)[axis]) : undefined;
}

/** One or more values, split by spaces or commas. */
export function list<T>(item: AttributeType<T>): AttributeType<T[]> {
  return {
    accepts: `a list split by spaces or commas, each ${item.accepts}`,
    parse(input) {
      const items = itemsOf(input);
      if (!items?.length) return undefined;
      const values: T[] = [];
      for (const entry of items) {
        const value = item.parse(entry);
        if (value === undefined) return undefined;
        values.push(value);
      }
      return values;
    },
    format: (values) => values.map((value) => item.format(value)).join(' '),
  };
}

/** A fixed count of numbers, read back as a plain array. */
export function vector(size: 2, item?: AttributeType<number>): AttributeType<Vec2>;
export function vector(size: 3, item?: AttributeType<number>): AttributeType<Vec3>;
export function vector(size: 4, item?: AttributeType<number>): AttributeType<Vec4>;
export function vector(size: number, item?: AttributeType<number>): AttributeType<number[]>;
export function vector(size: number, item = number()): AttributeType<number[]> {
  const numbers = list(item);
  return {
    accepts: `${size} values split by spaces or commas, each ${item.accepts}`,
    parse(input) {
      const values = numbers.parse(input);
      return values?.length === size ? values : undefined;
    },
    format: (values) => values.join(' '),
  };
}

/** A vector that may also be one number, which stands for every axis. */
export function uniformOr<V extends number[]>(size: V['length'], type: AttributeType<V>): AttributeType<V> {
  return {
    ...type,
    accepts: `one value, or ${type.accepts}`,
    parse(input) {
      const items = itemsOf(input);
      return type.parse(items?.length === 1 ? Array<unknown>(size).fill(items[0]) : items);
    },
  };
}

/** Euler angles in degrees. A three.js `Euler` holds radians, so it is converted. */
export function eulerAngles(): AttributeType<Vec3> {
  const angles = vector(3, angle());
  return {
    ...angles,
    mixing: 'rotation',
    parse(input) {
      const isEuler = typeof input === 'object' && input !== null && 'isEuler' in input;
      if (!isEuler) return angles.parse(input);
      const euler = input as unknown as import('three').Euler;
      const inOrder = euler.order === 'XYZ' ? euler : euler.clone().reorder('XYZ');
      return angles.parse([`${inOrder.x}rad`, `${inOrder.y}rad`, `${inOrder.z}rad`]);
    },
  };
}

/** Layer numbers from 0 to 31. */
export function layerList(): AttributeType<number[]> {
  return list(integer({ min: 0, max: 31 }));
}

/** The bit mask that three.js uses for these layer numbers. */
export function layerMask(layers: readonly number[]): number {
  return layers.reduce((mask, layer) => mask | (1 << layer), 0);
}

/** A single value, or a random range `a..b` that reads back as `{min, max}`. */
export function range<T>(end: AttributeType<T>): AttributeType<T | Range<T>> {
  const between = (low: unknown, high: unknown): Range<T> | undefined => {
    const [min, max] = [end.parse(low), end.parse(high)];
    return min === undefined || max === undefined ? undefined : { min, max };
  };
  return {
    accepts: `${end.accepts}, or a range of two such as a..b`,
    parse(input) {
      if (isRange(input)) return between(input.min, input.max);
      if (typeof input !== 'string' || !input.includes('..')) return end.parse(input);
      const ends = input.split('..');
      // Three dots could mean `1. .. 2` or `1 .. .2`.
      return ends.length === 2 && !input.includes('...') ? between(ends[0], ends[1]) : undefined;
    },
    format: (value) =>
      isRange<T>(value) ? `${end.format(value.min)}..${end.format(value.max)}` : end.format(value),
  };
}
