import { Pool } from '../pool.js';

/**
 * How many variants of one position are searched. Without a limit, a huge flat-shaded fan takes
 * quadratic time.
 */
const SEARCH_DEPTH = 64;

/** In place of a link: the corner came before its vertex, and is not shared until it is listed again. */
export const EARLY = -1;

/** Each combination of a position, a uv and a normal index that some corner has, listed once. */
export class Variants {
  /** For each: its three indices, and 1 + the id of the previous variant of that position. */
  readonly table = new Pool(new Int32Array(0));
  /** For each position, 1 + the id of its latest variant. */
  readonly #latest = new Pool(new Int32Array(0));
  readonly #positions: Pool<Float64Array>;

  constructor(positions: Pool<Float64Array>) {
    this.#positions = positions;
  }

  idOf(position: number, uv: number, normal: number): number {
    const latest = this.#latest.data;
    const { data } = this.table;
    let link = position < latest.length ? latest[position] : 0;
    for (let depth = 0; link > 0 && depth < SEARCH_DEPTH; depth++) {
      const at = link * 4 - 4;
      if (data[at + 1] === uv && data[at + 2] === normal) return link - 1;
      link = data[at + 3];
    }
    return this.#add(position, uv, normal);
  }

  #add(position: number, uv: number, normal: number): number {
    const { table } = this;
    const known = this.#positions.length;
    const data = table.reserve(4, known * 2);
    const at = table.length;
    table.length += 4;
    data[at] = position;
    data[at + 1] = uv;
    data[at + 2] = normal;
    if (position * 3 < known) {
      const latest = this.#latest.reserve(position + 1, known);
      data[at + 3] = latest[position];
      latest[position] = (at >> 2) + 1;
    } else {
      data[at + 3] = EARLY;
    }
    return at >> 2;
  }
}
