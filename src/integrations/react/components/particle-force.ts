// Generated from custom-elements.json by `npm run generate`. Do not edit.
import { ParticleForce as Element } from '../../../particles/particle-force.js';
import { createComponent } from '../create-component.js';

/** A force on particles. */
export const ParticleForce = createComponent('particle-force', Element, {
  properties: [],
  events: ['warning'],
});
/** The element, as in `useRef<ParticleForce>(null)`. */
export type ParticleForce = Element;
