import type { Frame } from '../base.js';

/** In a run of frames, each label is checked in one frame of this many. */
const PERIOD = 16;

let labelCount = 0;

/** Spreads the rays of many labels over the frames of an animation or a drag. */
export class OcclusionTurns {
  #countdown = labelCount++ % PERIOD;

  /** Call once in each frame. */
  isDue({ draft }: Frame): boolean {
    this.#countdown = (this.#countdown + PERIOD - 1) % PERIOD;
    return !draft || this.#countdown === 0;
  }
}
