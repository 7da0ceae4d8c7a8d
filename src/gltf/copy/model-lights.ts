import { type Box3, DirectionalLight, type Object3D, Sphere, SpotLight, Vector3 } from 'three/webgpu';
import { type ShadowLight, withAutomaticShadow } from '../../base.js';

/** On top of the default environment, more light than this overexposes a pale surface. */
const BRIGHTEST_LUX = 3;
/** A lamp's brightness is measured at the model, or at this distance if the model is further away. */
const ROOM_SIZE = 10;
/** Each shadow costs a pass and one of a shader's 16 textures. */
const SHADOW_CASTERS = 2;

function luxOf(light: ShadowLight, { center, radius }: Sphere): number {
  if (light instanceof DirectionalLight) return light.intensity;
  const distance = Math.max(light.getWorldPosition(new Vector3()).distanceTo(center), radius);
  return light.intensity / Math.min(distance || 1, ROOM_SIZE) ** 2;
}

/** The lights of one tag's copy of a model. */
export class ModelLights {
  readonly #root: Object3D;
  readonly #lights: { light: ShadowLight; parent: Object3D | null }[];
  readonly #autoScale: number;
  #wanted = 1;
  /** The factors applied so far. Lights are scaled by the ratio to these, which keeps a hook's changes. */
  #applied = { scale: 1, size: 1 };

  /** The model must not be in a scene yet. */
  constructor(root: Object3D, lights: ShadowLight[], bounds: Box3) {
    const sphere = bounds.getBoundingSphere(new Sphere());
    const ranked = lights
      .map((light) => ({ light, lux: luxOf(light, sphere) }))
      .sort((a, b) => b.lux - a.lux);
    this.#root = root;
    this.#lights = lights.map((light) => ({ light, parent: light.parent }));
    this.#autoScale = Math.min(1, BRIGHTEST_LUX / ranked[0].lux);
    for (const { light } of ranked.slice(0, SHADOW_CASTERS)) withAutomaticShadow(light);
    for (const light of lights) {
      // A glTF light shines along its node's -Z.
      if (light instanceof DirectionalLight || light instanceof SpotLight) {
        light.target.position.set(0, 0, -1);
        light.add(light.target);
      }
    }
  }

  /** Multiplies the authored intensities. At 0 the lights are left out, and the view lights the model. */
  setScale(scale: number | 'auto'): void {
    this.#wanted = scale === 'auto' ? this.#autoScale : scale;
    for (const { light, parent } of this.#lights) {
      if (scale === 0) light.removeFromParent();
      else if (!light.parent) parent?.add(light);
    }
    this.follow();
  }

  /** Keeps the model equally lit at any size: its lamps' reach grows and shrinks with it. */
  follow(): void {
    const last = this.#applied;
    const scale = this.#wanted || last.scale;
    const size = this.#root.matrixWorld.getMaxScaleOnAxis() || last.size;
    if (scale === last.scale && size === last.size) return;
    this.#applied = { scale, size };
    for (const { light } of this.#lights) {
      light.intensity *= scale / last.scale;
      if (light instanceof DirectionalLight) continue;
      light.intensity *= (size / last.size) ** 2;
      light.distance *= size / last.size;
    }
  }
}
