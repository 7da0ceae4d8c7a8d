import { float } from 'three/tsl';
import type { Bool, Float, Float3 } from '../engine/uniforms.js';

/** Where a particle's step meets a solid. A particle that starts inside is pushed out by the shortest path. */
export interface Contact {
  readonly hit: Bool;
  /** Whether the step ends inside. */
  readonly inside: Bool;
  /** The fraction of the step that passes before the contact. */
  readonly share: Float;
  readonly point: Float3;
  readonly normal: Float3;
}

/** Tests a step against the scene's depth picture. It is loaded only for `shape="depth"`. */
export type DepthTest = (previous: Float3, position: Float3) => Contact;

/**
 * A particle's collisions. They are packed into one float: 4 * count + 2 * (one began in this step) +
 * (it touches something). The fractional part is the share of the step that has passed since the contact.
 */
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
