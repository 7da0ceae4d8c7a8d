import { css, type PropertyValues } from 'lit';
import {
  attribute,
  boolean,
  color,
  define,
  keyword,
  MESHES_CHANGED,
  number,
  SceneElement,
  type Vec2,
  vector,
  type ViewContext,
} from '../base.js';
import { anchorPoint } from '../utils/anchor.js';
import { windowOf } from '../utils/dom.js';
import { messageOf, quote } from '../utils/errors.js';
import type { DrawnText } from './drawn-text.js';
import { EM, fontName, styledFont, withSize } from './font.js';
import type { TextSpec } from './layout.js';
import { StyleProbe } from './style-probe.js';
import { loadedFaces, loadFaces } from './web-fonts.js';
import { writtenText } from './written-text.js';

/** A longer text would stall the page, and take much of the room that all texts share. */
const MAX_LENGTH = 10_000;

let code: typeof import('./drawn-text.js') | undefined;

/**
 * Draws the text inside it in the scene: flat, unlit, facing +Z, and sharp at any size. The browser shapes it,
 * so any script, emoji and CSS font will do. A newline or a `<br>` starts a new line.
 *
 * @summary Text in the scene.
 * @tag scene-text
 * @slot - The text, which screen readers also read.
 */
export class SceneText extends SceneElement {
  // The content is laid out beside a window of one pixel, where screen readers find it and nobody sees it.
  static override styles = css`
    :host {
      position: absolute;
      width: 1px;
      height: 1px;
      overflow: hidden;
      /* Just outside the view, which clips it, so that it takes no pointer from the picture. */
      inset: -2px auto auto -2px;
    }
    slot,
    .probe {
      display: block;
      width: max-content;
      margin: 1em;
    }
    .probe {
      visibility: hidden;
      font-size: ${EM}px;
      transition: font-weight 1ms;
    }
    .probe::before {
      content: attr(data-text);
    }
  `;

  /** The font's size, which is the height of an em, in the scene's units. */
  @attribute(number({ min: 0 }), 1) declare size: number;
  /** A CSS font family after an optional style and weight, as in `italic 700 Georgia, serif`. When not set, the element's CSS font. */
  @attribute(fontName, null) declare font: string | null;
  /** The colour of the letters. Emoji keep their own. */
  @attribute(color(), 'white') declare color: string;
  /** From 0, unseen, to 1, solid. */
  @attribute(number({ min: 0, max: 1 }), 1) declare opacity: number;
  /** The point of the text's box that is at `position`: fractions from the bottom left, or a name such as `bottom`. */
  @attribute(anchorPoint(vector(2)), '0.5 0.5') declare anchor: Vec2;
  /** How lines of different lengths line up. `start` and `end` follow the direction of writing. */
  @attribute(keyword('start', 'center', 'end', 'left', 'right'), 'start')
  declare align: 'start' | 'center' | 'end' | 'left' | 'right';
  /** Wraps lines that are longer than this, in the scene's units. */
  @attribute(number({ min: 0 }), null) declare maxWidth: number | null;
  /** Turns about its anchor to face each camera, whatever its `rotation`. */
  @attribute(boolean(), false) declare billboard: boolean;

  readonly #probe = new StyleProbe(() => this.#redraw());
  readonly #edits = new MutationObserver(() => this.#redraw());
  #drawn?: DrawnText;
  /** The `TextSpec` that is drawn, as JSON. */
  #shown?: string;
  readonly #warnings = new Set<string>();

