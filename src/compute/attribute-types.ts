import { type AttributeType, integer, list, number, text } from '../base.js';
import type { ComputeData } from './plan.js';

/** Longer lists are not worth turning into attribute text. */
const REFLECTED_NUMBERS = 64;

const numbers = list(number());

/** A list with limits to its length. */
function listOf<T>(item: AttributeType<T>, min: number, max: number, accepts: string): AttributeType<T[]> {
  const items = list(item);
  return {
    ...items,
    accepts,
    parse(input) {
      const values = items.parse(input);
      return values && values.length >= min && values.length <= max && !values.includes('' as T)
        ? values
        : undefined;
    },
  };
}

export const axes = listOf(integer({ min: 0 }), 1, 3, 'one to three whole numbers');
export const names = listOf(text(), 1, Infinity, 'buffer names split by spaces or commas');
export const namePair = listOf(text(), 2, 2, 'two buffer names');

export const bufferData: AttributeType<ComputeData> = {
  accepts: 'numbers split by spaces or commas, or JSON',
  parse(input) {
    if (typeof input !== 'string')
      return ['number', 'object'].includes(typeof input) ? (input as object) : undefined;
    const flat = numbers.parse(input);
    if (flat) return flat.length === 1 ? flat[0] : flat;
    try {
      return /^\s*[[{]/.test(input) ? (JSON.parse(input) as object) : undefined;
    } catch {
      return undefined;
    }
  },
  format(value) {
    const items: unknown[] = Array.isArray(value) ? value : [value];
    const isSimple = items.length <= REFLECTED_NUMBERS && items.every(Number.isFinite);
    return (isSimple && items.join(' ')) || null;
  },
};
