import type { ObjPart } from '../model.js';
import { FACE, type Kind, type RawObj, type Run } from '../read/raw-obj.js';
import { type ConcaveFace, outline, reflexCorner } from './triangulate.js';
import type { Numbering } from './numbering.js';

export interface Primitives {
  indices: Uint32Array;
  parts: ObjPart[];
}

/** Up to this many elements, the shortcut for plain triangles costs more than it saves. */
const SHORT_RUN = 16;

function allEqual(sizes: Int32Array, first: number, end: number, size: number): boolean {
  while (first < end && sizes[first] === size) first++;
  return first === end;
}

/** Turns elements into index lists: faces into triangles, and polylines into segments. */
export class PrimitiveBuilder {
  readonly concave: ConcaveFace[] = [];
  readonly #raw: RawObj;
  readonly #numbering: Numbering;
  #vertices = new Uint32Array(4);

  constructor(raw: RawObj, numbering: Numbering) {
    this.#raw = raw;
    this.#numbering = numbering;
  }

  /** The primitives of one kind among an object's runs. */
  build(objectRuns: readonly Run[], kind: Kind): Primitives {
    const runs = objectRuns.filter((run) => run.kind === kind);
    const sizes = this.#raw.sizes.data;
    let total = 0;
    for (const { first, end } of runs) {
      for (let i = first; i < end; i++) if (sizes[i] > 0) total += (sizes[i] - kind + 1) * kind;
    }

    const indices = new Uint32Array(total);
    const parts: ObjPart[] = [];
    let start = 0;
    for (const run of runs) {
      const { group, material } = run;
      const smoothing = kind === FACE ? run.smoothing : 0;
      const count = this.#addRun(run, indices, start) - start;
      const last = parts.at(-1);
      if (last?.group === group && last.material === material && last.smoothing === smoothing)
        last.count += count;
      else if (count > 0) parts.push({ group, material, smoothing, start, count });
      start += count;
    }
    return { indices, parts };
  }

  #addRun({ kind, first, end, offset }: Run, indices: Uint32Array, to: number): number {
    const sizes = this.#raw.sizes.data;
    const corners = this.#raw.corners.data;
    const numbering = this.#numbering;
    if (end - first > SHORT_RUN && allEqual(sizes, first, end, kind)) {
      const count = (end - first) * kind;
      numbering.numberAll(corners.subarray(offset, offset + count), indices.subarray(to));
      return to + count;
    }
    for (let element = first, at = offset; element < end; element++) {
      const size = sizes[element];
      if (kind === FACE && size > 3) to = this.#addPolygon(at, size, indices, to);
      else {
        for (let i = 0; i + kind <= size; i++) {
          for (let corner = i; corner < i + kind; corner++)
            indices[to++] = numbering.vertexOf(corners[at + corner]);
        }
      }
      at += Math.abs(size);
    }
    return to;
  }

  #addPolygon(at: number, size: number, indices: Uint32Array, to: number): number {
    if (this.#vertices.length < size) this.#vertices = new Uint32Array(size);
    const vertices = this.#vertices;
    for (let i = 0; i < size; i++) vertices[i] = this.#numbering.vertexOf(this.#raw.corners.data[at + i]);
    const reflex = reflexCorner(this.#raw, at, size);
    if (reflex >= 0 && size > 4) {
      const triangles = indices.subarray(to, to + (size - 2) * 3);
      this.concave.push({
        outline: outline.slice(0, size * 2),
        vertices: vertices.slice(0, size),
        triangles,
      });
    }
    // A concave quad is covered by the fan from its reflex corner.
    const hub = Math.max(reflex, 0);
    for (let i = hub + 2; i < hub + size; i++) {
      indices[to++] = vertices[hub];
      indices[to++] = vertices[i > size ? i - 1 - size : i - 1];
      indices[to++] = vertices[i >= size ? i - size : i];
    }
    return to;
  }
}
