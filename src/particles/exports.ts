export type { EffectJson } from './effect-json.js';
export { ParticleCollider } from './particle-collider.js';
export { ParticleEffect } from './particle-effect.js';
export { ParticleForce } from './particle-force.js';
export type {
  EmitOptions,
  ModifierContext,
  ParticleModifier,
  ParticleNodes,
  ParticleSnapshot,
} from './types.js';
