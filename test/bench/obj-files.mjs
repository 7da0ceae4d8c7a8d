import { closeSync, openSync, writeSync } from 'node:fs';

/** Each vertex of the surface costs about this much text, with its uv, normal and two faces. */
const BYTES_PER_VERTEX = 209;

/** The numbers from 0 in a seeded random order. */
function shuffled(count, seed) {
  const order = Uint32Array.from({ length: count }, (_, i) => i);
  for (let i = count - 1; i > 0; i--) {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    const j = Math.floor((seed / 2 ** 32) * (i + 1));
    [order[i], order[j]] = [order[j], order[i]];
  }
  return order;
}

/** Writes a rolling landscape of about this size, whose vt and vn lists are each in their own random order. */
export function writeLandscape(path, bytes) {
  const side = Math.round(Math.sqrt(bytes / BYTES_PER_VERTEX));
  const count = side * side;
  const file = openSync(path, 'w');
  let text = '';
  const add = (line) => {
    text += line;
    if (text.length < 1 << 20) return;
    writeSync(file, text);
    text = '';
  };
  const list = (keyword, order, valuesAt) => {
    const indices = new Uint32Array(count);
    for (let i = 0; i < count; i++) {
      const vertex = order?.[i] ?? i;
      const values = valuesAt((vertex % side) / side, Math.floor(vertex / side) / side);
      add(`${keyword} ${values.map((value) => value.toFixed(6)).join(' ')}\n`);
      indices[vertex] = i + 1;
    }
    return indices;
  };

  const v = list('v', undefined, (x, z) => [x * 100 - 50, Math.sin(x * 40) + Math.cos(z * 30), z * 100 - 50]);
  const vt = list('vt', shuffled(count, 1), (x, z) => [x, z]);
  const vn = list('vn', shuffled(count, 2), (x, z) => {
    const normal = [-0.4 * Math.cos(x * 40), 1, 0.3 * Math.sin(z * 30)];
    return normal.map((value) => value / Math.hypot(...normal));
  });
  const face = (...corners) => add(`f ${corners.map((i) => `${v[i]}/${vt[i]}/${vn[i]}`).join(' ')}\n`);
  for (let i = 0; i < count - side; i++) {
    if (i % side === side - 1) continue;
    face(i, i + side, i + 1);
    face(i + 1, i + side, i + side + 1);
  }
  writeSync(file, text);
  closeSync(file);
}
