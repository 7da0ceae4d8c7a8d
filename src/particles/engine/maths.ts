import { cos, float, Fn, int, Loop, mix, sin, uint, vec3, vec4 } from 'three/tsl';
import { mixSeed } from './spawner.js';
import type { Bool, Float, Float3, Matrix, Uint } from './uniforms.js';

export const TURN = 2 * Math.PI;
export const TINY = 1e-12;

export type RandomSource = () => Float;

/** The PCG hash of O'Neill's generator. */
export const pcgHash = Fn(
  ([key]: [Uint]) => {
    const state = key.mul(uint(747796405)).add(uint(2891336453)).toVar();
    const word = state
      .shiftRight(state.shiftRight(uint(28)).add(uint(4)))
      .bitXor(state)
      .mul(uint(277803737))
      .toVar();
    return word.shiftRight(uint(22)).bitXor(word);
  },
  { key: 'uint', return: 'uint' },
) as unknown as (key: Uint) => Uint;

/** A `while` loop, which three has but does not declare. */
export const loopWhile = Loop as unknown as (condition: Bool, body: () => void) => void;

/** Turns random bits into a number that is at least 0 and less than 1. */
const fraction = (bits: Uint): Float => float(int(bits.shiftRight(uint(8)))).mul(2 ** -24);

/** A series of independent random numbers. The same key gives the same series. */
export function randomStream(key: Uint): RandomSource {
  const state = key.toVar();
  return () => {
    state.assign(pcgHash(state));
    return fraction(state).toVar();
  };
}

/** Random numbers that stay the same all of a particle's life, and cost one multiplication each. `purpose` picks the series. */
export function lifelongRandom(seed: Float, purpose: number): RandomSource {
  let count = 0;
  const bits = uint(int(seed)).toVar();
  return () => fraction(bits.mul(uint((mixSeed(purpose, count++) | 1) >>> 0))).toVar();
}

/** A unit vector, or zero for zero. */
export function unit(vector: Float3): Float3 {
  const value = vector.toVar();
  return value.mul(value.dot(value).max(TINY).inverseSqrt());
}

export const movePoint = (matrix: Matrix, point: Float3): Float3 => matrix.mul(vec4(point, 1)).xyz;
export const moveVector = (matrix: Matrix, vector: Float3): Float3 => matrix.mul(vec4(vector, 0)).xyz;

/** A point on the unit circle about Y. */
export function onCircle(random: RandomSource): Float3 {
  const angle = random().mul(TURN).toVar();
  return vec3(cos(angle), 0, sin(angle)).toVar();
}

export function onSphere(random: RandomSource): Float3 {
  const y = random().mul(2).sub(1).toVar();
  return onCircle(random)
    .mul(y.mul(y).oneMinus().max(0).sqrt())
    .add(vec3(0, y, 0))
    .toVar();
}

/** How far out an even sample of a unit ball lies. */
export const ballDepth = (random: RandomSource): Float =>
  random()
    .max(TINY)
    .pow(1 / 3);

export const inBall = (random: RandomSource): Float3 => onSphere(random).mul(ballDepth(random));

/** Turns a vector about a unit axis. */
export function turn(vector: Float3, axis: Float3, radians: Float): Float3 {
  return mix(axis.mul(axis.dot(vector)), vector, cos(radians)).add(axis.cross(vector).mul(sin(radians)));
}
