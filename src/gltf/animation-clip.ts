import type { PropertyValues } from 'lit';
import { attribute, boolean, define, number, PlacementController, ViewChildElement } from '../base.js';
import type { BlendedClip } from './animation/mixer.js';
import { type ClipScope, clipScopes, readTime, type ShownModel } from './clip-scope.js';
import { nameOrIndex } from './name-or-index.js';

/**
 * Plays one clip of the `<gltf-scene>` around it. Several play at once, and are blended by weight on each
 * property that they share. They lie on top of the model's own `animation`, and keep their own time: the
 * model's `speed`, `loop` and `pause()` do not reach them.
 *
 * @summary One of several clips that a glTF model plays at once.
 * @tag animation-clip
 * @attr {boolean} hidden - Turns it off.
 * @fires {Event} finish - The clip does not loop, and has played to its end, or backward to 0.
 */
export class AnimationClipElement extends ViewChildElement {
  /** The clip, by name or by index from 0, or `*` for all together. Without it, the first. */
  @attribute(nameOrIndex) declare name: string | number | null;
  /** How much it counts. Weights that sum to less than 1 let the pose beneath show through. */
  @attribute(number({ min: 0 }), 1) declare weight: number;
  /** How fast it plays. A negative speed plays it backward, from its end. */
  @attribute(number(), 1) declare speed: number;
  /** Repeats the clip. Without it the clip holds its last pose. */
  @attribute(boolean(), false) declare loop: boolean;
  /** Holds the clip at its `currentTime`, where it still counts by its weight. */
  @attribute(boolean(), false) declare paused: boolean;

  #scope?: ClipScope;
  /** It outlasts a removal until the release, so that a move within the model keeps the time. */
  #bound?: { readonly shown: ShownModel; readonly clip: BlendedClip };
  #earlyTime?: number;
  #nameChecked = false;

  constructor() {
    super();
    new PlacementController(this, () =>
      this.sceneParent?.localName === 'gltf-scene' ? undefined : 'belongs directly inside a <gltf-scene>.',
    );
  }

  /** The length of the clip in seconds; 0 until the model has loaded. */
  get duration(): number {
    return this.#bound?.clip.playhead.duration ?? 0;
  }

  /** The time in the clip, in seconds. Setting it poses the model at once. */
  get currentTime(): number {
    return this.#earlyTime ?? this.#bound?.clip.playhead.time ?? 0;
  }

  set currentTime(value: number) {
    const time = readTime(this, value);
    if (time === undefined) return;
    this.#earlyTime = this.#scope?.isCurrent() ? undefined : time;
    this.#bound?.clip.playhead.seek(time);
    this.#scope?.pose();
  }

  /** Removes `paused`. A clip that has ended starts over. */
  play(): void {
    this.paused = false;
    const playhead = this.#bound?.clip.playhead;
    if (playhead?.ended) playhead.rewind();
    this.#scope?.pose();
  }

  /** Sets `paused`. */
  pause(): void {
    this.paused = true;
  }

  protected override parentChanged(previous: HTMLElement | undefined): void {
    super.parentChanged(previous);
    this.#bound?.shown.mixer.blended.delete(this.#bound.clip);
    this.#scope?.listeners.delete(this.#modelChanged);
    this.#scope?.pose();
    this.#scope = this.sceneParent && clipScopes.get(this.sceneParent);
    this.#scope?.listeners.add(this.#modelChanged);
    if (this.#scope) this.#bind();
  }

  protected override attributeSet(property: string): void {
    super.attributeSet(property);
    if (property === 'name') this.#bind();
    else if (this.#bound) this.#bound.shown.mixer.stale = true;
  }

  protected override update(changed: PropertyValues<this>): void {
    super.update(changed);
    if (!this.#nameChecked) this.#checkName();
    if (this.#scope?.shown?.mixer.stale) this.#scope.pose();
  }

  protected override hiddenChanged(hidden: boolean): void {
    super.hiddenChanged(hidden);
    if (this.#scope) this.#bind();
  }

  protected override release(): void {
    super.release();
    this.#bound = undefined;
  }

  readonly #modelChanged = (): void => this.#bind();

  #bind(): void {
    const shown = this.#scope?.shown;
    const clip = shown?.model.findClip(this.name);
    const last = this.#bound;
    if (last && last.shown === shown && last.clip.playhead.clip === clip) {
      shown.mixer.blended.add(last.clip);
    } else {
      last?.shown.mixer.blended.delete(last.clip);
      this.#bound = shown && clip && { shown, clip: shown.mixer.blend(clip, this) };
    }
    // The check waits for the update, because the name and the model are often changed together.
    this.#nameChecked = false;
    this.requestUpdate();
    if (this.#bound && !this.node.visible) this.#bound.shown.mixer.blended.delete(this.#bound.clip);
    if (this.#earlyTime !== undefined) this.currentTime = this.#earlyTime;
    else this.#scope?.pose();
  }

  #checkName(): void {
    this.#nameChecked = true;
    const model = this.#scope?.isCurrent() ? this.#scope.shown?.model : undefined;
    if (model && !this.#bound) this.warn(model.describeMissingClip(this.name));
  }
}

define('animation-clip', AnimationClipElement);

declare global {
  interface HTMLElementTagNameMap {
    'animation-clip': AnimationClipElement;
  }
}
