import { floatOf, ranged, rangedVector } from '../engine/inputs.js';
import { traits } from '../engine/maths.js';
import type { Modifier } from '../engine/modifier.js';

export const acceleration: Modifier = {
  name: 'acceleration',
  update({ particle, dt }) {
    const scale = floatOf(({ space }) => space.scale);
    particle.velocity.addAssign(rangedVector('acceleration', traits(particle.seed, 1)).mul(scale.mul(dt)));
  },
};

export const drag: Modifier = {
  name: 'drag',
  update({ particle, dt }) {
    particle.velocity.mulAssign(ranged('drag', traits(particle.seed, 2)()).mul(dt).negate().exp());
  },
};
