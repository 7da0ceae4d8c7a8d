import { type AttributeType, type Vec2, vector } from '../base.js';

const NAMED = /^(?:center|(top|bottom)?(?:(?:^|[\s-]+)(left|right))?)$/;

/** A point of a rectangle, as fractions from its bottom left or by name. Reads back as the fractions. */
export function anchorPoint(): AttributeType<Vec2> {
  const fractions = vector(2);
  const along = (word: string | undefined, start: string): number => (word ? Number(word !== start) : 0.5);
  return {
    ...fractions,
    accepts: 'two fractions from the bottom left, center, a side such as top, or a corner such as top-left',
    parse(input) {
      const named = typeof input === 'string' ? NAMED.exec(input.trim().toLowerCase()) : null;
      return named?.[0] ? [along(named[2], 'left'), along(named[1], 'bottom')] : fractions.parse(input);
    },
  };
}
