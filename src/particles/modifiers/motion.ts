import { lifelongRandom } from '../engine/maths.js';
import type { Modifier } from '../engine/modifier.js';
import { floatOf, ranged, rangedVector } from '../engine/uniforms.js';

export const acceleration: Modifier = {
  name: 'acceleration',
  update({ particle, dt }) {
    const scale = floatOf(({ space }) => space.scale);
    particle.velocity.addAssign(
      rangedVector('acceleration', lifelongRandom(particle.seed, 1)).mul(scale.mul(dt)),
    );
  },
};

export const drag: Modifier = {
  name: 'drag',
  update({ particle, dt }) {
    particle.velocity.mulAssign(ranged('drag', lifelongRandom(particle.seed, 2)()).mul(dt).negate().exp());
  },
};
