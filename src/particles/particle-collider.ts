import { attribute, define, keyword, number, SceneElement } from '../base.js';
import { ModifierController } from './modifier-controller.js';

/**
 * An unseen solid that stops the particles of the `<particle-effect>` around it.
 *
 * @summary A surface for particles to bounce off or die on.
 * @tag particle-collider
 */
export class ParticleCollider extends SceneElement {
  /** The plane is endless and faces +Y; the box and the sphere fit a unit cube; `depth` is what the scene drew. */
  @attribute(keyword('plane', 'box', 'sphere', 'depth'), 'plane')
  declare shape: 'plane' | 'box' | 'sphere' | 'depth';
  /** The share of its speed into the surface that a particle leaves with. */
  @attribute(number({ min: 0 }), 0.5) declare bounce: number;
  /** The share of its speed along the surface that a particle loses at each contact. */
  @attribute(number({ min: 0, max: 1 }), 0) declare friction: number;
  /** Instead of bouncing them, ends the particles that are inside the shape, or outside it. */
  @attribute(keyword('none', 'inside', 'outside'), 'none') declare kill: 'none' | 'inside' | 'outside';

  /** @internal */
  readonly modifierController = new ModifierController(this);
}

define('particle-collider', ParticleCollider);

declare global {
  interface HTMLElementTagNameMap {
    'particle-collider': ParticleCollider;
  }
}
