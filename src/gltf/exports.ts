export { GltfScene } from './gltf-scene.js';
