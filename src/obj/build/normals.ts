import { FACE, NONE, type RawObj } from '../read/raw-obj.js';
import { faceNormal, facePoints, measureFace } from './face-normal.js';

/**
 * In a file with no `s`, faces blend across edges that bend less than this: an octagon's do, a
 * hexagon's do not.
 */
const CREASE_DEGREES = 50;
/** Flat faces this close to one plane share their vertices. */
const COPLANAR = 1 - 1e-6;
/** The corners at a vertex are compared pair by pair, so a huge fan is taken in portions. */
const PORTION = 1024;

/** The angle at the point `b`, which weighs its face's normal so that the way faces are cut does not matter. */
function angleAt(positions: Float64Array, a: number, b: number, c: number): number {
  let dot = 0;
  let first = 0;
  let second = 0;
  for (let axis = 0; axis < 3; axis++) {
    const u = positions[a + axis] - positions[b + axis];
    const v = positions[c + axis] - positions[b + axis];
    dot += u * v;
    first += u * u;
    second += v * v;
  }
  return Math.acos(Math.max(-1, Math.min(1, dot / Math.sqrt(first * second)))) || 0;
}

/** The face corners that have no normal, as a linked list for each vertex. */
class BareCorners {
  readonly faceNormals: Float32Array;
  readonly groups: Float64Array;
  readonly faces: Int32Array;
  readonly angles: Float32Array;
  readonly heads: Int32Array;
  readonly next: Int32Array;

  constructor(raw: RawObj) {
    this.faceNormals = new Float32Array(raw.sizes.length * 3);
    this.groups = new Float64Array(raw.sizes.length);
    this.faces = new Int32Array(raw.corners.length);
    this.angles = new Float32Array(this.faces.length);
    this.next = new Int32Array(this.faces.length);
    this.heads = new Int32Array(raw.count(0)).fill(NONE);
    for (const { kind, first, end, offset, smoothing } of raw.runs) {
      if (kind !== FACE) continue;
      this.groups.fill(smoothing, first, end);
      for (let face = first, at = offset; face < end; face++) {
        const size = raw.sizes.data[face];
        if (size > 0) this.#addFace(raw, face, at, size);
        at += Math.abs(size);
      }
    }
  }

  /** Whether two corners at one vertex get the same normal. */
  blend(a: number, b: number, leastCosine: number): boolean {
    const { faces, groups, faceNormals: n } = this;
    if (groups[faces[a]] !== groups[faces[b]]) return false;
    const i = faces[a] * 3;
    const j = faces[b] * 3;
    return groups[faces[a]] !== 0 || n[i] * n[j] + n[i + 1] * n[j + 1] + n[i + 2] * n[j + 2] >= leastCosine;
  }

  #addFace(raw: RawObj, face: number, at: number, size: number): void {
    const variants = raw.variants.table.data;
    let measured = false;
    for (let i = 0, corner = at; i < size; i++, corner++) {
      const variant = raw.corners.data[corner] * 4;
      if (variants[variant + 2] !== NONE) continue;
      if (!measured) this.#measure(raw, face, at, size);
      measured = true;
      const before = facePoints[i === 0 ? size - 1 : i - 1];
      const after = facePoints[i === size - 1 ? 0 : i + 1];
      this.angles[corner] = angleAt(raw.positions.data, before, facePoints[i], after);
      this.faces[corner] = face;
      this.next[corner] = this.heads[variants[variant]];
      this.heads[variants[variant]] = corner;
    }
  }

  #measure(raw: RawObj, face: number, at: number, size: number): void {
    measureFace(raw, at, size);
    const length = Math.sqrt(faceNormal[0] ** 2 + faceNormal[1] ** 2 + faceNormal[2] ** 2) || 1;
    for (let axis = 0; axis < 3; axis++) this.faceNormals[face * 3 + axis] = faceNormal[axis] / length;
  }
}

/** Adds the mean normal of some corners to the file's normals, and points those corners at it. */
function addNormal(raw: RawObj, bare: BareCorners, around: Int32Array, start: number, end: number): void {
  const { faces, angles, faceNormals } = bare;
  const { normals, corners, variants } = raw;
  const normal = raw.count(2);
  let x = 0;
  let y = 0;
  let z = 0;
  for (let i = start; i < end; i++) {
    const corner = around[i];
    const at = faces[corner] * 3;
    x += faceNormals[at] * angles[corner];
    y += faceNormals[at + 1] * angles[corner];
    z += faceNormals[at + 2] * angles[corner];
    const { data } = variants.table;
    const bareAt = corners.data[corner] * 4;
    corners.data[corner] = variants.idOf(data[bareAt], data[bareAt + 1], normal);
  }
  let length = Math.sqrt(x * x + y * y + z * z);
  if (length < 1e-6) {
    // Faces that lie back to back cancel out, and a face without area has no normal at all.
    const at = faces[around[start]] * 3;
    [x, y, z] = faceNormals.subarray(at, at + 3);
    if (!x && !y && !z) y = 1;
    length = 1;
  }
  const data = normals.reserve(3, raw.positions.length);
  data[normals.length++] = x / length;
  data[normals.length++] = y / length;
  data[normals.length++] = z / length;
}

function lacksNormals({ variants, runs }: RawObj): boolean {
  const { data, length } = variants.table;
  let at = 2;
  while (at < length && data[at] !== NONE) at += 4;
  return at < length && runs.some(({ kind }) => kind === FACE);
}

/** Gives a normal to every face corner that has none: by smoothing group, or else by crease angle. */
export function computeNormals(raw: RawObj): void {
  if (!lacksNormals(raw)) return;
  const bare = new BareCorners(raw);
  const leastCosine = raw.hasSmoothingGroups ? COPLANAR : Math.cos((CREASE_DEGREES * Math.PI) / 180);
  const around = new Int32Array(PORTION);
  for (let vertex = 0; vertex < bare.heads.length; vertex++) {
    for (let corner = bare.heads[vertex]; corner !== NONE;) {
      let count = 0;
      for (; corner !== NONE && count < PORTION; corner = bare.next[corner]) around[count++] = corner;
      // A set grows from one corner: each corner that blends with a member is moved next to the set.
      for (let start = 0, end = 1; start < count; start = end++) {
        for (let member = start; member < end && end < count; member++) {
          for (let i = end; i < count; i++) {
            const other = around[i];
            if (!bare.blend(around[member], other, leastCosine)) continue;
            around[i] = around[end];
            around[end++] = other;
          }
        }
        addNormal(raw, bare, around, start, end);
      }
    }
  }
}
