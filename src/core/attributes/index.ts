export { type AttributeType, withMixing } from './attribute-type.js';
export { color } from './colors.js';
export { attribute } from './declaration.js';
export { angle, duration, integer, number } from './numbers.js';
export { eulerAngles, layerList, layerMask, list, range, uniformOr, vector } from './vectors.js';
export type { Vec2, Vec3, Vec4 } from './vectors.js';
export { boolean, either, keyword, text, url } from './words.js';
