import { type AttributeType, either, type Vec3, vector } from '../base.js';
import { type NumberArray, parseNumberArray } from '../utils/number-arrays.js';

export const pointArray: AttributeType<NumberArray> = {
  accepts: 'points of 3 numbers each: text split by semicolons, a typed array or a list',
  parse(input) {
    const array = parseNumberArray(input);
    if (!array || typeof array[0] === 'object') return array;
    // Six numbers in three groups are three flat points, and not two in space.
    const groups = typeof input === 'string' ? input.split(';').filter((group) => group.trim()).length : 0;
    return array.length % 3 === 0 && (groups < 2 || groups * 3 === array.length) ? array : undefined;
  },
  // The text of a long line would cost more than drawing it.
  format: () => null,
};

const elementId: AttributeType<string> = {
  accepts: 'the #id of a scene element',
  parse: (input) => (typeof input === 'string' && /^#\S+$/.test(input.trim()) ? input.trim() : undefined),
  format: (value) => value,
};

export const lineEnd: AttributeType<Vec3 | string> = either(vector(3), elementId);
