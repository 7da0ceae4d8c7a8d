// All that a tag is built from. The kit's own cameras and features import nothing else of the core.

// Base classes and controllers.
export { define } from './core/define.js';
export { animateAttribute, DioramaElement, flushUpdates } from './core/diorama-element.js';
export { ViewChildElement } from './core/view-child-element.js';
export { SceneElement } from './core/scene-element.js';
export { AssetElement } from './core/asset-element.js';
export { ModelElement } from './model/model-element.js';
export type { ModelLoadContext } from './model/loading/model-loader.js';
export type { AuthoredNode } from './model/model-node.js';
export type { ElementController } from './core/element-controller.js';
export { SceneController } from './core/scene-controller.js';
export { PlacementController } from './core/placement-controller.js';
export { AssetController, type AssetOptions, type LoadRequest } from './core/assets/asset-controller.js';
export { SourceController, type SourceOptions } from './core/assets/source-controller.js';
export {
  FailureEvent,
  LoadProgressEvent,
  MoveEvent,
  type ScenePointerEvent,
  TransitionEndEvent,
  WarningEvent,
} from './core/events.js';

// Attributes.
export {
  angle,
  attribute,
  boolean,
  color,
  duration,
  either,
  eulerAngles,
  integer,
  keyword,
  layerList,
  layerMask,
  list,
  number,
  range,
  text,
  uniformOr,
  url,
  vector,
  withMixing,
} from './core/attributes/index.js';
export type { AttributeType, Vec2, Vec3, Vec4 } from './core/attributes/index.js';
export { type AttributeInfo, type AttributeOptions, attributesOf } from './core/attributes/declaration.js';
export { crossOrigin, type FetchFunction } from './core/assets/request-options.js';
export { resolveStyle } from './core/motion/css-text.js';
export { toColor } from './utils/colors.js';
export type { Range } from './utils/values.js';

// Files.
export type { LoadContext } from './core/assets/load-context.js';
export { type Download, download, fetchBytes } from './core/assets/fetch.js';
export { fetchText } from './core/assets/fetch-text.js';
export { loadTexture, type TextureOptions } from './core/assets/textures.js';
export { loadImage } from './core/assets/images.js';
export type { ImageOptions, LoadedImage } from './core/assets/loaded-image.js';
export { loadNamedFile } from './core/assets/named-files.js';
export { FileSet, urlOfFile } from './core/assets/file-set.js';
export { AssetCache } from './core/assets/asset-cache.js';

// Objects in the scene.
export { ElementNode } from './core/element-node.js';
export { type MaterialOverride, SharedMesh } from './core/shared-mesh.js';
export { meshData } from './core/mesh-data.js';
export { setMaterialOverride } from './core/material-override.js';
export { type Lease, SharedPool } from './core/shared-pool.js';
export { hasOption, type ObjectOptions, setObjectOptions } from './core/object-options.js';
export { boundsOf, type BoundsOptions } from './core/bounds-of.js';
export { MESHES_CHANGED, meshesOf, type SourceMesh } from './core/meshes-of.js';
export { baseValuesOf } from './model/overridden.js';
export { type ShadowLight, withAutomaticShadow } from './render/lighting/shadow-fit.js';

// The view and the GPU.
export type {
  Backend,
  Frame,
  FrameTask,
  Gpu,
  Hit,
  PickOptions,
  Phase,
  ScreenPoint,
  ViewCamera,
  ViewContext,
} from './core/view-context.js';
export type {
  EffectInputs,
  EffectShader,
  MaskOptions,
  Pass,
  PassFrame,
  Sampled,
  SurfaceShader,
} from './core/pass.js';
export { shadeSurface } from './render/shading/shading.js';
export { sharedDevice } from './render/gpu/device.js';
