import { quote } from '../../utils/errors.js';
import type { ObjModel, ObjObject, ObjPart } from '../model.js';
import { shortFloat, statement, streamOf } from './words.js';

type Labels = Pick<ObjPart, 'group' | 'material' | 'smoothing'>;

/** The lines of one keyword. Equal ones in an object are written once, which also closes UV seams again. */
class Table {
  #count = 0;

  /** Yields the lines for an object's vertices, and returns the index in the file of each vertex. */
  *write(vertices: number, lineOf: (vertex: number) => string, share = true): Generator<string, Uint32Array> {
    const indices = new Uint32Array(vertices);
    const seen = new Map<string, number>();
    for (let vertex = 0; vertex < vertices; vertex++) {
      const line = lineOf(vertex);
      const known = seen.get(line);
      indices[vertex] = known ?? ++this.#count;
      if (known) continue;
      if (seen.size === MOST_REMEMBERED) seen.clear();
      if (share) seen.set(line, this.#count);
      yield line;
    }
    return indices;
  }
}

/** Limits how many lines are remembered, and so the memory of a stream. A forgotten line is written again. */
const MOST_REMEMBERED = 1 << 20;

function numbers(array: Float32Array, vertex: number, size: number, origin?: readonly number[]): string {
  let text = '';
  for (let i = 0; i < size; i++) {
    const value = shortFloat(array[vertex * size + i]);
    text += ` ${origin?.[i] ? Number((value + origin[i]).toPrecision(15)) : value}`;
  }
  return text;
}

/** Models can be made by hand, and a file with a wrong index or a NaN would fail only much later. */
function check({ name, positions, normals, uvs, colors, triangles, lines, points }: ObjObject): void {
  const count = positions.length / 3;
  const refuse = (reason: string): never => {
    throw new RangeError(`cannot write the object ${quote(name)}: ${reason}`);
  };
  for (const [key, array] of Object.entries({ positions, normals, uvs, colors })) {
    if (array && (array.length !== count * (key === 'uvs' ? 2 : 3) || count % 1 !== 0))
      refuse(`its ${key} do not fit its number of vertices`);
    if (array && !array.every(Number.isFinite)) refuse(`its ${key} hold a number that is not finite`);
  }
  for (const [size, indices] of [points, lines, triangles].entries()) {
    if (indices.length % (size + 1) !== 0 || indices.some((index) => index >= count))
      refuse(`its ${['points', 'lines', 'triangles'][size]} are incomplete, or point past its vertices`);
  }
}

function isCloud({ positions, triangles, lines, points }: ObjObject): boolean {
  const joined = triangles.length + lines.length > 0;
  return !joined && points.length * 3 === positions.length && points.every((index, i) => index === i);
}

/** Splits a list of indices into ranges, giving plain labels to what no part covers. */
function* ranges(parts: readonly ObjPart[], length: number): Generator<ObjPart> {
  const plain = { group: '', material: '', smoothing: 0 };
  let start = 0;
  for (const part of [...parts].sort((a, b) => a.start - b.start)) {
    if (part.start > start) yield { ...plain, start, count: Math.min(part.start, length) - start };
    start = Math.max(start, part.start);
    const count = Math.min(part.start + part.count, length) - start;
    if (count <= 0) continue;
    yield { ...part, start, count };
    start += count;
  }
  if (start < length) yield { ...plain, start, count: length - start };
}

function* relabel(current: Labels, { group, material, smoothing }: Labels): Generator<string> {
  if (group !== current.group) yield statement('g', group);
  if (material !== current.material) yield statement('usemtl', material);
  if (smoothing !== current.smoothing) yield `s ${smoothing || 'off'}\n`;
  Object.assign(current, { group, material, smoothing });
}

function* objLines({ objects, origin, materialLibraries }: ObjModel): Generator<string> {
  objects.forEach(check);
  for (const library of materialLibraries) yield statement('mtllib', library);
  // As scanners write them: no `p`, and one normal for each vertex.
  const bare = objects.every(
    (object) => isCloud(object) && !object.pointParts && !object.uvs === !objects[0].uvs,
  );
  const tables = { v: new Table(), vt: new Table(), vn: new Table() };
  const labels: Labels = { group: '', material: '', smoothing: 0 };

  for (const object of objects) {
    const { name, positions, normals, uvs, colors } = object;
    if (name || object !== objects[0]) yield statement('o', name);
    labels.group = '';
    const count = positions.length / 3;
    const vertexLine = (i: number): string =>
      `v${numbers(positions, i, 3, origin)}${colors ? numbers(colors, i, 3) : ''}\n`;
    const v = yield* tables.v.write(count, vertexLine, !bare);
    const vt = uvs && (yield* tables.vt.write(count, (i) => `vt${numbers(uvs, i, 2)}\n`, !bare));
    const normalCount = bare || object.triangles.length > 0 ? count : 0;
    const vn = yield* tables.vn.write(normalCount, (i) => `vn${numbers(normals, i, 3)}\n`, !bare);
    if (bare) continue;

    const kinds = [
      ['f', 3, object.triangles, object.parts, (i: number) => ` ${v[i]}/${vt?.[i] ?? ''}/${vn[i]}`],
      ['l', 2, object.lines, object.lineParts, (i: number) => ` ${v[i]}${vt ? `/${vt[i]}` : ''}`],
      ['p', 1, object.points, object.pointParts, (i: number) => ` ${v[i]}`],
    ] as const;
    for (const [keyword, size, indices, parts, corner] of kinds) {
      for (const part of ranges(parts ?? [], indices.length)) {
        yield* relabel(labels, part);
        for (let at = part.start; at < part.start + part.count; at += size) {
          let line: string = keyword;
          for (let i = 0; i < size; i++) line += corner(indices[at + i]);
          yield `${line}\n`;
        }
      }
    }
  }
}

/** A model as OBJ text, in file coordinates. Write its `materials` with `writeMtl`. */
export function writeObj(model: ObjModel): string {
  return [...objLines(model)].join('');
}

/** The same text as a stream of UTF-8, for models too large for one string. */
export function writeObjStream(model: ObjModel): ReadableStream<Uint8Array<ArrayBuffer>> {
  return streamOf(objLines(model));
}
