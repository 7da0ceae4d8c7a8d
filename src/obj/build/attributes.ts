import type { ObjModel, ObjObject } from '../model.js';
import { NONE, type RawObj } from '../read/raw-obj.js';

type Origin = ObjModel['origin'];

/** From here on, float32 is coarser than a thousandth of a unit. */
const FAR = 2 ** 14;
/** A model that is this many of its own sizes away has about 14 bits left for its shape. */
const FAR_SIZES = 1000;
/** For a model that is nearer than this, moving the origin would gain too little precision. */
const NEAR_SIZES = 4;

/** A round point near the middle of the vertices, if they are so far out that float32 would lose detail. */
export function chooseOrigin(raw: RawObj, vertices: Int32Array): Origin {
  const positions = raw.positions.data;
  const variants = raw.variants.table.data;
  let [minX, minY, minZ, maxX, maxY, maxZ] = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
  for (let i = 0; i < vertices.length; i++) {
    const at = variants[vertices[i] * 4] * 3;
    minX = Math.min(minX, positions[at]);
    maxX = Math.max(maxX, positions[at]);
    minY = Math.min(minY, positions[at + 1]);
    maxY = Math.max(maxY, positions[at + 1]);
    minZ = Math.min(minZ, positions[at + 2]);
    maxZ = Math.max(maxZ, positions[at + 2]);
  }
  const middle = [(minX + maxX) / 2, (minY + maxY) / 2, (minZ + maxZ) / 2];
  const size = Math.max(maxX - minX, maxY - minY, maxZ - minZ) || 1;
  const distance = Math.max(...middle.map(Math.abs));
  if (!(distance > size * NEAR_SIZES && distance > Math.min(FAR, size * FAR_SIZES))) return [0, 0, 0];
  const step = 2 ** Math.floor(Math.log2(size));
  return middle.map((value) => Math.round(value / step) * step + 0) as Origin;
}

/** Some scanners write colours from 0 to 255. */
export function colorScale({ colors }: RawObj): number {
  return colors.data.some((value) => value > 2) ? 255 : 1;
}

function gatherPositions(raw: RawObj, vertices: Int32Array, [x, y, z]: Origin): Float32Array {
  const variants = raw.variants.table.data;
  const from = raw.positions.data;
  const to = new Float32Array(vertices.length * 3);
  for (let i = 0; i < vertices.length; i++) {
    const at = variants[vertices[i] * 4] * 3;
    to[i * 3] = from[at] - x;
    to[i * 3 + 1] = from[at + 1] - y;
    to[i * 3 + 2] = from[at + 2] - z;
  }
  return to;
}

function gatherNormals(raw: RawObj, vertices: Int32Array): Float32Array {
  const variants = raw.variants.table.data;
  const from = raw.normals.data;
  const to = new Float32Array(vertices.length * 3);
  for (let i = 0; i < vertices.length; i++) {
    const at = variants[vertices[i] * 4 + 2] * 3;
    // Only the vertices of lines and points have no normal.
    if (at < 0) to[i * 3 + 1] = 1;
    else for (let axis = 0; axis < 3; axis++) to[i * 3 + axis] = from[at + axis];
  }
  return to;
}

function gatherUvs(raw: RawObj, vertices: Int32Array): Float32Array | undefined {
  const variants = raw.variants.table.data;
  const from = raw.uvs.data;
  if (!vertices.some((variant) => variants[variant * 4 + 1] !== NONE)) return undefined;
  const to = new Float32Array(vertices.length * 2);
  for (let i = 0; i < vertices.length; i++) {
    const at = variants[vertices[i] * 4 + 1] * 2;
    if (at < 0) continue;
    to[i * 2] = from[at];
    to[i * 2 + 1] = from[at + 1];
  }
  return to;
}

function gatherColors(
  { colors, variants }: RawObj,
  vertices: Int32Array,
  scale: number,
): Float32Array | undefined {
  let to: Float32Array | undefined;
  for (let i = 0; i < vertices.length; i++) {
    const at = variants.table.data[vertices[i] * 4] * 4;
    if (at >= colors.length || colors.data[at + 3] === 0) continue;
    to ??= new Float32Array(vertices.length * 3).fill(1);
    for (let channel = 0; channel < 3; channel++) to[i * 3 + channel] = colors.data[at + channel] / scale;
  }
  return to;
}

/** The attribute arrays of an object, from the variant that each of its vertices stands for. */
export function gatherAttributes(
  raw: RawObj,
  vertices: Int32Array,
  origin: Origin,
  scale: number,
): Pick<ObjObject, 'positions' | 'normals' | 'uvs' | 'colors'> {
  const uvs = raw.uvs.length > 0 && gatherUvs(raw, vertices);
  const colors = raw.colors.length > 0 && gatherColors(raw, vertices, scale);
  return {
    positions: gatherPositions(raw, vertices, origin),
    normals: gatherNormals(raw, vertices),
    ...(uvs && { uvs }),
    ...(colors && { colors }),
  };
}
