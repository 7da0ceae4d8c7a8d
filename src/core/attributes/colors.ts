import type { Color } from 'three/webgpu';
import { hexOf, parseColor } from '../../utils/colors.js';
import type { AttributeType } from './attribute-type.js';

function cssOf(input: unknown): string | undefined {
  if (typeof input === 'string') return input.trim();
  if (typeof input === 'number') {
    return Number.isInteger(input) && input >= 0 && input <= 0xffffff ? hexOf(input) : undefined;
  }
  const three = input as Partial<Color> | null;
  return three?.isColor ? hexOf((three as Color).getHex()) : undefined;
}

/** Any CSS colour, a three.js `Color` or a number such as `0xff8800`. Reads back as CSS text. */
export function color(): AttributeType<string> {
  return {
    accepts: 'a CSS colour',
    parse(input) {
      const css = cssOf(input);
      return css !== undefined && parseColor(css) ? css : undefined;
    },
    format: (value) => value,
  };
}
