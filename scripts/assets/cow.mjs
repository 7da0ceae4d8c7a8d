// Writes the demo's cow: cow.obj, cow.mtl and cow-hide.png. It is about 2 long, stands on y = 0 and faces +X.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Euler, MathUtils, Vector3 } from 'three';
import { encodePng } from '../lib/png.mjs';
import { root } from '../lib/run.mjs';

/** @typedef {[number, number, number]} Vec3 */
/** @typedef {{material: string, at: Vec3, size: Vec3, turn?: Vec3, square?: number, detail?: number}} Lump */

const MATERIALS = {
  Hide: 'Kd 1 1 1\nNs 30\nmap_Kd cow-hide.png',
  Cream: 'Kd 0.97 0.95 0.9\nNs 30',
  Dark: 'Kd 0.17 0.14 0.15\nNs 30',
  Pink: 'Kd 0.98 0.64 0.64\nNs 60',
  Nostril: 'Kd 0.62 0.29 0.32\nNs 20',
  Horn: 'Kd 0.95 0.82 0.55\nNs 80',
  Eye: 'Kd 0.03 0.03 0.04\nNs 600',
  Collar: 'Kd 0.85 0.16 0.16\nNs 80',
  Bell: 'Kd 1 0.78 0.25\nPm 1\nPr 0.3',
};

/** @type {(make: (side: number) => Lump[]) => Lump[]} */
const onBothSides = (make) => [1, -1].flatMap(make);

/** @type {Record<string, Lump[]>} Each lump is an ellipsoid; `square` above 2 flattens its sides. */
const OBJECTS = {
  Body: [
    { material: 'Hide', at: [-0.15, 0.8, 0], size: [0.7, 0.44, 0.42], square: 2.9, detail: 20 },
    { material: 'Pink', at: [-0.32, 0.39, 0], size: [0.18, 0.13, 0.17] },
    { material: 'Collar', at: [0.47, 0.98, 0], size: [0.07, 0.34, 0.33], turn: [0, 0, 32], detail: 12 },
    { material: 'Bell', at: [0.69, 0.66, 0], size: [0.085, 0.09, 0.085] },
  ],
  Head: [
    { material: 'Cream', at: [0.68, 1.2, 0], size: [0.31, 0.31, 0.3], square: 2.6, detail: 14 },
    { material: 'Pink', at: [0.92, 1.07, 0], size: [0.19, 0.18, 0.27], square: 2.6, detail: 12 },
    { material: 'Dark', at: [0.7, 1.49, 0], size: [0.13, 0.06, 0.1], turn: [0, 0, -12] },
    ...onBothSides((side) => [
      { material: 'Nostril', at: [1.09, 1.11, 0.1 * side], size: [0.022, 0.04, 0.03], detail: 5 },
      { material: 'Eye', at: [0.945, 1.32, 0.15 * side], size: [0.035, 0.055, 0.042], detail: 6 },
      { material: 'Dark', at: [0.6, 1.33, 0.39 * side], size: [0.04, 0.08, 0.15], turn: [14 * side, 0, 0] },
      {
        material: 'Horn',
        at: [0.63, 1.53, 0.19 * side],
        size: [0.045, 0.12, 0.045],
        turn: [22 * side, 0, 0],
      },
    ]),
  ],
  Legs: [0.27, -0.57].flatMap((x) =>
    onBothSides((side) => [
      { material: 'Cream', at: [x, 0.36, 0.23 * side], size: [0.115, 0.3, 0.115], square: 2.8 },
      { material: 'Dark', at: [x + 0.005, 0.075, 0.23 * side], size: [0.125, 0.075, 0.12], square: 3.2 },
    ]),
  ),
  Tail: [
    { material: 'Cream', at: [-0.88, 0.85, 0], size: [0.028, 0.24, 0.028], turn: [0, 0, -22] },
    { material: 'Dark', at: [-0.97, 0.6, 0], size: [0.06, 0.11, 0.06], turn: [0, 0, -12] },
  ],
};

/** @type {[direction: Vec3, radians: number][]} */
const SPOTS = [
  [[0.55, 0.35, 0.8], 0.42],
  [[-0.55, -0.05, 0.85], 0.4],
  [[-0.35, 0.95, 0.1], 0.4],
  [[0.3, 0.1, -0.95], 0.46],
  [[-0.75, 0.3, -0.6], 0.36],
  [[0.15, -0.5, 0.85], 0.17],
  [[-0.98, 0.3, 0.25], 0.16],
];

/** @type {(u: number, v: number) => Vector3} */
const directionAt = (u, v) => new Vector3().setFromSphericalCoords(1, Math.PI * (1 - v), 2 * Math.PI * u);

/** @type {(u: number, v: number) => number[]} */
function hideColor(u, v) {
  const d = directionAt(u, v);
  const wobble = 0.06 * Math.sin(9 * d.x + 3 * d.y) + 0.05 * Math.sin(8 * d.y - 5 * d.z);
  const outside = Math.min(...SPOTS.map(([at, size]) => d.angleTo(new Vector3(...at)) - size + wobble));
  const cream = MathUtils.smoothstep(outside, -0.012, 0.012);
  return [...[43, 36, 38].map((dark, i) => MathUtils.lerp(dark, [247, 242, 230][i], cream)), 255];
}

const lines = ['mtllib cow.mtl'];
let vertexCount = 0;

/** @type {(numbers: Iterable<number>) => string} */
const short = (numbers) => [...numbers].map((value) => Number(value.toFixed(3))).join(' ');

/** @param {Lump} lump */
function addLump({ material, at, size, turn = [0, 0, 0], square = 2, detail: rows = 7 }) {
  const columns = rows * 2;
  const rotation = new Euler(...turn.map(MathUtils.degToRad));
  const radii = new Vector3(...size);
  for (let row = 0; row <= rows; row++) {
    for (let column = 0; column <= columns; column++) {
      const direction = directionAt(column / columns, row / rows);
      const norm = [...direction].reduce((sum, c) => sum + Math.abs(c) ** square, 0) ** (1 / square);
      const gradient = new Vector3(...[...direction].map((c) => Math.sign(c) * Math.abs(c) ** (square - 1)));
      const point = direction.divideScalar(norm).multiply(radii).applyEuler(rotation);
      lines.push(
        `v ${short(point.add(new Vector3(...at)))}`,
        `vt ${short([column / columns, row / rows])}`,
        `vn ${short(gradient.divide(radii).normalize().applyEuler(rotation))}`,
      );
    }
  }
  lines.push(`usemtl ${material}`);
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const first = vertexCount + row * (columns + 1) + column + 1;
      const corners = [first, first + 1, first + columns + 2, first + columns + 1];
      // Two corners meet at each pole.
      if (row === 0) corners.shift();
      if (row === rows - 1) corners.pop();
      lines.push(`f ${corners.map((i) => `${i}/${i}/${i}`).join(' ')}`);
    }
  }
  vertexCount += (rows + 1) * (columns + 1);
}

for (const [name, lumps] of Object.entries(OBJECTS)) {
  lines.push(`o ${name}`);
  lumps.forEach(addLump);
}

const folder = join(root, 'demo/assets');
const library = Object.entries(MATERIALS).map(([name, body]) => `newmtl ${name}\n${body}\n`);
writeFileSync(join(folder, 'cow.obj'), `${lines.join('\n')}\n`);
writeFileSync(join(folder, 'cow.mtl'), library.join('\n'));
writeFileSync(
  join(folder, 'cow-hide.png'),
  encodePng(512, 256, (x, y) => hideColor((x + 0.5) / 512, 1 - (y + 0.5) / 256)),
);
