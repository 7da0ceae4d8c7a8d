// Long runs of numbers, such as a line's points. They are kept by reference, so that a page can change them in place.

/** A typed array, a list of numbers, or a list of triples such as `[1, 2, 3]` or a `Vector3`. */
export type NumberArray =
  | ArrayLike<number>
  | readonly (readonly number[] | { readonly x: number; readonly y: number; readonly z: number })[];

function isTriple(item: unknown): boolean {
  const triple = Array.isArray(item) ? item : ['x', 'y', 'z'].map((axis) => Object(item)[axis] as unknown);
  return triple.length === 3 && triple.every((value) => typeof value === 'number');
}

function parseText(text: string): Float64Array | undefined {
  const groups = text.split(';').map((group) => group.split(/[\s,]+/).filter(Boolean));
  const filled = groups.filter((group) => group.length > 0);
  // Semicolons around unequal groups mean that a number is missing, which would shift all that follow.
  if (filled.some((group) => group.length !== filled[0].length)) return undefined;
  const words = filled.flat();
  const isNumber = (word: string): boolean => word === 'NaN' || Number.isFinite(Number(word));
  return words.every(isNumber) ? Float64Array.from(words, Number) : undefined;
}

/** Text becomes a typed array. An array is given back as it is, and anything else is undefined. */
export function parseNumberArray(input: unknown): NumberArray | undefined {
  if (typeof input === 'string') return parseText(input);
  if (ArrayBuffer.isView(input)) {
    const array = input as Float32Array;
    return array.length === 0 || typeof array[0] === 'number' ? array : undefined;
  }
  if (!Array.isArray(input)) return undefined;
  return input.every((item) => typeof item === 'number') || input.every(isTriple) ? input : undefined;
}

/** The numbers one after another. Only a list of triples is copied. */
export function flatNumbers(array: NumberArray): ArrayLike<number> {
  if (typeof array[0] !== 'object') return array as ArrayLike<number>;
  const flat = new Float64Array(array.length * 3);
  for (let i = 0; i < array.length; i++) {
    const item = Object(array[i]) as Record<0 | 1 | 2 | 'x' | 'y' | 'z', number>;
    flat[i * 3] = item[0] ?? item.x;
    flat[i * 3 + 1] = item[1] ?? item.y;
    flat[i * 3 + 2] = item[2] ?? item.z;
  }
  return flat;
}
