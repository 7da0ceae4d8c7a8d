export { SceneLine } from './scene-line.js';
