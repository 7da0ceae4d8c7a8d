import type { Clip } from './clip.js';

/** How time runs through a clip. */
export interface Pace {
  readonly speed: number;
  readonly loop: boolean;
}

/** A clip's length is a rounded 32-bit float, so a time this close to an end counts as that end. */
export const END_TOLERANCE = 1e-6;

/** The place that playing has reached in a clip. Without a clip it stands for the authored pose. */
export class Playhead {
  /** Undefined at the start, which is whichever end the speed leads away from. */
  #time?: number;

  constructor(
    readonly clip: Clip | undefined,
    public pace: Pace,
  ) {}

  get duration(): number {
    return this.clip?.duration ?? 0;
  }

  get time(): number {
    return this.#time ?? (this.pace.speed < 0 ? this.duration : 0);
  }

  /** Whether it has reached the end that it runs toward, and does not loop. */
  get ended(): boolean {
    if (this.#loops) return false;
    return this.pace.speed < 0 ? this.time <= 0 : this.time >= this.duration;
  }

  /** Whether more time would move it. */
  get moves(): boolean {
    return this.pace.speed !== 0 && !this.ended;
  }

  seek(time: number): void {
    const { duration } = this;
    const tolerance = END_TOLERANCE * Math.max(1, duration);
    if (this.#loops) time -= Math.floor(time / duration) * duration;
    else if (this.pace.speed < 0) time = time <= tolerance ? 0 : Math.min(time, duration);
    else time = time >= duration - tolerance ? duration : Math.max(0, time);
    this.#time = time;
  }

  rewind(): void {
    this.#time = undefined;
  }

  /** Returns whether this step took it to its end. */
  advance(delta: number): boolean {
    if (!this.moves) return false;
    this.seek(this.time + delta * this.pace.speed);
    return this.ended;
  }

  get #loops(): boolean {
    return this.pace.loop && this.duration > 0;
  }
}
