export { MapCamera } from './map-camera.js';
export { OrbitCamera } from './orbit-camera.js';
export { OrthoCamera } from './ortho-camera.js';
export { SceneCamera } from './scene-camera.js';
export { Arcball, type Fit } from './rigs/arcball.js';
export type { Side } from './rigs/flight-path.js';
