export { SceneGroup } from './scene-group.js';
export { SceneLabel } from './scene-label.js';
export { SceneLight } from './scene-light.js';
export { SceneSprite } from './scene-sprite.js';
export { ShapeMesh } from './shape-mesh.js';
