import { MathUtils } from 'three/webgpu';
import { deferred } from '../utils/async.js';
import { seconds } from './input/steering.js';

/** Runs a path from 0 to 1 in real time, easing in and out. */
export class Flight {
  readonly #outcome = deferred<boolean>();
  readonly #start = seconds();
  readonly #path: (fraction: number) => void;
  readonly #duration: number;
  readonly #timer: ReturnType<typeof setTimeout>;

  /** Resolves to whether it arrived. */
  readonly ended = this.#outcome.promise;
  flying = true;

  constructor(path: (fraction: number) => void, duration: number) {
    this.#path = path;
    this.#duration = duration;
    // A view that is off screen has no frames, and whoever waits for the flight must not hang.
    this.#timer = setTimeout(() => this.end(true), duration * 1000);
    if (duration === 0) this.end(true);
  }

  advance(): void {
    if (this.flying) this.#path(MathUtils.smoothstep(seconds() - this.#start, 0, this.#duration));
  }

  end(arrived: boolean): void {
    if (!this.flying) return;
    this.flying = false;
    clearTimeout(this.#timer);
    if (arrived) this.#path(1);
    this.#outcome.resolve(arrived);
  }
}
