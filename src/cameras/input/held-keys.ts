import type { KeyTimes } from './steering.js';

/** The index in `KeyTimes` that a key adds to, and the sign with which it adds. */
export type KeyEffect = [axis: number, sign: number];

/** A briefer press counts as this many seconds. Screen readers press and release in one instant. */
export const TAP = 0.125;
/**
 * Longer gaps between frames are cut to this many seconds, so that the camera does not jump after a
 * stall.
 */
const MAX_GAP = 0.5;

/** Turns presses and releases into time spent going each way, whatever the frame rate. */
export class HeldKeys {
  readonly #held = new Map<string, { effect: KeyEffect; since: number }>();
  readonly #push: (times: KeyTimes) => void;
  #counted = 0;

  constructor(push: (times: KeyTimes) => void) {
    this.#push = push;
  }

  get any(): boolean {
    return this.#held.size > 0;
  }

  /** Times are in seconds. */
  press(code: string, effect: KeyEffect, now: number): void {
    this.advance(now);
    if (!this.#held.has(code)) this.#held.set(code, { effect, since: now });
  }

  release(code: string, now: number): void {
    this.advance(now);
    const key = this.#held.get(code);
    this.#held.delete(code);
    if (key) this.#count([key.effect], key.since + TAP - now);
  }

  clear(): void {
    this.#held.clear();
  }

  advance(now: number): void {
    const duration = Math.min(MAX_GAP, now - this.#counted);
    this.#counted = now;
    if (this.any)
      this.#count(
        [...this.#held.values()].map(({ effect }) => effect),
        duration,
      );
  }

  #count(effects: KeyEffect[], duration: number): void {
    if (duration <= 0) return;
    const sums = [0, 0, 0, 0];
    for (const [axis, sign] of effects) sums[axis] += sign;
    const diagonal = sums[0] && sums[1] ? Math.SQRT1_2 : 1;
    this.#push(sums.map((sum, axis) => Math.sign(sum) * duration * (axis < 2 ? diagonal : 1)) as KeyTimes);
  }
}
