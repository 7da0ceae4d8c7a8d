import type { PropertyValues } from 'lit';
import {
  attribute,
  boolean,
  define,
  duration,
  either,
  keyword,
  type LoadContext,
  MESHES_CHANGED,
  ModelElement,
  number,
  text,
} from '../base.js';
import '../model/scene-node.js';
import type { Mixer } from './animation/mixer.js';
import { type ClipScope, clipScopes, readTime } from './clip-scope.js';
import type { GltfModel } from './copy/gltf-model.js';
import { nameOrIndex } from './name-or-index.js';

/**
 * Shows a glTF model, from a .gltf or a .glb. A fragment on `src`, as in `level.glb#Scene1` or
 * `level.glb#Cellar`, picks a scene. Draco, meshopt and KTX2 need no set-up.
 *
 * @summary A glTF model, with its animations, variants and lights.
 * @tag gltf-scene
 * @fires {Event} finish - A clip that does not loop has played to its end, or backward to 0.
 */
export class GltfScene extends ModelElement<GltfModel> {
  /** The name of the material variant to show. */
  @attribute(text()) declare variant: string | null;
  /** The clip to show, by name or by index from 0, or `*` for all together. Without it, playing starts the first. */
  @attribute(nameOrIndex) declare animation: string | number | null;
  /** Plays as soon as the model has loaded. */
  @attribute(boolean(), false) declare autoplay: boolean;
  /** Repeats the clip. Without it the model holds the clip's last pose. */
  @attribute(boolean(), false) declare loop: boolean;
  /** How fast the clip plays. A negative speed plays it backward, from its end. */
  @attribute(number(), 1) declare speed: number;
  /** The seconds over which a playing clip blends into the next when `animation` changes. */
  @attribute(duration(), 0) declare crossFade: number;
  /** Multiplies the model's own lights. `auto` makes its lamps show, and dims what would burn it out; 0 leaves them out. */
  @attribute(either(keyword('auto'), number({ min: 0 })), 'auto') declare lightScale: 'auto' | number;

