import type { Clip } from '../file/gltf-file.js';
import type { Layer, Pose } from './pose.js';

interface Track extends Layer {
  /** Seconds from no weight to full weight. */
  readonly fade: number;
  loop: boolean;
}

/** A clip's length is a rounded 32-bit float, so a time this close to it counts as the end. */
const END_TOLERANCE = 1e-6;

function timeIn({ clip, loop }: Track, time: number): number {
  const duration = clip?.duration ?? 0;
  if (loop && duration > 0) return time - Math.floor(time / duration) * duration;
  return time >= duration - END_TOLERANCE * Math.max(1, duration) ? duration : Math.max(0, time);
}

/** Plays one clip at a time on one copy of a model, and fades from one to the next. */
export class Player {
  readonly #pose: Pick<Pose, 'apply'>;
  /** The last is the current clip; those before it are fading out. */
  #tracks: Track[] = [{ clip: undefined, time: 0, weight: 1, fade: 0, loop: false }];

  constructor(pose: Pick<Pose, 'apply'>) {
    this.#pose = pose;
  }

  get #current(): Track {
    return this.#tracks[this.#tracks.length - 1];
  }

  get time(): number {
    return this.#current.time;
  }

  /** Whether the current clip has reached its end and does not loop. */
  endedWith(loop: boolean): boolean {
    const { clip, time } = this.#current;
    return !clip || (time >= clip.duration && !(loop && clip.duration > 0));
  }

  /** Starts another clip from its beginning; none gives the authored pose. */
  select(clip: Clip | undefined, fade: number): void {
    const previous = this.#current;
    if (clip === previous.clip) return;
    const fades = fade > 0 && clip !== undefined && previous.clip !== undefined;
    const track = { clip, time: 0, weight: fades ? 0 : 1, fade, loop: previous.loop };
    this.#tracks = fades ? [...this.#tracks, track] : [track];
    this.#pose.apply(this.#tracks);
  }

  /** Jumps to a time in the current clip, and ends any fade. */
  seek(time: number, loop: boolean): void {
    const track = Object.assign(this.#current, { weight: 1, loop });
    track.time = timeIn(track, time);
    this.#pose.apply((this.#tracks = [track]));
  }

  /** Whether more time would change the pose. */
  movesWith(loop: boolean): boolean {
    return this.#tracks.length > 1 || !this.endedWith(loop);
  }

  advance(delta: number, loop: boolean): void {
    this.#current.loop = loop;
    for (const track of this.#tracks) {
      track.time = timeIn(track, track.time + delta);
      if (track.weight < 1) track.weight += delta / track.fade;
      if (track.weight > 1 - END_TOLERANCE) track.weight = 1;
    }
    this.#tracks.splice(
      0,
      this.#tracks.findLastIndex(({ weight }) => weight === 1),
    );
    this.#pose.apply(this.#tracks);
  }
}
