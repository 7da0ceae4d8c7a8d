export type { AttributeType } from './attribute-type.js';
export { alphaOf, color, parseColor, toColor } from './colors.js';
export { attribute } from './declaration.js';
export { angle, duration, integer, number } from './numbers.js';
export {
  eulerAngles,
  isRange,
  layerList,
  layerMask,
  list,
  range,
  toRange,
  uniformOr,
  vector,
} from './vectors.js';
export type { Range, Vec2, Vec3, Vec4 } from './vectors.js';
export { boolean, either, keyword, text, url } from './words.js';
