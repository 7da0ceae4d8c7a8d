import {
  AmbientLight,
  DirectionalLight,
  HemisphereLight,
  type Light,
  PointLight,
  SpotLight,
} from 'three/webgpu';
import { withAutomaticShadow } from '../base.js';

export type LightType = 'directional' | 'point' | 'spot' | 'ambient' | 'hemisphere';

/** A lamp of intensity 1 is as bright as the sun from this far away. */
const LAMP_DISTANCE = 3;
/** On top of the default environment, this makes a white surface that faces the sun about fully white. */
const SUN = 2;
const SPOT_PENUMBRA = 0.3;

/** How to make each kind of light, and what `intensity="1"` is in three's units. */
export const LIGHT_KINDS: Record<LightType, { create(): Light; unit: number }> = {
  directional: { create: () => withAutomaticShadow(new DirectionalLight()), unit: SUN },
  point: { create: () => withAutomaticShadow(new PointLight()), unit: SUN * LAMP_DISTANCE ** 2 },
  spot: {
    create: () => withAutomaticShadow(Object.assign(new SpotLight(), { penumbra: SPOT_PENUMBRA })),
    unit: SUN * LAMP_DISTANCE ** 2,
  },
  ambient: { create: () => new AmbientLight(), unit: SUN },
  hemisphere: { create: () => new HemisphereLight(), unit: SUN },
};
