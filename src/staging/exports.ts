export { GroundShadow } from './ground-shadow.js';
export { PostEffect, type PostEffectInputs, type PostEffectShader } from './post-effect.js';
export { SceneFog } from './scene-fog.js';
