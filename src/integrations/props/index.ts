// Generated from custom-elements.json by `npm run generate`. Do not edit.
import type { SceneGroupTag, SceneLabelTag, SceneLightTag, SceneSpriteTag, ShapeMeshTag } from './basics.js';
import type { MapCameraTag, OrbitCameraTag, OrthoCameraTag } from './cameras.js';
import type {
  ComputeBufferTag,
  ComputeInstancesTag,
  ComputePassTag,
  ComputeSwapTag,
  ComputeWorkerTag,
} from './compute.js';
import type { GltfSceneTag } from './gltf.js';
import type { GridCellTag, GridViewTag } from './grid.js';
import type { SceneHookTag, SceneNodeTag } from './model.js';
import type { ObjMeshTag } from './obj.js';
import type { ParticleColliderTag, ParticleEffectTag, ParticleForceTag } from './particles.js';
import type { EntityScriptTag } from './scripting.js';
import type { SceneViewTag } from './view.js';

/** Every tag, with the types of all that a framework can set on it and hear from it. */
export interface TagMap {
  /** A buffer of a compute worker. */
  'compute-buffer': ComputeBufferTag;
  /** Draws a compute buffer as copies of a mesh. */
  'compute-instances': ComputeInstancesTag;
  /** One compute shader. */
  'compute-pass': ComputePassTag;
  /** Exchanges two compute buffers. */
  'compute-swap': ComputeSwapTag;
  /** Runs WGSL compute shaders. */
  'compute-worker': ComputeWorkerTag;
  /** A Lua or JavaScript script on an element. */
  'entity-script': EntityScriptTag;
  /** A glTF model, with its animations, variants and lights. */
  'gltf-scene': GltfSceneTag;
  /** A coloured or lettered cell of a grid. */
  'grid-cell': GridCellTag;
  /** A floor, board or map of square cells. */
  'grid-view': GridViewTag;
  /** A strategy game's camera. */
  'map-camera': MapCameraTag;
  /** A model from an OBJ file. */
  'obj-mesh': ObjMeshTag;
  /** A camera for looking at a thing from all sides. */
  'orbit-camera': OrbitCameraTag;
  /** A flat camera for sprites, plans and overlays. */
  'ortho-camera': OrthoCameraTag;
  /** A surface for particles to bounce off or die on. */
  'particle-collider': ParticleColliderTag;
  /** A GPU particle system. */
  'particle-effect': ParticleEffectTag;
  /** A force on particles. */
  'particle-force': ParticleForceTag;
  /** A node with no look of its own. */
  'scene-group': SceneGroupTag;
  /** Stamps a template onto every matching part of a model. */
  'scene-hook': SceneHookTag;
  /** HTML that follows a 3D point. */
  'scene-label': SceneLabelTag;
  /** A sun, lamp, spotlight or fill light. */
  'scene-light': SceneLightTag;
  /** A named part of a model, as an element. */
  'scene-node': SceneNodeTag;
  /** An image in the scene, for 2D games, markers and icons. */
  'scene-sprite': SceneSpriteTag;
  /** The box on the page that shows a scene. */
  'scene-view': SceneViewTag;
  /** A box, sphere or other simple shape. */
  'shape-mesh': ShapeMeshTag;
}

export const TAG_NAMES: readonly string[] = [
  'compute-buffer',
  'compute-instances',
  'compute-pass',
  'compute-swap',
  'compute-worker',
  'entity-script',
  'gltf-scene',
  'grid-cell',
  'grid-view',
  'map-camera',
  'obj-mesh',
  'orbit-camera',
  'ortho-camera',
  'particle-collider',
  'particle-effect',
  'particle-force',
  'scene-group',
  'scene-hook',
  'scene-label',
  'scene-light',
  'scene-node',
  'scene-sprite',
  'scene-view',
  'shape-mesh',
];
