import { type AttributeType, text } from '../base.js';

/** Only plain digits are an index, so that a clip called `007` or `1.0` keeps its name. */
export const nameOrIndex: AttributeType<string | number> = {
  accepts: 'a name, or an index from 0',
  parse(input) {
    const value = text().parse(input);
    return value && /^(0|[1-9]\d{0,8})$/.test(value) ? Number(value) : value;
  },
  format: String,
};
