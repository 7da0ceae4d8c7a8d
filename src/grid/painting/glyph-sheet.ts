import { uniform } from 'three/tsl';
import { Slots } from './slots.js';
import { sheetCapacity, TileSheet } from './tile-sheet.js';

export interface Glyph {
  readonly slot: number;
  /** Whether it has colours of its own, as an emoji does. */
  colorful: boolean;
  users: number;
}

/** Glyphs are drawn smaller as they grow in number: a side in texels, and how many it serves. */
const SIDES = [
  [128, 256],
  [64, sheetCapacity(64)],
  [32, sheetCapacity(32)],
] as const;
export const MAX_GLYPHS = SIDES[2][1];

/** As fractions of a cell. The margin also keeps neighbours on the sheet apart in the mipmaps. */
const FONT_SIZE = 0.66;
const MAX_WIDTH = 0.8;
/** No more than this could be read on a cell. */
const MAX_LENGTH = 256;

/** Each different text of a grid, drawn once in white with premultiplied alpha. */
export class GlyphSheet {
  readonly side = uniform(SIDES[0][0] as number);
  readonly sheet = new TileSheet(this.side.value, { smooth: true, anisotropy: 8 });

  readonly #glyphs = new Map<string, Glyph>();
  readonly #slots = new Slots(MAX_GLYPHS);
  #context?: OffscreenCanvasRenderingContext2D | null;

  /** Undefined when the sheet is full. Each glyph given must be released. */
  use(text: string): Glyph | undefined {
    const glyph = this.#glyphs.get(text) ?? this.#add(text);
    if (glyph) glyph.users++;
    return glyph;
  }

  get(text: string): Glyph | undefined {
    return this.#glyphs.get(text);
  }

  release(text: string): void {
    const glyph = this.#glyphs.get(text);
    if (!glyph || --glyph.users > 0) return;
    this.#glyphs.delete(text);
    this.#slots.giveBack(glyph.slot);
  }

  #add(text: string): Glyph | undefined {
    const slot = this.#slots.take();
    if (slot === undefined) return undefined;
    const [side] = SIDES.find(([, count]) => slot < count) ?? SIDES[2];
    if (side < this.side.value) {
      this.sheet.reset((this.side.value = side));
      this.#context = undefined;
      for (const known of this.#glyphs) this.#draw(...known);
    }
    const glyph = { slot, colorful: false, users: 0 };
    this.#glyphs.set(text, glyph);
    this.#draw(text, glyph);
    return glyph;
  }

  #draw(text: string, glyph: Glyph): void {
    const side = this.side.value;
    this.#context ??= new OffscreenCanvas(side, side).getContext('2d', { willReadFrequently: true });
    if (!this.#context) return;
    drawCentered(this.#context, text.slice(0, MAX_LENGTH), side);
    const { data } = this.#context.getImageData(0, 0, side, side);
    for (let i = 0; i < data.length; i += 4) {
      const alpha = data[i + 3];
      glyph.colorful ||= alpha > 200 && Math.min(data[i], data[i + 1], data[i + 2]) < 200;
      for (let channel = i; channel < i + 3; channel++) data[channel] *= alpha / 255;
    }
    this.sheet.write(glyph.slot, data);
  }
}

function drawCentered(context: OffscreenCanvasRenderingContext2D, text: string, side: number): void {
  const setSize = (size: number): void => void (context.font = `600 ${size}px system-ui, sans-serif`);
  setSize(side * FONT_SIZE);
  const shrink = Math.min(1, (side * MAX_WIDTH) / context.measureText(text).width);
  setSize(side * FONT_SIZE * shrink);
  context.clearRect(0, 0, side, side);
  context.fillStyle = 'white';
  context.textAlign = 'center';
  // Capitals are centred, and all else shares their baseline, so that a row of cells reads as a line.
  context.fillText(text, side / 2, (side + context.measureText('H').actualBoundingBoxAscent) / 2);
}
