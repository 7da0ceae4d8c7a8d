import { messageOf } from '../../utils/errors.js';
import { STAGES } from '../arguments.js';
import { systems } from '../engine/inputs.js';
import type { Context, Modifier } from '../engine/modifier.js';
import type { ParticleModifier } from '../types.js';
import { features } from '../engine/features.js';

const ids = new WeakMap<object, number>();
let idCount = 0;

function idOf(object: object): number {
  if (!ids.has(object)) ids.set(object, ++idCount);
  return ids.get(object) as number;
}

/** Methods that use `this` differ from object to object. Other functions are the same wherever they are. */
function nameOf(modifier: ParticleModifier): string {
  const hasState = Object.keys(modifier).some((key) => !STAGES.includes(key as 'start'));
  const parts = STAGES.map((stage) => modifier[stage] && idOf(modifier[stage]));
  const plain = Object.getPrototypeOf(modifier) === Object.prototype && !hasState;
  return `custom ${parts.join('.')}${plain ? '' : ` of ${idOf(modifier)}`}`;
}

/** A user's modifier. One that throws is reported, and the effect goes on with what it had built. */
export function custom(modifier: ParticleModifier): Modifier {
  const guarded = STAGES.filter((stage) => modifier[stage]).map((stage) => [
    stage,
    ({ particle, dt, random, build }: Context): void => {
      const { position, velocity, age, lifetime, color, size, angle } = particle;
      try {
        modifier[stage]?.({
          particle: { position, velocity, age, lifetime, color, size, angle },
          dt,
          random,
          tsl: features.tsl,
        });
      } catch (error) {
        systems
          .get(build.object)
          ?.effect.warn(`has a modifier whose ${stage} function failed: ${messageOf(error)}`);
      }
    },
  ]);
  return { name: nameOf(modifier), ...Object.fromEntries(guarded) };
}
