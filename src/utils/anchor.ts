/** The part of an attribute type that an anchor builds on. */
interface Fractions {
  readonly accepts: string;
  parse(input: unknown): [number, number] | undefined;
}

const NAMED = /^(?:center|(top|bottom)?(?:(?:^|[\s-]+)(left|right))?)$/;

/** A point of a rectangle, as fractions from its bottom left or by name. Give it `vector(2)`, which it reads back as. */
export function anchorPoint<Type extends Fractions>(fractions: Type): Type {
  const along = (word: string | undefined, start: string): number => (word ? Number(word !== start) : 0.5);
  return {
    ...fractions,
    accepts: 'two fractions from the bottom left, center, a side such as top, or a corner such as top-left',
    parse(input: unknown) {
      const named = typeof input === 'string' ? NAMED.exec(input.trim().toLowerCase()) : null;
      return named?.[0] ? [along(named[2], 'left'), along(named[1], 'bottom')] : fractions.parse(input);
    },
  };
}
