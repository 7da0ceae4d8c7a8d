export { SceneGroup } from './scene-group.js';
export { SceneLight } from './scene-light.js';
export { ShapeMesh } from './shape-mesh.js';
