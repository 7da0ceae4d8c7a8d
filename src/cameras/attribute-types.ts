import { type AttributeType, either, keyword, list, number, type Vec3, vector } from '../base.js';
import type { ClipPlane } from './rigs/clip-planes.js';

/** The values of a type that also pass a test. */
export function where<T>(
  type: AttributeType<T>,
  rule: string,
  test: (value: T) => boolean,
): AttributeType<T> {
  return {
    ...type,
    accepts: `${type.accepts}, ${rule}`,
    parse(input) {
      const value = type.parse(input);
      return value !== undefined && test(value) ? value : undefined;
    },
  };
}

/** An element's id, which may be written with `#`. */
export function elementId(): AttributeType<string> {
  return {
    accepts: "an element's id",
    parse: (input) => (typeof input === 'string' ? /^#?[^#\s]\S*$/.exec(input.trim())?.[0] : undefined),
    format: String,
  };
}

/** A vector that has a direction. */
export function nonZero<T extends number[]>(type: AttributeType<T>): AttributeType<T> {
  return where(type, 'not all 0', (value) => {
    // Squared as when it is normalised, where a tiny length is 0 and a huge one infinite.
    const squared = Math.hypot(...value) ** 2;
    return squared > 0 && squared < Infinity;
  });
}

export function clipPlane(above?: number): AttributeType<ClipPlane> {
  return either(keyword('auto'), number({ above }));
}

/** Points split by semicolons, or two as `a..b`. Their numbers may also follow one another in one flat list. */
export function points(): AttributeType<Vec3[]> {
  const point = vector(3);
  return {
    accepts: 'points of 3 numbers, split by semicolons',
    parse(input) {
      const isText = typeof input === 'string';
      const items: unknown = isText ? input.replace(/;\s*$/, '').split(/;|\.\./) : input;
      if (!Array.isArray(items)) return undefined;
      const flat = list(number()).parse(input);
      const groups = flat ? flat.flatMap((_, i) => (i % 3 ? [] : [flat.slice(i, i + 3)])) : items;
      const values = groups.map((item) => point.parse(item));
      return values.length > 0 && values.every(Boolean) ? (values as Vec3[]) : undefined;
    },
    format: (values) => values.map(point.format).join('; '),
  };
}

/** Two opposite corners of a box. */
export function corners(): AttributeType<Vec3[]> {
  return where(points(), 'two of them', ({ length }) => length === 2);
}