  constructor() {
    super();
    const watched = {
      childList: true,
      characterData: true,
      subtree: true,
      attributeFilter: ['dir', 'lang', 'hidden'],
    };
    this.#edits.observe(this, watched);
    this.addEventListener('slotchange', () => this.#redraw());
    // The observer would report an edit made by a `frame` listener only after that frame.
    this.everyFrame('overlay', (frame) => {
      if (this.#edits.takeRecords().length > 0) this.#redraw();
      if (this.viewContext && this.#drawn?.fitResolution(this.viewContext, frame)) this.invalidate();
    });
  }

  override connectedCallback(): void {
    super.connectedCallback();
    // It may inherit another font in its new place.
    this.requestUpdate();
  }

  protected override createRenderRoot(): HTMLElement | DocumentFragment {
    const root = super.createRenderRoot();
    root.append(document.createElement('slot'), this.#probe.element);
    return root;
  }

  protected override update(changed: PropertyValues<this>): void {
    super.update(changed);
    if (!this.viewContext) return;
    if (!code) return this.waitFor(this.#updateWithCode());
    if (!this.#drawn) {
      this.node.add((this.#drawn = new code.DrawnText()).mesh);
      this.dispatchEvent(new Event(MESHES_CHANGED));
    }
    this.#probe.start();
    this.#drawn.setAppearance(this);
    // Reading styles is slow while a page animates, and a new colour or opacity has no need of it.
    if (changed.size === 0 || [...changed.keys()].some((name) => name !== 'color' && name !== 'opacity'))
      this.#redraw();
  }

  protected override viewChanged(previous: ViewContext | undefined): void {
    super.viewChanged(previous);
    this.requestUpdate();
  }

  protected override release(): void {
    super.release();
    this.#probe.stop();
    this.#drawn?.dispose();
    this.#drawn = this.#shown = undefined;
    this.#warnings.clear();
    this.dispatchEvent(new Event(MESHES_CHANGED));
  }

  async #updateWithCode(): Promise<void> {
    try {
      code = await import('./drawn-text.js');
      this.requestUpdate();
    } catch (error) {
      this.#warnOnce(`could not load the code that draws text: ${messageOf(error)}`);
    }
  }

  #readSpec(): TextSpec {
    const style = windowOf(this).getComputedStyle(this);
    const font = this.font ? withSize(this.font) : styledFont(style);
    const text = writtenText(this);
    if (text.length > MAX_LENGTH)
      this.#warnOnce(`shows only the first ${MAX_LENGTH} characters of its text.`);
    return {
      text: text.length > MAX_LENGTH ? text.slice(0, MAX_LENGTH).replace(/[\ud800-\udbff]$/, '') : text,
      font,
      faces: loadedFaces(this.ownerDocument.fonts, font),
      lang: this.closest('[lang]')?.getAttribute('lang') ?? '',
      align: this.align,
      maxWidth: this.maxWidth === null || this.size === 0 ? null : this.maxWidth / this.size,
      direction: style.direction === 'rtl' ? 'rtl' : 'ltr',
      forced: this.dir === 'ltr' || this.dir === 'rtl',
    };
  }

  /** Draws the text again if it, or its font, is not as it was. */
  #redraw(): void {
    if (!this.#drawn || !this.isConnected) return;
    const spec = this.#readSpec();
    const json = JSON.stringify(spec);
    this.#probe.show(spec.text, this.font ? spec.font : '');
    if (json === this.#shown) return;
    this.#shown = json;
    this.invalidate();
    try {
      this.#loadFont(spec);
      this.#drawn.setText(spec, this.ownerDocument);
    } catch (error) {
      this.#warnOnce(`cannot draw its text: ${messageOf(error)}`);
    }
  }

  #loadFont({ font, text }: TextSpec): void {
    const loading = loadFaces(this.ownerDocument.fonts, font, text)?.then(
      () => this.#redraw(),
      () =>
        this.#warnOnce(`could not load the font ${quote(font.split(`${EM}px `)[1])}, and uses a fallback.`),
    );
    if (loading) this.viewContext?.track(loading, 'download');
  }

  #warnOnce(message: string): void {
    if (!this.#warnings.has(message)) this.warn(message);
    this.#warnings.add(message);
  }
}

define('scene-text', SceneText);

declare global {
  interface HTMLElementTagNameMap {
    'scene-text': SceneText;
  }
}
