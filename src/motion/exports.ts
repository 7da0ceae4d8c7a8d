export { SceneAnimation } from './scene-animation.js';
