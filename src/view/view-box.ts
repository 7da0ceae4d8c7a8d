/** How far outside the viewport a lazy view begins to load. */
const LAZY_MARGIN = '400px';

export interface BoxListener {
  /** The size or the pixel ratio changed. Called before the browser paints. */
  resized(): void;
  visibilityChanged(): void;
  cameNear(): void;
}

/** Watches a view's size, its pixel ratio and whether it is on screen. */
export class ViewBox {
  onScreen = false;

  readonly #surface: HTMLElement;
  readonly #listener: BoxListener;
  #size?: { width: number; height: number };
  #watching?: AbortController;

  constructor(surface: HTMLElement, listener: BoxListener) {
    this.#surface = surface;
    this.#listener = listener;
  }

  /** In CSS px, before any CSS transform. */
  get size(): { width: number; height: number } {
    return this.#size ?? this.measure();
  }

  /** Reads the size now, which forces a layout, instead of waiting to be told. */
  measure(): { width: number; height: number } {
    return (this.#size = { width: this.#surface.clientWidth, height: this.#surface.clientHeight });
  }

  start(): void {
    const { signal } = (this.#watching = new AbortController());
    const resize = new ResizeObserver(() => {
      const before = this.#size;
      const { width, height } = this.measure();
      if (before?.width !== width || before.height !== height) this.#listener.resized();
    });
    const screen = new IntersectionObserver((entries) => {
      this.onScreen = entries[entries.length - 1].isIntersecting;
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
    this.#size = undefined;
    this.onScreen = false;
  }

  #watchPixelRatio(signal: AbortSignal): void {
    const changed = (): void => {
      this.#watchPixelRatio(signal);
      this.#listener.resized();
    };
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', changed, {
      once: true,
      signal,
    });
  }
}
