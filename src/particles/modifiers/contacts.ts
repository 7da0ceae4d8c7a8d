// A particle's collisions, in one float: 4 * count + 2 * (one began in this step) + (it touches
// something), and as the fraction, the share of the step that has passed since.
import { float } from 'three/tsl';
import type { Bool, Float } from '../engine/inputs.js';

export interface Contacts {
  readonly count: Float;
  readonly began: Bool;
  readonly touching: Bool;
  readonly since: Float;
}

/** Keeps the fraction below 1 once the count has taken most of the float's digits. */
const FRACTION = 0.99;

export function readContacts(packed: Float): Contacts {
  const flags = packed.floor().mod(4).toVar();
  return {
    count: packed.div(4).floor().toVar(),
    began: flags.greaterThanEqual(2).toVar(),
    touching: flags.mod(2).greaterThan(0).toVar(),
    since: packed.fract().div(FRACTION).toVar(),
  };
}

export function packContacts({ count, began, touching, since }: Contacts): Float {
  return count
    .mod(1024)
    .mul(4)
    .add(float(began).mul(2))
    .add(float(touching))
    .add(since.saturate().mul(FRACTION));
}
