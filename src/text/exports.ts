export { SceneText } from './scene-text.js';
