// Generated from custom-elements.json by `npm run generate`. Do not edit.
import { ParticleCollider as Element } from '../../../particles/particle-collider.js';
import { createComponent } from '../create-component.js';

/** A surface for particles to bounce off or die on. */
export const ParticleCollider = createComponent('particle-collider', Element, {
  properties: [],
  events: ['warning'],
});
/** The element, as in `useRef<ParticleCollider>(null)`. */
export type ParticleCollider = Element;
