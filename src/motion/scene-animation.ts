import type { PropertyValues } from 'lit';
import {
  animateAttribute,
  attribute,
  type AttributeInfo,
  attributesOf,
  type AttributeType,
  boolean,
  define,
  DioramaElement,
  duration,
  PlacementController,
  resolveStyle,
  text,
  ViewChildElement,
} from '../base.js';
import { CODE_TAGS } from '../utils/code-tags.js';
import { type Easing, parseEasing } from '../utils/easing.js';
import { quote } from '../utils/errors.js';
import { isShown } from '../utils/objects.js';
import { hasEnded, progressAt, trackOf } from './timeline.js';

const easingText: AttributeType<string> = {
  accepts: 'a CSS easing, such as linear, ease-in-out, cubic-bezier(0.3, 0, 0, 1) or steps(4)',
  parse: (input) => (typeof input === 'string' && parseEasing(input) ? input.trim() : undefined),
  format: (value) => value,
};

/** A value for the parent's attribute, whose type is known only there. */
const keyframeText: AttributeType<string> = {
  accepts: 'a value of the attribute that it animates',
  parse: (input) => text().parse(Array.isArray(input) ? input.join(' ') : input),
  format: (value) => value,
};

interface Target {
  readonly element: DioramaElement;
  readonly property: string;
  readonly valueAt: (progress: number) => unknown;
}

/**
 * Animates one attribute of the tag around it, on the view's simulated time. It writes nothing to the page: the
 * attribute and its property keep their value, which shows again when this tag is removed.
 *
 * @summary Keyframes for any attribute of its parent.
 * @tag scene-animation
 * @attr {boolean} hidden - Turns it off.
 * @fires {Event} finish - It does not loop, and has played to its end, where it stays.
 */
export class SceneAnimation extends ViewChildElement {
  /** The parent's attribute, such as `rotation` or `color`. */
  @attribute(text()) declare attribute: string | null;
  /** The first value. By default the parent's own. */
  @attribute(keyframeText) declare from: string | null;
  /** The last value. By default the parent's own. */
  @attribute(keyframeText) declare to: string | null;
  /** Keyframes split by `;`, evenly spaced in time, in place of `from` and `to`. */
  @attribute(text()) declare values: string | null;
  /** The seconds from the first value to the last. */
  @attribute(duration(), 1) declare duration: number;
  /** The seconds for which it waits at the first value. */
  @attribute(duration(), 0) declare delay: number;
  /** How it speeds up and slows down between each two values. */
  @attribute(easingText, 'linear') declare easing: string;
  /** Repeats for ever. */
  @attribute(boolean(), false) declare loop: boolean;
  /** Plays backward after each forward run. */
  @attribute(boolean(), false) declare alternate: boolean;
  /** Holds it at its `currentTime`. */
  @attribute(boolean(), false) declare paused: boolean;

  readonly #placement = new PlacementController(this, () => this.#problem);
  #target?: Target;
  #problem?: string;
  #time = 0;

