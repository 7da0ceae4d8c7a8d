import { Pool } from '../pool.js';
import type { RawObj } from '../read/raw-obj.js';

/** Looking further among the variants of one position would make a huge flat-shaded fan quadratic. */
const SEARCH_DEPTH = 64;

/** Gives one vertex to all the corners of an object that have the same position, uv and normal. */
export class Welder {
  /** For each vertex: its position, uv and normal index, and the previous vertex at that position. */
  readonly vertices: Pool<Int32Array>;
  /** The first vertex of the current object. Those before it belong to other objects. */
  base = 0;
  count = 0;
  readonly #corners: Int32Array;
  /** The latest vertex at each position. */
  readonly #latest: Int32Array;

  constructor(raw: RawObj) {
    this.#corners = raw.corners.data;
    this.#latest = new Int32Array(raw.count(0)).fill(-1);
    this.vertices = new Pool(new Int32Array(Math.max(raw.count(0), raw.count(1), raw.count(2)) * 5));
  }

  /** The vertex, counted within the current object, of the corner at this place in `corners`. */
  vertexOf(at: number): number {
    const { vertices, base } = this;
    const position = this.#corners[at];
    const uv = this.#corners[at + 1];
    const normal = this.#corners[at + 2];
    const latest = this.#latest[position];
    let { data } = vertices;
    for (let id = latest, depth = 0; id >= base && depth < SEARCH_DEPTH; id = data[id * 4 + 3], depth++) {
      if (data[id * 4 + 1] === uv && data[id * 4 + 2] === normal) return id - base;
    }
    data = vertices.reserve(4);
    data[vertices.length++] = position;
    data[vertices.length++] = uv;
    data[vertices.length++] = normal;
    data[vertices.length++] = latest;
    this.#latest[position] = this.count;
    return this.count++ - base;
  }
}
