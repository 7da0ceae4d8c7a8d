import { Pool } from '../pool.js';
import { Variants } from './variants.js';

/** A kind of element, as the number of indices in one of its primitives. */
export type Kind = typeof POINT | typeof LINE | typeof FACE;
export const POINT = 1;
export const LINE = 2;
export const FACE = 3;

export const KIND_NAMES = ['', 'point', 'line', 'face'];
export const SLOT_NAMES = ['vertex', 'texture', 'normal'];

/** The index of a texture coordinate or a normal that a corner does not have. */
export const NONE = -1;

/** What the statements so far say about the next element. */
export interface Labels {
  /** An index into `objects`. */
  object: number;
  group: string;
  material: string;
  smoothing: number;
}

/** Elements in a row that have one kind and the same labels. */
export interface Run extends Labels {
  readonly kind: Kind;
  /** Its range in `sizes`. */
  readonly first: number;
  end: number;
  /** Where its first corner is in `corners`. */
  readonly offset: number;
}

/** A file's data as written. Indices count from 0. */
export class RawObj {
  /** x y z in float64, until the origin is known. x is NaN for a vertex that could not be read. */
  readonly positions = new Pool(new Float64Array(0));
  /** r g b, and 1 if the vertex has a colour. May end before the vertices do. */
  readonly colors = new Pool(new Float32Array(0));
  readonly uvs = new Pool(new Float32Array(0));
  readonly normals = new Pool(new Float32Array(0));
  readonly variants = new Variants(this.positions);
  /** The variant of each corner. */
  readonly corners = new Pool(new Int32Array(0));
  /** The number of corners in each element; negative once the element is dropped. */
  readonly sizes = new Pool(new Int32Array(0));
  readonly runs: Run[] = [];
  readonly objects = [{ name: '', firstVertex: 0 }];
  hasSmoothingGroups = false;
  hasBadVertices = false;

  readonly #labels: Labels = { object: 0, group: '', material: '', smoothing: 0 };
  /** An element and its line, for each element that is not on the line after the one before. */
  readonly #lineJumps = new Pool(new Int32Array(0));
  #nextLine = -1;
  #run: Run | undefined = undefined;

  /** How many positions (0), texture coordinates (1) or normals (2) there are so far. */
  count(slot: number): number {
    return slot === 1 ? this.uvs.length / 2 : (slot === 0 ? this.positions : this.normals).length / 3;
  }

  /** Says what is wrong with an index that points nowhere, and what becomes of its element. */
  describeBadIndex(kind: Kind, slot: number, written: string | number): string {
    const outcome = slot === 0 ? `the ${KIND_NAMES[kind]} is skipped` : 'it is ignored';
    return `the ${SLOT_NAMES[slot]} index ${written} is not among the ${this.count(slot)} there are, so ${outcome}`;
  }

  label(labels: Partial<Labels>): void {
    Object.assign(this.#labels, labels);
    this.#run = undefined;
  }

  /** Makes an element of the corners that were written just past the end of `corners`. */
  addElement(kind: Kind, size: number, line: number): void {
    const { sizes, corners } = this;
    if (this.#run?.kind !== kind) {
      const { object, group, material, smoothing } = this.#labels;
      const first = sizes.length;
      this.#run = { object, group, material, smoothing, kind, first, end: first, offset: corners.length };
      this.runs.push(this.#run);
    }
    this.#run.end++;
    if (line !== this.#nextLine) {
      const jumps = this.#lineJumps;
      const data = jumps.reserve(2);
      data[jumps.length++] = sizes.length;
      data[jumps.length++] = line;
    }
    this.#nextLine = line + 1;
    sizes.reserve(1, this.positions.length)[sizes.length++] = size;
    corners.length += size;
  }

  lineOf(element: number): number {
    const { data, length } = this.#lineJumps;
    let low = 0;
    for (let high = length / 2; high - low > 1;) {
      const middle = (low + high) >> 1;
      if (data[middle * 2] > element) high = middle;
      else low = middle;
    }
    return data[low * 2 + 1] + element - data[low * 2];
  }

  setColor(vertex: number, r: number, g: number, b: number): void {
    const { colors } = this;
    const at = vertex * 4;
    const data = colors.reserve(at + 4 - colors.length);
    data[at] = r;
    data[at + 1] = g;
    data[at + 2] = b;
    data[at + 3] = 1;
    colors.length = Math.max(colors.length, at + 4);
  }
}
