import { MathUtils } from 'three/webgpu';
import type { AttributeType } from '../base.js';
import type { Easing } from '../utils/easing.js';
import { mixerOf } from '../utils/mix-values.js';

export interface Timing {
  readonly duration: number;
  readonly delay: number;
  readonly loop: boolean;
  readonly alternate: boolean;
}

/** Steps of a sixtieth add up to a hair less than a whole second. */
const TOLERANCE = 1e-9;

/** The time at which it ends. Without `loop`, `alternate` goes there and back once. */
export function endOf({ duration, delay, loop, alternate }: Timing): number {
  return loop && duration > 0 ? Infinity : delay + duration * (alternate ? 2 : 1);
}

export function hasEnded(timing: Timing, time: number): boolean {
  return time >= endOf(timing) - TOLERANCE;
}

/** How far through the keyframes it is, from 0 to 1. */
export function progressAt(timing: Timing, time: number): number {
  const { duration, delay, alternate } = timing;
  if (hasEnded(timing, time)) return alternate ? 0 : 1;
  if (time <= delay) return 0;
  const runs = (time - delay) / duration;
  return alternate ? MathUtils.pingpong(runs) : runs % 1;
}

/** Gives the value at each progress. As in CSS, the easing applies between each two keyframes, and words change half way. */
export function trackOf(
  type: AttributeType<unknown>,
  keyframes: unknown[],
  easing: Easing,
): (progress: number) => unknown {
  const mixers = keyframes.slice(1).map((to, i) => mixerOf(type, keyframes[i], to));
  return (progress) => {
    if (progress >= 1) return keyframes.at(-1);
    const index = Math.floor(progress * mixers.length);
    const share = easing(progress * mixers.length - index);
    return (share !== 0 ? mixers[index]?.(share) : undefined) ?? keyframes[share < 0.5 ? index : index + 1];
  };
}
