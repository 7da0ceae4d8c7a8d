import type { ObjModel, ObjObject } from '../model.js';
import { NONE, type RawObj } from '../read/raw-obj.js';

type Origin = ObjModel['origin'];

/** From here on, float32 is coarser than a thousandth of a unit. */
const FAR = 2 ** 14;
/** A model that is this many of its own sizes away has about 14 bits left for its shape. */
const FAR_SIZES = 1000;
/** Any nearer, and moving the origin would win too little. */
const NEAR_SIZES = 4;

/** A round point near the middle of the vertices, if they are so far out that float32 would lose detail. */
export function chooseOrigin(raw: RawObj, vertices: Int32Array): Origin {
  const positions = raw.positions.data;
  const min = new Float64Array(3).fill(Infinity);
  const max = new Float64Array(3).fill(-Infinity);
  for (let at = 0; at < vertices.length; at += 4) {
    for (let axis = 0; axis < 3; axis++) {
      const value = positions[vertices[at] * 3 + axis];
      if (value < min[axis]) min[axis] = value;
      if (value > max[axis]) max[axis] = value;
    }
  }
  const middle = [0, 1, 2].map((axis) => (min[axis] + max[axis]) / 2);
  const size = Math.max(...max.map((value, axis) => value - min[axis])) || 1;
  const distance = Math.max(...middle.map(Math.abs));
  if (!(distance > size * NEAR_SIZES && distance > Math.min(FAR, size * FAR_SIZES))) return [0, 0, 0];
  const step = 2 ** Math.floor(Math.log2(size));
  return middle.map((value) => Math.round(value / step) * step + 0) as Origin;
}

/** Some scanners write colours from 0 to 255. */
export function colorScale({ colors }: RawObj): number {
  return colors.data.some((value) => value > 2) ? 255 : 1;
}

/** Copies one index slot of the vertices out of the file's list. Returns how many vertices have it. */
function gather(
  vertices: Int32Array,
  slot: number,
  from: Float32Array,
  to: Float32Array,
  size: number,
): number {
  let found = 0;
  for (let at = slot, out = 0; at < vertices.length; at += 4, out += size) {
    const index = vertices[at];
    if (index === NONE) continue;
    for (let i = 0; i < size; i++) to[out + i] = from[index * size + i];
    found++;
  }
  return found;
}

function gatherColors({ colors }: RawObj, vertices: Int32Array, scale: number): Float32Array | undefined {
  let gathered: Float32Array | undefined;
  for (let vertex = 0; vertex < vertices.length / 4; vertex++) {
    const at = vertices[vertex * 4] * 4;
    if (at >= colors.length || colors.data[at + 3] === 0) continue;
    gathered ??= new Float32Array((vertices.length / 4) * 3).fill(1);
    for (let i = 0; i < 3; i++) gathered[vertex * 3 + i] = colors.data[at + i] / scale;
  }
  return gathered;
}

/** The attribute arrays of an object's welded vertices. */
export function gatherAttributes(
  raw: RawObj,
  vertices: Int32Array,
  [x, y, z]: Origin,
  scale: number,
): Pick<ObjObject, 'positions' | 'normals' | 'uvs' | 'colors'> {
  const count = vertices.length / 4;
  const source = raw.positions.data;
  const positions = new Float32Array(count * 3);
  const normals = new Float32Array(count * 3);
  for (let vertex = 0; vertex < count; vertex++) {
    const at = vertices[vertex * 4] * 3;
    positions[vertex * 3] = source[at] - x;
    positions[vertex * 3 + 1] = source[at + 1] - y;
    positions[vertex * 3 + 2] = source[at + 2] - z;
    // What lines and points keep.
    normals[vertex * 3 + 1] = 1;
  }
  gather(vertices, 2, raw.normals.data, normals, 3);
  const uvs = raw.uvs.length > 0 && new Float32Array(count * 2);
  const hasUvs = uvs && gather(vertices, 1, raw.uvs.data, uvs, 2) > 0;
  const colors = raw.colors.length > 0 && gatherColors(raw, vertices, scale);
  return { positions, normals, ...(hasUvs && { uvs }), ...(colors && { colors }) };
}
