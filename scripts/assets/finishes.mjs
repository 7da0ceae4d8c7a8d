// Writes the small textures in demo/assets/finishes. Each tiles without a seam.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { MathUtils, Vector3 } from 'three';
import { encodePng } from '../lib/png.mjs';
import { root } from '../lib/run.mjs';

/** @typedef {(u: number, v: number) => number} Field A value at each point of the tile, where both go from 0 to 1. */

const { euclideanModulo, lerp, seededRandom, smoothstep } = MathUtils;
const folder = join(root, 'demo/assets/finishes');

/** Smooth noise from 0 to 1. @type {(columns: number, rows: number) => Field} */
function noise(columns, rows) {
  seededRandom(columns * 1000 + rows);
  const values = Array.from({ length: columns * rows }, () => seededRandom());
  /** @type {(x: number, y: number) => number} */
  const at = (x, y) => values[euclideanModulo(y, rows) * columns + euclideanModulo(x, columns)];
  return (u, v) => {
    const [x, y] = [Math.floor(u * columns), Math.floor(v * rows)];
    const [s, t] = [u * columns - x, v * rows - y].map((part) => smoothstep(part, 0, 1));
    return lerp(lerp(at(x, y), at(x + 1, y), s), lerp(at(x, y + 1), at(x + 1, y + 1), s), t);
  };
}

/** @type {(name: string, size: number[], colorAt: (u: number, v: number) => number[]) => void} */
function save(name, [width, height], colorAt) {
  const png = encodePng(width, height, (x, y) => [...colorAt(x / width, y / height), 255]);
  writeFileSync(join(folder, `${name}.png`), png);
}

/** @type {(name: string, size: number[], heightAt: Field, depth: number) => void} */
function saveNormals(name, size, heightAt, depth) {
  const [du, dv] = size.map((pixels) => 0.5 / pixels);
  save(`${name}-normal`, size, (u, v) => {
    const right = heightAt(u - du, v) - heightAt(u + du, v);
    // Green points up, and rows count down.
    const up = heightAt(u, v + dv) - heightAt(u, v - dv);
    // Few shades keep the file small.
    return [...new Vector3(right, up, 1 / depth).normalize()].map((c) => 128 + 4 * Math.round(31.7 * c));
  });
}

const [bend, pores, streaks] = [noise(2, 4), noise(14, 170), noise(2, 18)];
/** @type {Field} */
function grain(u, v) {
  const bent = v + 0.13 * bend(u, v);
  const ring = euclideanModulo(17 * bent + 1.5 * streaks(u, bent), 1);
  return 0.62 + 0.26 * streaks(u, bent) + 0.17 * pores(u, bent) - 0.2 * ring ** 2;
}

const THREADS = 8;
const fibres = noise(32, 32);
/** Each thread goes over one and under the next. @type {Field} */
function weave(u, v) {
  const [x, y] = [u, v].map((c) => euclideanModulo(c, 1) * THREADS);
  const [across, along] = (Math.floor(x) + Math.floor(y)) % 2 ? [x, y] : [y, x];
  return (
    Math.sin(Math.PI * (across % 1)) * (0.55 + 0.45 * Math.sin(Math.PI * (along % 1))) + 0.2 * fibres(u, v)
  );
}

const [pebbles, creases, slubs] = [noise(26, 26), noise(41, 37), noise(THREADS, THREADS)];
/** @type {Field} */
const leather = (u, v) => Math.abs(pebbles(u, v) - creases(u, v)) ** 0.6;
const scratches = noise(3, 256);

mkdirSync(folder, { recursive: true });
save('walnut', [256, 384], (u, v) => {
  const shade = Math.round(32 * grain(u, v)) / 32;
  return [142 * shade, 96 * shade ** 1.2, 62 * shade ** 1.35];
});
save('weave', [64, 64], (u, v) => Array(3).fill(165 + 50 * weave(u, v) + 35 * slubs(u, v)));
save('brushed', [32, 256], (u, v) => Array(3).fill(215 + 40 * scratches(u, v)));
saveNormals('weave', [64, 64], weave, 1.6);
saveNormals('leather', [128, 128], leather, 0.9);
saveNormals('brushed', [32, 256], scratches, 0.25);
