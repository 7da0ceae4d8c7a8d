/** In seconds. Both are above 1/30, the rate to which a phone that saves power holds every page. */
const [FAST_FRAME, SLOW_FRAME] = [0.035, 0.04];
/** The time that a lower resolution aims for. */
const TARGET_FRAME = 0.03;
/** One or two slow frames are a shader that compiles, which no resolution helps. */
const SLOW_FRAMES_TO_FALL = 3;
const FAST_FRAMES_TO_RISE = 20;
const RISE = 1.25;
/** The first frames after a rest are full, so that a single change does not show blurred and then sharp. */
const FULL_FRAMES = 2;

/** Chooses the share of a view's pixel ratio to draw at, from how long its frames take. */
export class AdaptiveResolution {
  /** The share of the latest frame. */
  current = 1;

  /** What suits this device and scene. It outlasts a rest, so that the next drag is smooth from its start. */
  #suited = 1;
  #framesSinceRest = 0;
  #slowFrames: number[] = [];
  #fastFrames = 0;
  #framesToRise = FAST_FRAMES_TO_RISE;
  #justRose = false;

  /** Begins a frame of the page's loop. */
  next(least: number): void {
    this.#suited = Math.max(least, this.#suited);
    this.current = ++this.#framesSinceRest > FULL_FRAMES ? this.#suited : 1;
  }

  /** Takes the seconds from the start of that frame until the browser was ready for another. */
  record(seconds: number): void {
    if (this.current !== this.#suited) return;
    this.#slowFrames = seconds > SLOW_FRAME ? [...this.#slowFrames, seconds] : [];
    this.#fastFrames = seconds < FAST_FRAME ? this.#fastFrames + 1 : 0;
    if (this.#slowFrames.length === SLOW_FRAMES_TO_FALL) {
      // The cost of a frame goes with its area.
      this.#change(Math.sqrt(TARGET_FRAME / Math.min(...this.#slowFrames)));
    } else if (this.#fastFrames >= this.#framesToRise) {
      this.#change(RISE);
    }
  }

  /** The next frames are full. */
  rest(): void {
    this.current = 1;
    this.#framesSinceRest = 0;
    this.#slowFrames = [];
    this.#framesToRise = FAST_FRAMES_TO_RISE;
  }

  #change(factor: number): void {
    // A rise that did not hold is tried ever more rarely, or the picture would pulse.
    if (factor < 1 && this.#justRose) this.#framesToRise *= 2;
    this.#justRose = factor > 1 && this.#suited < 1;
    this.#suited = Math.min(1, this.#suited * factor);
    this.#slowFrames = [];
    this.#fastFrames = 0;
  }
}
