export type { ModelHook, ModelNode } from './model-node.js';
export { SceneHook } from './scene-hook.js';
export { SceneNode } from './scene-node.js';
