import { attribute, boolean, define, keyword, number, SceneElement, type Vec3, vector } from '../base.js';
import { ModifierController } from './modifier-controller.js';
import { direction } from './value-types.js';

/**
 * Pushes the particles of the `<particle-effect>` around it, from or about its `position`.
 *
 * @summary A force on particles.
 * @tag particle-force
 */
export class ParticleForce extends SceneElement {
  /** `field` pulls toward the point, `radial` pushes away, `tangent` swirls and `turbulence` stirs. */
  @attribute(keyword('field', 'radial', 'tangent', 'turbulence'), 'field')
  declare type: 'field' | 'radial' | 'tangent' | 'turbulence';
  /** The acceleration, for a field at a distance of 1. A negative one works the other way. */
  @attribute(number(), 1) declare strength: number;
  /** A field weakens by its distance to this power. */
  @attribute(number(), 2) declare exponent: number;
  /** Nearer than this it has no effect. */
  @attribute(number({ min: 0 }), 0) declare minRadius: number;
  /** Farther than this it has no effect. When not set, it has no end. */
  @attribute(number({ min: 0 })) declare maxRadius: number | null;
  /** Makes a field hold the particles that reach `min-radius` on that sphere. */
  @attribute(boolean(), false) declare conform: boolean;
  /** What a `tangent` force turns about, anticlockwise as seen from its tip. */
  @attribute(direction(vector(3)), '0 1 0') declare axis: Vec3;
  /** How fine the swirls of `turbulence` are: at 1, each is about 1 across. */
  @attribute(number({ min: 0 }), 1) declare frequency: number;

  /** @internal */
  readonly modifierController = new ModifierController(this);
}

define('particle-force', ParticleForce);

declare global {
  interface HTMLElementTagNameMap {
    'particle-force': ParticleForce;
  }
}
