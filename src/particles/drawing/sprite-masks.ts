import { float, sin, smoothstep, vec2 } from 'three/tsl';
import type { EffectSettings } from '../effect-attributes.js';
import type { Float, Float2 } from '../engine/uniforms.js';

/** How much of a particle covers a point of it, from -1 to 1 each way. `phase` differs between particles. */
type Mask = (point: Float2, phase: Float) => Float;

/** 1 in the middle, and 0 from the rim on. */
const dome = (point: Float2): Float => point.dot(point).oneMinus().max(0).toVar();

export const MASKS: Record<EffectSettings['sprite'], Mask> = {
  dot: (point) => smoothstep(0, 0.5, dome(point)),
  glow(point) {
    const height = dome(point);
    return height.mul(height).mul(height);
  },
  /** Waves that bend each other look like a cloud, and need no noise texture. */
  puff(point, phase) {
    const wide = sin(
      point
        .mul(2.7)
        .add(vec2(phase, phase.mul(1.7)))
        .add(sin(point.yx.mul(3.3).add(phase))),
    ).toVar();
    const fine = sin(point.yx.mul(6.1).add(wide.mul(1.6)).sub(phase)).toVar();
    const density = wide.x.mul(wide.y).mul(0.3).add(fine.x.mul(fine.y).mul(0.13)).add(0.8);
    const height = dome(point);
    return height.mul(smoothstep(0.1, 1.1, height.mul(density).add(density).mul(0.55)));
  },
  square: () => float(1),
};
