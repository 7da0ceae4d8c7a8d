import type { AttributeType } from '../core/attributes/index.js';
import { isPlainObject } from '../utils/values.js';

/** Weights by the name or index of their morph target. The last word of each item is the weight. */
export const morphWeights: AttributeType<Record<string, number>> = {
  accepts: 'names with weights, such as "smile 0.5, blink 1"',
  parse(input) {
    if (typeof input === 'string') {
      const items = input.split(',').filter((item) => item.trim());
      const pairs = items.map((item) => /^(.*\S)\s+(\S+)$/s.exec(item.trim()) ?? []);
      input = Object.fromEntries(pairs.map(([, name, weight]) => [name, Number(weight)]));
    }
    const isValid = isPlainObject(input) && Object.values(input).every(Number.isFinite);
    return isValid ? { ...(input as Record<string, number>) } : undefined;
  },
  format: (weights) =>
    Object.entries(weights)
      .map((pair) => pair.join(' '))
      .join(', '),
};
