export { AssetElement } from './asset-element.js';
export { fetchBytes } from './assets/fetch.js';
export type { LoadContext } from './assets/load-context.js';
export type { FetchFunction } from './assets/request-options.js';
export {
  angle,
  attribute,
  boolean,
  color,
  duration,
  either,
  integer,
  keyword,
  list,
  number,
  range,
  text,
  url,
  vector,
} from './attributes/index.js';
export type { AttributeType, Range, Vec2, Vec3, Vec4 } from './attributes/index.js';
export { FailureEvent, LoadProgressEvent, type ScenePointerEvent, WarningEvent } from './events.js';
export { SceneElement } from './scene-element.js';
export type { Backend, Frame, Hit, Phase, ScreenPoint } from './stage.js';
