import { Pool } from '../pool.js';
import type { RawObj } from '../read/raw-obj.js';

/** Numbers the vertices of each object in the order of their first use. */
export class Numbering {
  /** The variant that each vertex stands for, object after object. */
  readonly vertices: Pool<Int32Array>;
  /** For each variant, 1 + its latest place in `vertices`. */
  readonly #places: Int32Array;
  #base = 0;

  constructor(raw: RawObj) {
    this.#places = new Int32Array(raw.variants.table.length / 4);
    this.vertices = new Pool(new Int32Array(this.#places.length));
  }

  /** Returns where the next object's vertices begin. */
  beginObject(): number {
    return (this.#base = this.vertices.length);
  }

  /** `vertexOf` for a row of corners. Most files spend their building time here, so it keeps to locals. */
  numberAll(corners: Int32Array, indices: Uint32Array): void {
    const places = this.#places;
    const first = this.#base + 1;
    for (let i = 0; i < corners.length; i++) {
      const place = places[corners[i]];
      indices[i] = place >= first ? place - first : this.vertexOf(corners[i]);
    }
  }

  vertexOf(variant: number): number {
    let place = this.#places[variant];
    if (place <= this.#base) {
      const { vertices } = this;
      vertices.reserve(1)[vertices.length] = variant;
      place = this.#places[variant] = ++vertices.length;
    }
    return place - 1 - this.#base;
  }
}
