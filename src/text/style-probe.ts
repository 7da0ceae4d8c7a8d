/** More of a text than this is not needed to notice another font. */
const SAMPLE_LENGTH = 64;

/**
 * An unseen sample of a text. Browsers fire no event when an inherited font changes or a script adds a
 * loaded one, but the sample then changes its size or starts a transition.
 */
export class StyleProbe {
  readonly element = document.createElement('div');
  readonly #changed: () => void;
  #observer?: ResizeObserver;
  #fonts?: FontFaceSet;
  #font = '';

  constructor(changed: () => void) {
    this.#changed = changed;
    this.element.className = 'probe';
    this.element.addEventListener('transitionend', changed);
  }

  /** An empty font inherits the page's. */
  show(text: string, font: string): void {
    this.element.dataset.text = text.slice(0, SAMPLE_LENGTH);
    if (font !== this.#font) this.element.style.font = this.#font = font;
  }

  start(): void {
    const { fonts, defaultView } = this.element.ownerDocument;
    if (fonts === this.#fonts) return;
    this.stop();
    this.#fonts = fonts;
    fonts.addEventListener('loadingdone', this.#changed);
    // In a task, because a change to the sample from within the callback would be reported as a loop.
    this.#observer = new (defaultView ?? window).ResizeObserver(() => setTimeout(this.#changed));
    this.#observer.observe(this.element);
  }

  stop(): void {
    this.#fonts?.removeEventListener('loadingdone', this.#changed);
    this.#observer?.disconnect();
    this.#fonts = this.#observer = undefined;
  }
}
