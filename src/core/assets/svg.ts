import { decodeText } from '../../utils/decode-text.js';

/** The longer side, in pixels, of an SVG that has no size of its own. */
const DEFAULT_SIDE = 1024;
/** What a browser gives an SVG that has neither a size nor a `viewBox`. */
const DEFAULT_BOX = [300, 150];
/** A plan in millimetres can ask for far more pixels than a browser makes a bitmap of. */
const MAX_SIDE = 8192;
const PIXELS_PER_UNIT: Partial<Record<string, number>> = {
  '': 1,
  px: 1,
  pt: 96 / 72,
  pc: 16,
  in: 96,
  cm: 96 / 2.54,
  mm: 96 / 25.4,
  em: 16,
  ex: 8,
};

/** A comment, to be passed over, or the start tag of an `svg` element. */
const COMMENT_OR_ROOT = /<!--[^]*?(?:-->|$)|(<(?:\w+:)?svg)(\s(?:"[^"]*"|'[^']*'|[^'"<>])*)?>/g;
const ATTRIBUTE = /\s([\w:.-]+)\s*=\s*(["'])([^]*?)\2/g;

/** Undefined for a percentage, `auto` or nothing. */
function pixelsOf(length = ''): number | undefined {
  const [, value, unit = ''] = /^([\d.+-]+(?:e[+-]?\d+)?)(\D*)$/i.exec(length.trim()) ?? [];
  const pixels = Number(value) * (PIXELS_PER_UNIT[unit.toLowerCase()] ?? NaN);
  return pixels > 0 ? pixels : undefined;
}

/** The size that the root asks for, with what it leaves out filled in. */
function sizeOf(attributes: Partial<Record<string, string>>): number[] {
  const [width, height] = [pixelsOf(attributes.width), pixelsOf(attributes.height)];
  if (width && height) return [width, height];
  const [, , across, down] = (attributes.viewBox ?? '')
    .trim()
    .split(/[\s,]+/)
    .map(Number);
  if (!(across > 0 && down > 0)) return [width ?? DEFAULT_BOX[0], height ?? DEFAULT_BOX[1]];
  const scale = width ? width / across : height ? height / down : DEFAULT_SIDE / Math.max(across, down);
  return [across * scale, down * scale];
}

/** An SVG with a usable width and height in its root, without which no browser makes a bitmap of it. */
export function sizedSvg(bytes: Uint8Array<ArrayBuffer>): BlobPart {
  const text = decodeText(bytes);
  for (const { 0: tag, 1: start, 2: rest = '', index } of text.matchAll(COMMENT_OR_ROOT)) {
    if (!start) continue;
    const attributes: Partial<Record<string, string>> = Object.fromEntries(
      [...rest.matchAll(ATTRIBUTE)].map(([, name, , value]) => [name, value]),
    );
    const size = sizeOf(attributes);
    const scale = Math.min(1, MAX_SIDE / Math.max(...size));
    if (scale === 1 && pixelsOf(attributes.width) && pixelsOf(attributes.height)) break;
    const [width, height] = size.map((side) => Math.max(1, Math.round(side * scale)));
    const viewBox = scale < 1 && !attributes.viewBox ? ` viewBox="0 0 ${size.join(' ')}"` : '';
    const others = rest.replace(ATTRIBUTE, (whole, name) =>
      name === 'width' || name === 'height' ? '' : whole,
    );
    // The text becomes UTF-8, whatever its declaration says.
    const before = text.slice(0, index).replace(/^\s*<\?xml\s[^>]*>/, '');
    return `${before}${start} width="${width}" height="${height}"${viewBox}${others}>${text.slice(index + tag.length)}`;
  }
  return bytes;
}
