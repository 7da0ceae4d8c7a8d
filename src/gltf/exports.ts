export { AnimationClipElement } from './animation-clip.js';
export { GltfScene } from './gltf-scene.js';