  constructor() {
    super();
    this.everyFrame('animate', ({ delta }) => this.#advance(delta));
  }

  /** The seconds that it has played, the delay included. Setting it shows that moment at once. */
  get currentTime(): number {
    return this.#time;
  }

  set currentTime(time: number) {
    if (Number.isFinite(+time)) this.#time = Math.max(0, +time);
    else this.warn(`cannot use currentTime=${quote(time)}. It accepts a time in seconds.`);
    this.#show();
    this.invalidate();
  }

  /** Plays on. One that has ended starts over. */
  play(): void {
    this.paused = false;
    if (hasEnded(this, this.#time)) this.currentTime = 0;
  }

  /** Holds it where it is. */
  pause(): void {
    this.paused = true;
  }

  protected override update(changed: PropertyValues<this>): void {
    super.update(changed);
    if (changed.size === 1 && changed.has('paused')) return;
    this.#aim();
  }

  protected override parentChanged(previous: HTMLElement | undefined): void {
    super.parentChanged(previous);
    this.#aim();
  }

  protected override hiddenChanged(hidden: boolean): void {
    super.hiddenChanged(hidden);
    this.#aim();
  }

  protected override release(): void {
    super.release();
    this.#time = 0;
  }

  #aim(): void {
    const old = this.#target;
    const { sceneParent: element } = this;
    const found =
      element instanceof DioramaElement && this.node.visible ? this.#targetOn(element) : undefined;
    this.#problem = typeof found === 'string' ? found : undefined;
    this.#target = typeof found === 'string' ? undefined : found;
    if (old && (old.element !== element || old.property !== this.#target?.property))
      animateAttribute(old.element, old.property, undefined);
    this.#show();
    this.#placement.check();
  }

  /** What to animate, or why that cannot be done. */
  #targetOn(element: DioramaElement): Target | string {
    const name = this.attribute?.trim();
    const declared = [...attributesOf(element.constructor).values()];
    const info = declared.find(({ attribute, property }) => name === attribute || name === property);
    const parent = `<${element.localName}>`;
    if (!info)
      return name
        ? `cannot animate ${quote(name)}, which ${parent} does not have.`
        : `needs the name of an attribute of ${parent}.`;
    // A sandboxed script can set this tag's text, and must not come to run code or fetch files that way.
    if (CODE_TAGS.has(element.localName)) return `cannot animate ${parent}, which is closed to scripts.`;
    if (/\bURL\b/.test(info.type.accepts)) return `cannot animate ${info.attribute}, which names a file.`;
    const keyframes = this.#keyframes(element, info);
    if (typeof keyframes === 'string') return keyframes;
    return {
      element,
      property: info.property,
      valueAt: trackOf(info.type, keyframes, parseEasing(this.easing) as Easing),
    };
  }

  #keyframes(element: DioramaElement, { attribute, property, type }: AttributeInfo): unknown[] | string {
    const listed = this.values?.split(';').filter((value) => value.trim());
    if (!listed?.length && this.from === null && this.to === null) return 'needs `to`, `from` or `values`.';
    const texts = !listed?.length ? [this.from, this.to] : listed.length === 1 ? [null, ...listed] : listed;
    // A camera's property tells where it is, which is not the parent's own value while it is animated.
    if (texts.includes(null)) animateAttribute(element, property, undefined);
    const keyframes = texts.map((value) =>
      value === null
        ? (Reflect.get(element, property) as unknown)
        : type.parse(resolveStyle(this, value.trim())),
    );
    const bad = keyframes.findIndex((value) => value === undefined || value === null);
    if (bad < 0) return keyframes;
    if (texts[bad] === null) return `needs both \`from\` and \`to\`, since its parent has no ${attribute}.`;
    return `cannot use ${quote(texts[bad].trim())} as ${attribute}, which accepts ${type.accepts}.`;
  }

  #show(): void {
    const target = this.#target;
    if (!target) return;
    // One that has come to rest on its parent's own value lets that go free, to be set or dragged.
    const isFree =
      hasEnded(this, this.#time) && !this.values && (this.alternate ? this.from : this.to) === null;
    animateAttribute(
      target.element,
      target.property,
      isFree ? undefined : target.valueAt(progressAt(this, this.#time)),
    );
  }

  #advance(delta: number): boolean {
    // As in CSS, nothing that is hidden is animated.
    if (!this.#target || !isShown(this.node)) return false;
    const wasRunning = !this.paused && (!hasEnded(this, this.#time) || this.#time === 0);
    if (wasRunning) this.#time += delta;
    // In every frame, since another animation of the same attribute may have gone.
    this.#show();
    if (!wasRunning) return false;
    if (delta === 0 || !hasEnded(this, this.#time)) return true;
    this.dispatchEvent(new Event('finish'));
    return !hasEnded(this, this.#time);
  }
}

define('scene-animation', SceneAnimation);

declare global {
  interface HTMLElementTagNameMap {
    'scene-animation': SceneAnimation;
  }
}
