import { mix, vec3, vec4 } from 'three/tsl';
import type { EffectSettings } from '../effect-attributes.js';
import { TINY, unit } from '../engine/maths.js';
import type { Modifier } from '../engine/modifier.js';
import type { State } from '../engine/texels.js';
import { type Float3, floatOf, vec3Of } from '../engine/uniforms.js';

type View = Exclude<EffectSettings['debug'], 'none'>;

/** X, Y and Z are red, green and blue, and grey is zero. */
const signed = (vector: Float3): Float3 => vector.mul(0.5).add(0.5);

const COLORS: Record<View, (particle: State) => Float3> = {
  position({ position }) {
    const origin = vec3Of(({ space }, target) => target.copy(space.origin));
    const offset = position
      .sub(origin)
      .div(floatOf(({ space }) => Math.max(TINY, space.scale)))
      .toVar();
    return signed(offset.div(offset.mul(offset).add(1).sqrt()));
  },
  velocity: ({ velocity }) => signed(unit(velocity)),
  age: ({ age, lifetime }) => mix(vec3(0, 2, 0), vec3(2, 0, 0), age.div(lifetime)).min(1),
};

export function debug(view: View): Modifier {
  return {
    name: `debug ${view}`,
    draw: ({ particle }) => void particle.color.assign(vec4(COLORS[view](particle), 1)),
  };
}
