import { messageOf } from '../../utils/errors.js';
import { STAGES } from '../arguments.js';
import type { Context, Modifier } from '../engine/modifier.js';
import { systems } from '../engine/system-state.js';
import type { ModifierContext, ParticleModifier } from '../types.js';

const ids = new WeakMap<object, number>();
let idCount = 0;

function idOf(object: object): number {
  if (!ids.has(object)) ids.set(object, ++idCount);
  return ids.get(object) as number;
}

/** Modifiers with the same functions get the same name, unless they have state that `this` could read. */
function nameOf(modifier: ParticleModifier): string {
  const hasState = Object.keys(modifier).some((key) => !STAGES.includes(key as 'start'));
  const functionIds = STAGES.map((stage) => modifier[stage] && idOf(modifier[stage]));
  const plain = Object.getPrototypeOf(modifier) === Object.prototype && !hasState;
  return `custom ${functionIds.join('.')}${plain ? '' : ` of ${idOf(modifier)}`}`;
}

/** A user's modifier. One that throws is reported, and the effect goes on with what it had built. */
export function custom(modifier: ParticleModifier, tsl: ModifierContext['tsl']): Modifier {
  const guarded = STAGES.filter((stage) => modifier[stage]).map((stage) => [
    stage,
    ({ particle, dt, random, build }: Context): void => {
      const { position, velocity, age, lifetime, color, size, angle } = particle;
      try {
        modifier[stage]?.({
          particle: { position, velocity, age, lifetime, color, size, angle },
          dt,
          random,
          tsl,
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
