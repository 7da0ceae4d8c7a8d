import type { AnimatedCopy, Clip } from './clip.js';
import { Player } from './player.js';
import { type Pace, Playhead } from './playhead.js';
import { type Layer, Pose } from './pose.js';

/** The element that plays a clip. Its pace is read whenever it is needed, and it gets the `finish` event. */
export interface ClipOwner extends Pace, Pick<EventTarget, 'dispatchEvent'> {}

export interface BlendedClipOwner extends ClipOwner {
  readonly weight: number;
  readonly paused: boolean;
}

/** A clip that is blended over the player's. */
export class BlendedClip implements Layer {
  readonly playhead: Playhead;

  constructor(
    clip: Clip,
    readonly owner: BlendedClipOwner,
  ) {
    this.playhead = new Playhead(clip, owner);
  }

  get weight(): number {
    return this.owner.weight;
  }

  get moves(): boolean {
    return !this.owner.paused && this.playhead.moves;
  }

  /** A loop without weight shows nothing and never finishes, so it is not worth a frame of its own. */
  get needsFrames(): boolean {
    return this.moves && (this.weight > 0 || !this.owner.loop);
  }
}

/** All the animation of one copy of a model: the player's clip, and the clips that are blended over it. */
export class Mixer {
  readonly player: Player;
  readonly blended = new Set<BlendedClip>();
  /** Whether a setting has changed since the last pose. Several changes then cost one. */
  stale = false;
  readonly #pose: Pose;
  readonly #owner: ClipOwner;

  constructor(copy: AnimatedCopy, owner: ClipOwner) {
    this.#owner = owner;
    this.player = new Player(owner);
    this.#pose = new Pose(copy);
  }

  /** Starts to blend a clip in. Deleting the result from `blended` ends that. */
  blend(clip: Clip, owner: BlendedClipOwner): BlendedClip {
    const blended = new BlendedClip(clip, owner);
    this.blended.add(blended);
    return blended;
  }

  /** Whether the view must stay awake, given whether the player is running. */
  needsFrames(playing: boolean): boolean {
    if (playing && this.player.moves) return true;
    for (const clip of this.blended) if (clip.needsFrames) return true;
    return false;
  }

  /** Lets time pass, and poses the copy. Returns whether anything moved. */
  advance(delta: number, playing: boolean): boolean {
    const { player } = this;
    const finished: ClipOwner[] = [];
    let moved = playing && player.moves;
    if (moved && player.advance(delta)) finished.push(this.#owner);
    for (const clip of this.blended) {
      moved ||= clip.needsFrames;
      if (clip.moves && clip.playhead.advance(delta)) finished.push(clip.owner);
    }
    if (moved) this.pose();
    for (const owner of finished) owner.dispatchEvent(new Event('finish'));
    return moved;
  }

  /** Moves the copy to where its clips now stand. */
  pose(): void {
    this.stale = false;
    this.#pose.apply(this.player.layers, this.blended);
  }
}
