export { AssetElement } from './core/asset-element.js';
export { fetchBytes } from './core/assets/fetch.js';
export type { LoadContext } from './core/assets/load-context.js';
export type { FetchFunction } from './core/assets/request-options.js';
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
} from './core/attributes/index.js';
export type { AttributeType, Vec2, Vec3, Vec4 } from './core/attributes/index.js';
export type { Range } from './utils/values.js';
export { FailureEvent, LoadProgressEvent, type ScenePointerEvent, WarningEvent } from './core/events.js';
export { SceneElement } from './core/scene-element.js';
export type { Backend, Frame, Hit, Phase, ScreenPoint } from './core/view-context.js';
export { AssetCache } from './core/assets/asset-cache.js';
export { AssetSlot } from './core/assets/asset-controller.js';
export type { LoadRequest } from './core/assets/asset-controller.js';
export { fetchText } from './core/assets/fetch-text.js';
export { download } from './core/assets/fetch.js';
export type { Download } from './core/assets/fetch.js';
export { FileSet } from './core/assets/file-set.js';
export { urlOfFile } from './core/assets/file-set.js';
export { loadNamedFile } from './core/assets/named-files.js';
export { crossOrigin } from './core/assets/request-options.js';
export { requestOptionsChanged } from './core/assets/request-options.js';
export { SourceLoader } from './core/assets/source-controller.js';
export { loadTexture } from './core/assets/textures.js';
export type { TextureOptions } from './core/assets/textures.js';
export type { AttributeOptions } from './core/attributes/declaration.js';
export type { Declaration } from './core/attributes/declaration.js';
export { declarationsOf } from './core/attributes/declaration.js';
export { layerList } from './core/attributes/index.js';
export { layerMask } from './core/attributes/index.js';
export { uniformOr } from './core/attributes/index.js';
export { contentBox } from './core/bounds-of.js';
export { define } from './core/define.js';
export { flushUpdates } from './core/diorama-element.js';
export { DioramaElement } from './core/diorama-element.js';
export { layersAt } from './core/element-node.js';
export { ElementNode } from './core/element-node.js';
export { MESHES_CHANGED } from './core/meshes-of.js';
export type { SourceMesh } from './core/meshes-of.js';
export { meshesOf } from './core/meshes-of.js';
export { parentOffer } from './core/scene-tree.js';
export type { SceneParent } from './core/scene-tree.js';
export { SharedMesh } from './core/shared-mesh.js';
export type { Lease } from './core/shared-pool.js';
export { SharedPool } from './core/shared-pool.js';
export { ViewChildElement } from './core/view-child-element.js';
export type { ViewContext } from './core/view-context.js';
export type { ViewCamera } from './core/view-context.js';
export type { FrameTask } from './core/view-context.js';
export type { Gpu } from './core/view-context.js';
export { ModelElement } from './model/model-element.js';
export type { AuthoredNode } from './model/model-node.js';
export { overridden } from './model/overridden.js';
export { sharedDevice } from './render/gpu/device.js';
export { withAutomaticShadow } from './render/lighting/shadow-fit.js';
export type { ShadowLight } from './render/lighting/shadow-fit.js';
export { KEY_LIGHT_POSITION } from './render/lighting/view-lights.js';
export { batchMaterial } from './render/scene/batch-material.js';
