import { type AttributeType, range } from '../base.js';
import { type Range, toRange } from '../utils/values.js';

/** A value, or a range from which each particle takes its own. */
export type Random<T> = T | Range<T>;

/** One stop of a gradient. `at` is a fraction of the particle's life. */
export interface Stop<T> extends Range<T> {
  at: number;
}

/** The most stops of a gradient, and the most tints. */
export const MAX_STOPS = 16;

const POSITION = /\s(\d+(?:\.\d*)?|\.\d+)%$/;

/** Splits text at the commas that are outside brackets. */
function splitAtCommas(text: string): string[] {
  const items = [''];
  let depth = 0;
  for (const character of text) {
    depth += Number(character === '(') - Number(character === ')');
    if (character === ',' && depth === 0) items.push('');
    else items[items.length - 1] += character;
  }
  return items.map((item) => item.trim());
}

/** Reads stops as CSS does: those without a position are spread evenly, and none goes backwards. */
function parseStops<T>(text: string, type: AttributeType<Random<T>>): Stop<T>[] | undefined {
  const stops: Stop<T>[] = [];
  for (let item of splitAtCommas(text)) {
    const positions: number[] = [];
    for (let match; positions.length < 2 && (match = POSITION.exec(item));) {
      positions.unshift(Number(match[1]) / 100);
      item = item.slice(0, match.index).trim();
    }
    const value = type.parse(item);
    if (value === undefined) return undefined;
    for (const at of positions.length > 0 ? positions : [NaN]) stops.push({ ...toRange(value), at });
  }
  if (stops.length > MAX_STOPS) return undefined;
  stops[0].at ||= 0;
  if (isNaN(stops[stops.length - 1].at)) stops[stops.length - 1].at = 1;
  for (let i = 1; i < stops.length; i++) {
    const from = stops[i - 1].at;
    const next = stops.findIndex(({ at }, j) => j >= i && !isNaN(at));
    stops[i].at = from + Math.max(0, stops[next].at - from) / (next - i + 1);
  }
  return stops;
}

/** A value, a range, or stops over a particle's life, which read back as text. */
export function overLife<T>(end: AttributeType<T>): AttributeType<Random<T> | string> {
  const single = range(end);
  const textOf = (item: unknown): unknown => {
    const value = single.parse(item);
    return value === undefined ? item : single.format(value);
  };
  return {
    accepts: `${single.accepts}, or up to ${MAX_STOPS} of those split by commas, each with an optional percentage`,
    parse(input) {
      const text = Array.isArray(input) ? input.map(textOf).join(', ') : input;
      return (
        single.parse(text) ?? (typeof text === 'string' && parseStops(text, single) ? text.trim() : undefined)
      );
    },
    format: (value) => (typeof value === 'string' ? value : single.format(value)),
  };
}

/** The stops of a value that `overLife(end)` gave. */
export function stopsOf<T>(value: Random<T> | string, end: AttributeType<T>): Stop<T>[] {
  const stops = typeof value === 'string' ? parseStops(value, range(end)) : undefined;
  return stops ?? [{ ...toRange(value as Random<T>), at: 0 }];
}

/** A value, or several split by commas, which read back as an array. */
export function choices<T>(item: AttributeType<T>): AttributeType<T | T[]> {
  return {
    accepts: `${item.accepts}, or up to ${MAX_STOPS} of those split by commas`,
    parse(input) {
      const items = typeof input === 'string' ? splitAtCommas(input) : [input].flat();
      const values = items.map((entry) => item.parse(entry));
      if (values.length > MAX_STOPS || values.includes(undefined)) return undefined;
      return values.length > 1 ? (values as T[]) : values[0];
    },
    format: (value) => ([value].flat() as T[]).map((entry) => item.format(entry)).join(', '),
  };
}

/** A vector that points somewhere. */
export function direction<V extends number[]>(type: AttributeType<V>): AttributeType<V> {
  return {
    ...type,
    accepts: `${type.accepts}, not all 0`,
    parse(input) {
      const value = type.parse(input);
      return value?.some(Boolean) ? value : undefined;
    },
  };
}

/** The larger end of a range, which may have been written either way round. */
export function highest(value: Random<number>): number {
  return typeof value === 'number' ? value : Math.max(value.min, value.max);
}

export function lowest(value: Random<number>): number {
  return typeof value === 'number' ? value : Math.min(value.min, value.max);
}
