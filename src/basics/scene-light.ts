import type { PropertyValues } from 'lit';
import { DirectionalLight, HemisphereLight, type Light, MathUtils, SpotLight, Vector3 } from 'three/webgpu';
import {
  angle,
  attribute,
  color,
  define,
  keyword,
  number,
  SceneElement,
  type Vec3,
  vector,
} from '../base.js';
import { KEY_LIGHT_POSITION } from '../utils/key-light.js';
import { toColor } from '../utils/colors.js';
import { LIGHT_KINDS } from './lights.js';

/**
 * A light that shines on everything in its view and on its layers. The first one replaces the
 * view's own key light; the environment stays. With `shadows` on the view, its shadows fit the
 * content by themselves.
 *
 * @summary A sun, lamp, spotlight or fill light.
 * @tag scene-light
 */
export class SceneLight extends SceneElement {
  /** How the light spreads. */
  @attribute(keyword('directional', 'point', 'spot', 'ambient', 'hemisphere'), 'directional')
  declare type: 'directional' | 'point' | 'spot' | 'ambient' | 'hemisphere';
  /** The colour of the light; of the sky, for a hemisphere. */
  @attribute(color(), 'white') declare color: string;
  /** The colour of a hemisphere's light from below. */
  @attribute(color(), '#444444') declare groundColor: string;
  /** Brightness. 1 suits a sunlit scene, or a point or spot light 3 units away. */
  @attribute(number({ min: 0 }), 1) declare intensity: number;
  /** The point that a directional or spot light shines toward, in the same space as `position`. */
  @attribute(vector(3), '0 0 0') declare target: Vec3;
  /** The angle between a spot light's axis and its edge. */
  @attribute(angle({ above: 0, max: 90 }), 30) declare angle: number;

  #light?: Light;

  constructor() {
    super();
    this.everyFrame('overlay', () => this.#aim());
  }

  protected override update(changed: PropertyValues<this>): void {
    super.update(changed);
    const kind = LIGHT_KINDS[this.type];
    if (changed.has('type') || !this.#light) {
      this.#removeLight();
      this.node.add((this.#light = kind.create()));
    }
    const light = this.#light;
    // `#aim` sets the world matrix, because the light's direction does not follow from the node's transform.
    light.matrixWorldAutoUpdate = false;
    toColor(this.color, light.color);
    light.intensity = this.intensity * kind.unit;
    if (light instanceof SpotLight) light.angle = MathUtils.degToRad(this.angle);
    if (light instanceof HemisphereLight) toColor(this.groundColor, light.groundColor);
  }

  protected override release(): void {
    super.release();
    this.#removeLight();
  }

  #aim(): void {
    const light = this.#light;
    const { matrixWorld, parent } = this.node;
    if (!light || !parent) return;
    const from = new Vector3().setFromMatrixPosition(matrixWorld);
    if (light instanceof HemisphereLight) from.set(0, 1, 0).transformDirection(matrixWorld);
    if (light instanceof DirectionalLight || light instanceof SpotLight) {
      const to = new Vector3(...this.target).applyMatrix4(parent.matrixWorld);
      // A light that sits on its target has no direction: a sun comes from above right, a spot shines down.
      if (from.equals(to)) {
        const toward = light instanceof SpotLight ? new Vector3(0, 1, 0) : new Vector3(...KEY_LIGHT_POSITION);
        to.sub(toward.transformDirection(matrixWorld));
      }
      light.target.matrixWorld.makeTranslation(to);
    }
    light.matrixWorld.makeTranslation(from);
  }

  #removeLight(): void {
    this.#light?.removeFromParent().dispose();
    this.#light = undefined;
  }
}

define('scene-light', SceneLight);

declare global {
  interface HTMLElementTagNameMap {
    'scene-light': SceneLight;
  }
}
