// Generated from custom-elements.json by `npm run generate`. Do not edit.
import { ParticleEffect as Element } from '../../../particles/particle-effect.js';
import { createComponent } from '../create-component.js';

/** A GPU particle system. */
export const ParticleEffect = createComponent('particle-effect', Element, {
  properties: ['effect', 'modifiers'],
  events: ['finish', 'progress', 'load', 'error', 'warning'],
});
/** The element, as in `useRef<ParticleEffect>(null)`. */
export type ParticleEffect = Element;
