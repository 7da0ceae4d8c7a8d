import { type Box3, DirectionalLight, type Object3D, SpotLight } from 'three/webgpu';
import { type ShadowLight, withAutomaticShadow } from '../../base.js';
import type { LightFactors } from '../animation/clip.js';
import { type LightPlan, planLights } from './light-plan.js';

/** Each shadow costs a pass and one of a shader's 16 textures. */
const SHADOW_CASTERS = 2;

/** By the bounds of a scene, which all its copies share. */
const plansByBounds = new WeakMap<Box3, LightPlan[]>();

interface ModelLight {
  readonly light: ShadowLight;
  readonly parent: Object3D | null;
  readonly plan: LightPlan;
  /** The factor applied so far. A light is scaled by the ratio to it, which keeps a hook's changes. */
  scale: number;
}

/** The intensity that clips bring a light to at most. */
type PeakOf = (light: ShadowLight) => number;

/** A light that is off until a clip turns it on is planned as that clip makes it. */
function planWhenOn(root: Object3D, lights: ShadowLight[], bounds: Box3, peakOf: PeakOf): LightPlan[] {
  const off = lights.filter(({ intensity }) => intensity === 0);
  for (const light of off) light.intensity = peakOf(light);
  const plans = planLights(root, lights, bounds);
  for (const light of off) light.intensity = 0;
  return plans;
}

/** The lights of one tag's copy of a model. */
export class ModelLights {
  readonly #root: Object3D;
  readonly #lights: ModelLight[];
  /** The size of the model that the lights are now made for. */
  #size = 1;

  /** The model must not be in a scene yet. */
  constructor(root: Object3D, lights: ShadowLight[], bounds: Box3, peakOf: PeakOf) {
    const plans = plansByBounds.get(bounds) ?? planWhenOn(root, lights, bounds, peakOf);
    plansByBounds.set(bounds, plans);
    this.#root = root;
    this.#lights = lights.map((light, i) => ({ light, parent: light.parent, plan: plans[i], scale: 1 }));
    const ranked = this.#lights.filter(({ plan }) => !plan.enclosed).sort((a, b) => b.plan.lux - a.plan.lux);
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
    for (const entry of this.#lights) {
      const { light, parent, plan } = entry;
      if (scale === 0) light.removeFromParent();
      else if (!light.parent) parent?.add(light);
      const wanted = (scale === 'auto' ? plan.scale : scale) || entry.scale;
      light.intensity *= wanted / entry.scale;
      entry.scale = wanted;
    }
    this.follow();
  }

  /** What `setScale` and `follow` have multiplied a light's values by. A clip's values get the same. */
  factorsOf(light: Object3D): LightFactors {
    const size = light instanceof DirectionalLight ? 1 : this.#size;
    const scale = this.#lights.find((entry) => entry.light === light)?.scale ?? 1;
    return { intensity: scale * size ** 2, range: size };
  }

  /** Keeps the model equally lit at any size: its lamps' reach grows and shrinks with it. */
  follow(): void {
    const last = this.#size;
    const size = (this.#size = this.#root.matrixWorld.getMaxScaleOnAxis() || last);
    if (size === last) return;
    for (const { light } of this.#lights) {
      if (light instanceof DirectionalLight) continue;
      light.intensity *= (size / last) ** 2;
      light.distance *= size / last;
    }
  }
}
