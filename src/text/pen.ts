import { EM } from './font.js';

const pens = new WeakMap<Document, CanvasRenderingContext2D>();

/** A canvas with a font set. Each document has its own, since a canvas knows only its document's web fonts. */
export function penFor(
  page: Document,
  { font, lang }: { font: string; lang: string },
  size?: [width: number, height: number],
): CanvasRenderingContext2D {
  const pen = pens.get(page) ?? page.createElement('canvas').getContext('2d', { willReadFrequently: true });
  if (!pen) throw new Error('The browser gave no 2D canvas.');
  pens.set(page, pen);
  const { canvas } = pen;
  if (size && size[0] > canvas.width) canvas.width = size[0];
  if (size && size[1] > canvas.height) canvas.height = size[1];
  // The language picks among the Chinese, Japanese and Korean forms of a character.
  if (canvas.lang !== lang) canvas.lang = lang;
  // A canvas ignores a font that it cannot read, and would keep that of the last text.
  pen.font = `${EM}px sans-serif`;
  // Hinting would change a text's shape and width from one resolution to the next.
  return Object.assign(pen, { font, textAlign: 'left', textRendering: 'geometricPrecision' });
}
