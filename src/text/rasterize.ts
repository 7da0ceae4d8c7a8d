import type { Line, TextSpec } from './layout.js';
import { penFor } from './pen.js';

/** A rectangle of texels. `left` and `top` are in the layout's px, and `scale` is texels for each of those. */
export interface Patch {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  readonly scale: number;
}

export interface Raster {
  /** How much of each texel is covered by letters, which take the text's colour. */
  readonly coverage: Uint8Array;
  /** Glyphs with colours of their own, as premultiplied sRGB and alpha. Undefined when there are none. */
  readonly colors?: Uint8Array;
}

/** Letters are drawn in black and then in white. What differs is a letter, and what does not is an emoji. */
function separate(black: Uint8ClampedArray, white: Uint8ClampedArray): Raster {
  const coverage = new Uint8Array(black.length / 4);
  const colors = new Uint8Array(black.length);
  for (let at = 0; at < black.length; at += 4) {
    for (let i = at; i < at + 3; i++) colors[i] = Math.round((black[i] * black[at + 3]) / 255);
    const letter = Math.max(0, Math.round((white[at + 1] * white[at + 3]) / 255) - colors[at + 1]);
    coverage[at / 4] = letter;
    colors[at + 3] = white[at + 3] - letter;
  }
  return { coverage, colors };
}

/** Has the browser draw a patch of a text. It draws whole lines, so that it shapes and orders them. */
export function rasterize(
  lines: readonly Line[],
  spec: TextSpec,
  page: Document,
  { left, top, width, height, scale }: Patch,
): Raster | undefined {
  const [right, bottom] = [left + width / scale, top + height / scale];
  const shown = lines.filter(
    ({ text, ink }) => text && ink.left < right && ink.right > left && ink.top < bottom && ink.bottom > top,
  );
  if (shown.length === 0) return undefined;
  const pen = penFor(page, spec, [width, height]);
  const drawIn = (color: string): Uint8ClampedArray => {
    pen.clearRect(0, 0, width, height);
    pen.setTransform(scale, 0, 0, scale, -left * scale, -top * scale);
    pen.fillStyle = color;
    for (const { text, direction, x, baseline } of shown) {
      pen.direction = direction;
      pen.fillText(text, x, baseline);
    }
    pen.resetTransform();
    return pen.getImageData(0, 0, width, height).data;
  };

  const black = drawIn('#000');
  const coverage = new Uint8Array(width * height);
  for (let texel = 0, at = 0; at < black.length; texel++, at += 4) {
    if (black[at] | black[at + 1] | black[at + 2]) return separate(black, drawIn('#fff'));
    coverage[texel] = black[at + 3];
  }
  return { coverage };
}
