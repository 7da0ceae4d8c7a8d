// A TrueType font of rectangles, so that tests know each pixel whatever fonts the machine has.

const EM = 1000;
const [ASCENT, DESCENT] = [800, -200];

/** Each glyph is one em wide. Its rectangle is `[left, bottom, right, top]`. */
const FULL = [0, DESCENT, EM, ASCENT];
const LOWER_HALF = [0, DESCENT, EM, 300];
const GLYPHS = [
  ['\0', undefined],
  [' ', undefined],
  ['A', FULL],
  ['B', LOWER_HALF],
  ['א', FULL],
  ['ב', LOWER_HALF],
  ['。', LOWER_HALF],
  ['一', FULL],
];

const shorts = (...values) => values.flatMap((value) => [(value >> 8) & 255, value & 255]);
const longs = (...values) => values.flatMap((value) => shorts(value >>> 16, value));
const zeros = (count) => new Array(count).fill(0);

function outline(rectangle) {
  if (!rectangle) return [];
  const [left, bottom, right, top] = rectangle;
  const steps = shorts(left, 0, right - left, 0, bottom, top - bottom, 0, bottom - top);
  return [...shorts(1, ...rectangle, 3, 0), 1, 1, 1, 1, ...steps];
}

function tables() {
  const count = GLYPHS.length;
  const outlines = GLYPHS.map(([, rectangle]) => outline(rectangle));
  const offsets = [0, ...outlines.map((_, index) => outlines.slice(0, index + 1).flat().length / 2)];
  const groups = GLYPHS.flatMap(([letter], glyph) => {
    const code = letter.codePointAt(0);
    return glyph === 0 ? [] : longs(code, code, glyph);
  });
  const name = shorts(...[...'Tiny'].map((letter) => letter.charCodeAt(0)));
  const names = [1, 2, 4, 6].flatMap((id) => shorts(3, 1, 0x409, id, name.length, 0));
  return {
    'OS/2': [
      ...shorts(1, EM, 400, 5, 0),
      ...zeros(52),
      ...shorts(0x40, 0x20, 0x4e00, ASCENT, DESCENT, 0, ASCENT, -DESCENT),
      ...longs(1, 0),
    ],
    cmap: [...shorts(0, 1, 3, 10), ...longs(12, 12 << 16, 16 + groups.length, 0, count - 1), ...groups],
    glyf: outlines.flat(),
    head: [
      ...longs(1 << 16, 1 << 16, 0, 0x5f0f3cf5),
      ...shorts(3, EM),
      ...zeros(16),
      ...shorts(...FULL, 0, 8, 2, 0, 0),
    ],
    hhea: [...shorts(1, 0, ASCENT, DESCENT, 0, EM, 0, 0, EM, 1), ...zeros(14), ...shorts(count)],
    hmtx: GLYPHS.flatMap(() => shorts(EM, 0)),
    loca: shorts(...offsets),
    maxp: [...shorts(1, 0, count, 4, 1, 0, 0, 2), ...zeros(16)],
    name: [...shorts(0, 4, 6 + names.length), ...names, ...name],
    post: [...longs(3 << 16), ...zeros(28)],
  };
}

/** The font's file. `A`, `א` and `一` fill their em, and `B`, `ב` and `。` its lower half. */
export function tinyFont() {
  const entries = Object.entries(tables());
  const directory = [...longs(1 << 16), ...shorts(entries.length, 128, 3, entries.length * 16 - 128)];
  const body = [];
  for (const [tag, bytes] of entries) {
    const offset = 12 + entries.length * 16 + body.length;
    directory.push(...[...tag].map((letter) => letter.charCodeAt(0)), ...longs(0, offset, bytes.length));
    body.push(...bytes, ...zeros(-bytes.length & 3));
  }
  return new Uint8Array([...directory, ...body]);
}