  readonly #scope: ClipScope = {
    listeners: new Set(),
    isCurrent: () => this.#isCurrent,
    pose: () => this.#pose(),
  };
  #shownSrc: string | null = null;
  #stopTasks: (() => void)[] = [];
  #playing = false;
  #autoplayed = false;
  /** Whether the page has played or set the time, so that a clip shows without `animation`. */
  #started = false;
  #earlyTime?: number;

  constructor() {
    super();
    clipScopes.set(this, this.#scope);
  }

  /** The names of the loaded model's clips, in file order. */
  get animations(): string[] {
    return this.#model?.file.clips.map(({ name }) => name) ?? [];
  }

  /** The names of the loaded model's material variants. */
  get variants(): string[] {
    return [...(this.#model?.file.variants ?? [])];
  }

  /** The authored names of the shown scene's materials, with those of its variants, in file order. */
  override get materials(): string[] {
    return this.#model?.scene.materialNames ?? [];
  }

  /** The length of the current clip in seconds; 0 without one. */
  get duration(): number {
    return this.#model?.clipFor(this.animation)?.duration ?? 0;
  }

  /** Whether the clip stands still: not started, paused, or at its end. */
  get paused(): boolean {
    return !this.#playing || Boolean(this.#mixer?.player.playhead.ended);
  }

  /** The time in the current clip, in seconds. Setting it poses the model at once. */
  get currentTime(): number {
    return this.#earlyTime ?? this.#mixer?.player.playhead.time ?? 0;
  }

  set currentTime(value: number) {
    const time = readTime(this, value);
    if (time === undefined) return;
    this.#started = true;
    this.#earlyTime = this.#isCurrent ? undefined : time;
    this.#selectClip();
    this.#mixer?.player.seek(time);
    this.#pose();
  }

  /** Plays the current clip, or the one given. One that has ended starts over. Can be called before the load. */
  play(animation?: string | number): void {
    this.#playing = this.#started = true;
    if (animation !== undefined) this.animation = animation;
    this.#selectClip();
    const player = this.#mixer?.player;
    if (!player?.playhead.ended || player.playhead.duration === 0) return;
    player.seek();
    this.#pose();
  }

  /** Holds the current clip where it is. Each `<animation-clip>` has a `pause()` of its own. */
  pause(): void {
    this.#playing = false;
  }

  /** Shows dropped or picked files in place of `src`: a .glb, or a .gltf with its buffers and images. */
  override open(files: File | Iterable<File> | ArrayLike<File>): Promise<void> {
    const all = 'arrayBuffer' in files ? [files] : Array.from(files);
    this.#playing ||= this.autoplay;
    const main = all.find(({ name }) => /\.gl(tf|b)$/i.test(name));
    return this.loadInstead({
      name: main?.name ?? 'the files',
      load: async (context) => (await import('./load-gltf.js')).openGltf(main, all, context),
    });
  }

  protected override async load(url: string, context: LoadContext): Promise<GltfModel> {
    return (await import('./load-gltf.js')).loadGltf(url, context);
  }

  protected override show(model: GltfModel | undefined): void {
    for (const stop of this.#stopTasks.splice(0)) stop();
    this.#scope.shown = model && { model, mixer: model.createMixer(this) };
    this.#shownSrc = this.src;
    for (const changed of this.#scope.listeners) changed();
    if (!model) return this.present(undefined);
    const { lights, scene, file } = model;
    if (file.clips.length > 0)
      this.#stopTasks.push(this.everyFrame('animate', ({ delta }) => this.#advance(delta)));
    if (lights) this.#stopTasks.push(this.everyFrame('overlay', () => lights.follow()));
    lights?.setScale(this.lightScale);
    model.showVariant(this.variant);
    this.#started = this.#playing && !this.autoplay;
    this.#selectClip();
    if (this.#earlyTime !== undefined) this.currentTime = this.#earlyTime;
    this.#check('animation');
    this.#check('variant');
    this.present(scene.root, () => scene.bounds());
  }

  protected override attributeSet(property: string): void {
    super.attributeSet(property);
    if (property === 'src' && this.#model && !this.#isCurrent) this.#playing ||= this.autoplay;
    // A framework may set the same value again, which must not undo `pause()`.
    if (property === 'autoplay' && this.autoplay !== this.#autoplayed)
      this.#playing = this.#autoplayed = this.autoplay;
    if (property === 'autoplay' || property === 'animation') this.#selectClip();
    // A clip that has not moved yet stands at whichever end it will start from.
    if (property === 'speed') this.#pose();
  }

  protected override update(changed: PropertyValues<this>): void {
    super.update(changed);
    const model = this.#model;
    if (!model) return;
    if (changed.has('lightScale')) model.lights?.setScale(this.lightScale);
    if (changed.has('animation')) this.#check('animation');
    if (!changed.has('variant')) return;
    this.#check('variant');
    model.showVariant(this.variant);
    this.dispatchEvent(new Event(MESHES_CHANGED));
  }

  get #model(): GltfModel | undefined {
    return this.#scope.shown?.model;
  }

  get #mixer(): Mixer | undefined {
    return this.#scope.shown?.mixer;
  }

  /** False also while a new `src` loads: what the page sets then is meant for the next model. */
  get #isCurrent(): boolean {
    return this.#model !== undefined && this.src === this.#shownSrc;
  }

  #check(attribute: 'animation' | 'variant'): void {
    const complaint = this.#isCurrent && this.#model?.complaint(attribute, this[attribute]);
    if (complaint) this.warn(complaint);
  }

  #selectClip(): void {
    const { animation } = this;
    const posed = animation !== null || this.#playing || this.#started;
    const clip = posed ? this.#model?.clipFor(animation) : undefined;
    if (this.#mixer?.player.select(clip, this.#playing ? this.crossFade : 0)) this.#mixer.pose();
    this.invalidate();
  }

  #pose(): void {
    this.#mixer?.pose();
    this.invalidate();
  }

  #advance(delta: number): boolean {
    if (delta > 0) {
      this.#started ||= this.#playing;
      if (this.#mixer?.advance(delta, this.#playing)) this.invalidate();
    }
    return this.#mixer?.needsFrames(this.#playing) ?? false;
  }
}

define('gltf-scene', GltfScene);

declare global {
  interface HTMLElementTagNameMap {
    'gltf-scene': GltfScene;
  }
}
