// Writes the images of the sprite demo and stories to demo/assets/sprites/.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { MathUtils } from 'three';
import { encodePng } from '../lib/png.mjs';
import { root } from '../lib/run.mjs';

/** @type {Record<string, number>} */
const PALETTE = {
  k: 0x26202e,
  r: 0xe5383b,
  R: 0xa4262c,
  w: 0xffffff,
  s: 0xd5e4f5,
  y: 0xffc83d,
  l: 0x8fd35c,
  g: 0x4fa84a,
  G: 0x2d7440,
  b: 0x96603a,
  B: 0x66402a,
  c: 0xf6e7c8,
  o: 0xff8c32,
  m: 0xc9ccd6,
  M: 0x999db0,
};

/** Rows of palette letters, split by spaces; a dot is clear. */
const DRAWINGS = {
  ladybird: `...rrrrr.....k ..rwrrkrrr..k. .rwrrrkkrrrkk. .rkkrrrrrrkkwk rrkkrrrrkrkkkk Rrrrrkrrrrkkk. .RRRRRRRRRkk.. ..k...k...k... .k...k.....k..`,
  flower: `....www.... .ww.www.ww. .wwwswswww. ..wsyyysw.. wwwwyyywwww wwwsyyoswww ..wwswsww.. .www.w.www. .ww..g..ww. .....g..... .....g..ll. .ll..g.llg. .gll.gllg.. ..gllggg... ...ggg..... .....g..... .....g..... .....G.....`,
  tree: `....llll.... ..llllllgg.. .lllgllgggg. .llllgggrgg. lllrggggggGG llgggglgggGG lgggggggGGGG .gggrgGGGGG. ..ggGGGGrG.. ....GbBG.... .....bB..... .....bB..... .....bB..... .....bB..... ....bbBB....`,
  cottage: `...........MM... ....rrrrrrrMM... ...rrrrrrrrrr... ..rrRrrrRrrrRr.. .rrrrrRrrrRrrrr. RRRRRRRRRRRRRRRR ..cccccccccccc.. ..cBBBBBccbbbc.. ..cByByBccbbbc.. ..cByByBccbbbc.. ..cBBBBBccbbyc.. ..ccccccccbbbc.. ..MmMmMmMmbbbM..`,
  cloud: `......wwww...... ..ww.wwwwww..... .wwwwwwwwwwwww.. wwwwwwwwwwwwwwww swwwwsswwwwwwwws .ssssssssssssss.`,
};

const folder = join(root, 'demo/assets/sprites');
mkdirSync(folder, { recursive: true });

/** @type {(letter: string) => number[]} */
const colorOf = (letter) =>
  letter in PALETTE ? [...[16, 8, 0].map((shift) => (PALETTE[letter] >> shift) & 255), 255] : [0, 0, 0, 0];

/** @type {(name: string, side: number, colorAt: (x: number, y: number, radius: number) => number[]) => void} */
function writeDisc(name, side, colorAt) {
  const png = encodePng(side, side, (column, row) => {
    const [x, y] = [column, row].map((index) => ((index + 0.5) / side) * 2 - 1);
    const radius = Math.hypot(x, y);
    return radius > 1 ? colorOf('.') : colorAt(x, y, radius);
  });
  writeFileSync(join(folder, `${name}.png`), png);
}

for (const [name, drawing] of Object.entries(DRAWINGS)) {
  const rows = drawing.split(' ');
  writeFileSync(
    join(folder, `${name}.png`),
    encodePng(rows[0].length, rows.length, (x, y) => colorOf(rows[y][x])),
  );
}

writeDisc('glow', 256, (_x, _y, radius) => [
  255,
  255,
  255,
  255 * (1 - MathUtils.smootherstep(radius, 0.35, 1)),
]);

writeDisc('moon', 24, (x, y) => {
  const crater = Math.sin(x * 7 + 1) * Math.sin(y * 6 + x * 2) > 0.62;
  return colorOf(crater || Math.hypot(x + 0.3, y + 0.25) > 1.08 ? 'M' : 'm');
});

writeDisc('planet', 96, (x, y, radius) => {
  const depth = radius + 0.018 * Math.sin(Math.atan2(y, x) * 13) + 0.012 * Math.sin(x * 31 + y * 17);
  const pebble = Math.sin(x * 37 + Math.sin(y * 11) * 3) * Math.sin(y * 41 + x * 9) > 0.93;
  if (radius > 0.97) return colorOf('l');
  if (depth > 0.9) return colorOf('g');
  if (depth > 0.45) return colorOf(pebble ? 'M' : depth > 0.7 ? 'b' : 'B');
  return colorOf(depth > 0.33 ? 'R' : depth > 0.18 ? 'o' : 'y');
});
