import type { ElementController } from '../core/element-controller.js';
import { mediaQuery, windowOf } from '../utils/dom.js';
import { Emitter } from '../utils/emitter.js';
import type { ScreenCorners } from './screen-corners.js';
import type { ViewHost } from './view-host.js';
import type { ViewUi } from './view-ui.js';
import { watchTransform } from './watch-transform.js';

/** How far outside the viewport a lazy view begins to load. */
const LAZY_MARGIN = '400px';
/** How often a view that CSS is moving or scaling is measured. */
const SCALE_CHECK_MS = 100;
/** A view that CSS makes smaller than this is about to be shown, and should be sharp by then. */
const LEAST_SCALE = 0.1;

/** Measurements of one scale differ in their last digits from place to place. */
function isSameScale(a: number, b: number): boolean {
  return Math.abs(a - b) < 1e-4 * a;
}

/** Watches a view's size, its pixel ratio and whether it is on screen. */
export class BoxController implements ElementController {
  /** The size or the pixel ratio changed. It is emitted before the browser paints. */
  readonly resized = new Emitter();
  readonly visibilityChanged = new Emitter();
  /** The view is near enough to the viewport for a lazy one to load. */
  readonly cameNear = new Emitter();
  onScreen = false;

  readonly #surface: HTMLElement;
  readonly #corners: ScreenCorners;
  #size?: { width: number; height: number };
  #scale = 1;
  #watching?: AbortController;
  #stopWatchingScale?: () => void;

  constructor(host: ViewHost, { surface, corners }: ViewUi) {
    this.#surface = surface;
    this.#corners = corners;
    host.addController(this);
  }

  /** Whether it is on screen and has an area. */
  get visible(): boolean {
    return this.onScreen && this.size.width * this.size.height > 0;
  }

  /** In CSS px, before any CSS transform. */
  get size(): { width: number; height: number } {
    return this.#size ?? this.measure();
  }

  /** The device pixels that one CSS px of the view covers, after CSS transforms and zoom. */
  get pixelRatio(): number {
    return windowOf(this.#surface).devicePixelRatio * this.#scale;
  }

  /** Reads the size now, which forces a layout, instead of waiting to be told. */
  measure(): { width: number; height: number } {
    return (this.#size = { width: this.#surface.clientWidth, height: this.#surface.clientHeight });
  }

  /** Reads the scale now, and returns whether it has changed. */
  measureScale(): boolean {
    const scale = this.#readScale();
    if (isSameScale(scale, this.#scale)) return false;
    this.#scale = scale;
    return true;
  }

  hostConnected(): void {
    const { signal } = (this.#watching = new AbortController());
    const { ResizeObserver, IntersectionObserver } = windowOf(this.#surface);
    // A DOM for unit tests, such as jsdom, has no layout to observe.
    if (!ResizeObserver || !IntersectionObserver) return;
    const resize = new ResizeObserver(() => {
      const before = this.#size;
      const { width, height } = this.measure();
      const rescaled = this.measureScale();
      if (rescaled || before?.width !== width || before.height !== height) this.resized.emit();
    });
    const screen = new IntersectionObserver((entries) => {
      this.onScreen = entries[entries.length - 1].isIntersecting;
      this.#followScale(this.#scale);
      this.visibilityChanged.emit();
    });
    const near = new IntersectionObserver(
      (entries) => {
        if (entries.some((entry) => entry.isIntersecting)) this.cameNear.emit();
      },
      { rootMargin: LAZY_MARGIN, scrollMargin: LAZY_MARGIN } as IntersectionObserverInit,
    );
    for (const observer of [resize, screen, near]) {
      observer.observe(this.#surface);
      signal.addEventListener('abort', () => observer.disconnect());
    }
    this.#watchPixelRatio(signal);
  }

  hostDisconnected(): void {
    this.#watching?.abort();
    this.#stopWatchingScale?.();
    this.#size = undefined;
    this.onScreen = false;
  }

  #readScale(): number {
    const { width, height } = this.size;
    const scale = this.#corners.scale(width, height);
    return scale >= LEAST_SCALE && scale < Infinity ? scale : 1;
  }

  /** A larger scale is taken at once, and a smaller one when it holds, so that a view that pulses is drawn once. */
  #followScale(previous: number): void {
    this.#stopWatchingScale?.();
    if (!this.onScreen) return;
    const scale = this.#readScale();
    const holds = isSameScale(scale, previous);
    const checkSoon = (): void => {
      const timer = setTimeout(() => this.#followScale(scale), SCALE_CHECK_MS);
      this.#stopWatchingScale = (): void => clearTimeout(timer);
    };
    if (holds) this.#stopWatchingScale = watchTransform(this.#surface, checkSoon);
    else checkSoon();
    if ((holds || scale > this.#scale) && this.measureScale()) this.resized.emit();
  }

  #watchPixelRatio(signal: AbortSignal): void {
    const changed = (): void => {
      this.#watchPixelRatio(signal);
      this.resized.emit();
    };
    const shownIn = windowOf(this.#surface);
    const query = mediaQuery(`(resolution: ${shownIn.devicePixelRatio}dppx)`, shownIn);
    query?.addEventListener('change', changed, { once: true, signal });
  }
}
