export { OrbitCamera } from './orbit-camera.js';
