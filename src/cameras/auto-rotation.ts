import { seconds } from './input/steering.js';
import { reducedMotion } from './reduced-motion.js';
import type { Arcball } from './rigs/arcball.js';

/** Degrees a second for a bare `auto-rotate`. */
const DEFAULT_SPEED = 20;
/** Seconds without input before it turns again. */
const PAUSE = 1;

/** Turns an arcball while the user leaves it alone. Between limits of yaw, it swings to and fro. */
export class AutoRotation {
  /** The value of `auto-rotate`. */
  setting: boolean | number = false;

  readonly #arcball: Arcball;
  #direction = 1;
  #lastInputTime = -Infinity;

  constructor(arcball: Arcball) {
    this.#arcball = arcball;
  }

  /** Degrees a second, or 0 when it does not turn. */
  get speed(): number {
    const speed = this.setting === true ? DEFAULT_SPEED : Number(this.setting);
    const [min, max] = this.#arcball.yawRange ?? [0, 360];
    return !speed || min === max || reducedMotion()?.matches ? 0 : speed;
  }

  /** Holds it off for a moment after the user's input. */
  pause(): void {
    this.#lastInputTime = seconds();
  }

  advance(delta: number): void {
    if (seconds() - this.#lastInputTime <= PAUSE) return;
    const arcball = this.#arcball;
    const range = arcball.yawRange;
    if (!range) this.#direction = 1;
    const turn = this.speed * this.#direction * delta;
    if (range && (turn > 0 ? arcball.yaw + turn >= range[1] : arcball.yaw + turn <= range[0]))
      this.#direction *= -1;
    arcball.orbit(turn, 0);
  }
}
