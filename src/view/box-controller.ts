import { mediaQuery, windowOf } from '../utils/dom.js';
import type { ScreenCorners } from './screen-corners.js';
import { watchTransform } from './watch-transform.js';

/** How far outside the viewport a lazy view begins to load. */
const LAZY_MARGIN = '400px';
/** How often a view that CSS is moving or scaling is measured. */
const SCALE_CHECK_MS = 100;
/** A view that CSS makes smaller than this is about to be shown, and should be sharp by then. */
const LEAST_SCALE = 0.1;

export interface BoxListener {
  /** The size or the pixel ratio changed. Called before the browser paints. */
  resized(): void;
  visibilityChanged(): void;
  cameNear(): void;
}

/** Measurements of one scale differ in their last digits from place to place. */
function isSameScale(a: number, b: number): boolean {
  return Math.abs(a - b) < 1e-4 * a;
}

/** Watches a view's size, its pixel ratio and whether it is on screen. */
export class ViewBox {
  onScreen = false;

  readonly #surface: HTMLElement;
  readonly #corners: ScreenCorners;
  readonly #listener: BoxListener;
  #size?: { width: number; height: number };
  #scale = 1;
  #watching?: AbortController;
  #stopWatchingScale?: () => void;

  constructor(surface: HTMLElement, corners: ScreenCorners, listener: BoxListener) {
    this.#surface = surface;
    this.#corners = corners;
    this.#listener = listener;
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

  start(): void {
    const { signal } = (this.#watching = new AbortController());
    const { ResizeObserver, IntersectionObserver } = windowOf(this.#surface);
    // A DOM for unit tests, such as jsdom, has no layout to observe.
    if (!ResizeObserver || !IntersectionObserver) return;
    const resize = new ResizeObserver(() => {
      const before = this.#size;
      const { width, height } = this.measure();
      const rescaled = this.measureScale();
      if (rescaled || before?.width !== width || before.height !== height) this.#listener.resized();
    });
    const screen = new IntersectionObserver((entries) => {
      this.onScreen = entries[entries.length - 1].isIntersecting;
      this.#followScale(this.#scale);
      this.#listener.visibilityChanged();
    });
    const near = new IntersectionObserver(
      (entries) => {
        if (entries.some((entry) => entry.isIntersecting)) this.#listener.cameNear();
      },
      { rootMargin: LAZY_MARGIN, scrollMargin: LAZY_MARGIN } as IntersectionObserverInit,
    );
    for (const observer of [resize, screen, near]) {
      observer.observe(this.#surface);
      signal.addEventListener('abort', () => observer.disconnect());
    }
    this.#watchPixelRatio(signal);
  }

  stop(): void {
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
    if ((holds || scale > this.#scale) && this.measureScale()) this.#listener.resized();
  }

  #watchPixelRatio(signal: AbortSignal): void {
    const changed = (): void => {
      this.#watchPixelRatio(signal);
      this.#listener.resized();
    };
    const shownIn = windowOf(this.#surface);
    const query = mediaQuery(`(resolution: ${shownIn.devicePixelRatio}dppx)`, shownIn);
    query?.addEventListener('change', changed, { once: true, signal });
  }
}
