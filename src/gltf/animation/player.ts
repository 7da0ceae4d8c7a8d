import type { Clip } from './clip.js';
import { END_TOLERANCE, type Pace, Playhead } from './playhead.js';
import type { Layer } from './pose.js';

interface Track extends Layer {
  weight: number;
  /** Seconds from no weight to full weight. */
  readonly fade: number;
}

/** Plays one clip at a time, and fades from one to the next. */
export class Player {
  /** The last is the current clip; those before it are fading out. */
  #tracks: Track[];
  /** The pace when time last passed. A clip keeps it as it fades out, since a new pace is meant for the next. */
  #lastPace: Pace;

  constructor(pace: Pace) {
    this.#lastPace = pace;
    this.#tracks = [{ playhead: new Playhead(undefined, pace), weight: 1, fade: 0 }];
  }

  get layers(): readonly Layer[] {
    return this.#tracks;
  }

  /** That of the current clip. */
  get playhead(): Playhead {
    return this.#tracks[this.#tracks.length - 1].playhead;
  }

  /** Whether more time would change the pose. */
  get moves(): boolean {
    return this.#tracks.length > 1 || this.playhead.moves;
  }

  /** Starts another clip from its beginning; none gives the authored pose. Returns whether it was another. */
  select(clip: Clip | undefined, fade: number): boolean {
    const previous = this.playhead;
    if (clip === previous.clip) return false;
    const fades = fade > 0 && clip !== undefined && previous.clip !== undefined;
    const track = { playhead: new Playhead(clip, previous.pace), weight: fades ? 0 : 1, fade };
    previous.pace = this.#lastPace;
    this.#tracks = fades ? [...this.#tracks, track] : [track];
    return true;
  }

  /** Jumps to a time in the current clip, or without one to its start, and ends any fade. */
  seek(time?: number): void {
    const { playhead } = this;
    if (time === undefined) playhead.rewind();
    else playhead.seek(time);
    this.#tracks = [{ playhead, weight: 1, fade: 0 }];
    this.#notePace();
  }

  /** Returns whether this step took the current clip to its end. */
  advance(delta: number): boolean {
    let finished = false;
    this.#notePace();
    for (const track of this.#tracks) {
      finished = track.playhead.advance(delta);
      if (track.weight < 1) track.weight += delta / track.fade;
      if (track.weight > 1 - END_TOLERANCE) track.weight = 1;
    }
    this.#tracks.splice(
      0,
      this.#tracks.findLastIndex(({ weight }) => weight === 1),
    );
    return finished;
  }

  #notePace(): void {
    const { speed, loop } = this.playhead.pace;
    this.#lastPace = { speed, loop };
  }
}
