import { toRange } from '../../utils/values.js';
import type { EffectSettings } from '../effect-attributes.js';
import type { Emission } from '../types.js';
import { highest, lowest, type Random } from '../value-types.js';

export type SpawnSettings = Pick<EffectSettings, 'rate' | 'burst' | 'period' | 'cycles' | 'inactive'>;

/** Particles that are born in one step. */
export interface Batch extends Emission {
  /** How old the first is at the end of the step. */
  readonly age: number;
  /** How much younger each is than the one before it; 0 for a burst. */
  readonly spacing: number;
}

/** Keeps sums of steps such as 1/60 from falling just short of a whole number. */
export const ROUNDING = 1e-9;
const SHORTEST_PERIOD = 0.001;
/** Of a step that is absurdly long beside the period, only the last bursts count. */
const MAX_BURSTS_PER_STEP = 4096;

/** A well-mixed 32-bit number from two others. */
export function mixSeed(a: number, b: number): number {
  const mixed = Math.imul(a ^ (a >>> 15), 0x2c1b3c6d) + Math.imul(b + 1, 0x9e3779b1);
  const again = Math.imul(mixed ^ (mixed >>> 13), 0x85ebca6b);
  return (again ^ (again >>> 16)) >>> 0;
}

/** Decides when particles are born. The result does not depend on the length of the steps. */
export class Spawner {
  readonly #seed: number;
  #time = 0;
  #owed = 0;
  #bursts = 0;
  #lastBurst = 0;

  constructor(seed: number) {
    this.#seed = seed;
  }

  /** Whether it will spawn again if nothing changes. */
  pending(settings: SpawnSettings): boolean {
    return !settings.inactive && (highest(settings.rate) > 0 || this.#nextBurst(settings) < Infinity);
  }

  advance(settings: SpawnSettings, dt: number): Batch[] {
    if (settings.inactive || dt <= 0) return [];
    const batches: Batch[] = [];
    const [start, end] = [this.#time, this.#time + dt];
    const earliest = Math.max(
      start,
      end - MAX_BURSTS_PER_STEP * Math.max(SHORTEST_PERIOD, highest(settings.period) || dt),
    );
    for (let at; (at = Math.max(earliest, this.#nextBurst(settings))) < end - Math.min(ROUNDING, dt / 2);) {
      batches.push({ count: this.#whole(settings.burst, 1, this.#bursts++), age: end - at, spacing: 0 });
      this.#lastBurst = at;
    }
    // A range gives a new rate each second.
    const rate = this.#pick(settings.rate, 2, Math.floor(start + ROUNDING));
    const due = this.#owed + rate * dt;
    const count = rate > 0 ? Math.floor(due + ROUNDING) : 0;
    if (count > 0) batches.push({ count, age: Math.max(0, (due - 1) / rate), spacing: 1 / rate });
    this.#owed = due - count || 0;
    this.#time = end;
    return batches;
  }

  #nextBurst({ burst, period, cycles }: SpawnSettings): number {
    if (highest(burst) === 0) return Infinity;
    if (this.#bursts === 0) return 0;
    const over = highest(cycles) > 0 && this.#bursts >= this.#whole(cycles, 3, 0);
    if (over || highest(period) === 0) return Infinity;
    return this.#lastBurst + Math.max(SHORTEST_PERIOD, this.#pick(period, 4, this.#bursts));
  }

  #pick(value: Random<number>, purpose: number, index: number): number {
    const { min, max } = toRange(value);
    return min + ((max - min) * mixSeed(mixSeed(this.#seed, purpose), index)) / 2 ** 32;
  }

  /** Both ends of the range are as likely as the numbers between. */
  #whole(value: Random<number>, purpose: number, index: number): number {
    return Math.floor(this.#pick({ min: lowest(value), max: highest(value) + 1 }, purpose, index));
  }
}
