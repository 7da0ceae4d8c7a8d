import type { ObjModel, ObjObject, ObjPart } from '../model.js';
import { FACE, LINE, NONE, POINT, type RawObj, type Run } from '../read/raw-obj.js';
import type { Warnings } from '../statements/warnings.js';
import { chooseOrigin, colorScale, gatherAttributes } from './attributes.js';
import { checkIndices } from './check-indices.js';
import { computeNormals } from './normals.js';
import { Numbering } from './numbering.js';
import { PrimitiveBuilder } from './primitives.js';
import type { ConcaveFace } from './triangulate.js';

/** Makes a point of every vertex. Normals and uvs go with them when there is one for each. */
function addCloud(raw: RawObj): void {
  const count = raw.count(0);
  const [hasUvs, hasNormals] = [raw.count(1) === count, raw.count(2) === count];
  raw.objects.forEach(({ firstVertex }, object) => {
    const end = raw.objects[object + 1]?.firstVertex ?? count;
    const data = raw.corners.reserve(end - firstVertex);
    let to = raw.corners.length;
    for (let vertex = firstVertex; vertex < end; vertex++) {
      if (isNaN(raw.positions.data[vertex * 3])) continue;
      data[to++] = raw.variants.idOf(vertex, hasUvs ? vertex : NONE, hasNormals ? vertex : NONE);
    }
    raw.label({ object });
    raw.addElement(POINT, to - raw.corners.length, 0);
  });
}

function isLabelled(parts: ObjPart[]): boolean {
  return parts.some(({ group, material }) => group || material);
}

/** Turns a file's three index lists into objects with shared vertices. */
export function buildModel(
  raw: RawObj,
  isCloud: boolean,
  warnings: Warnings,
): Pick<ObjModel, 'objects' | 'origin'> & { concave: ConcaveFace[] } {
  if (isCloud) addCloud(raw);
  checkIndices(raw, warnings);
  computeNormals(raw);

  const runsByObject = raw.objects.map((): Run[] => []);
  for (const run of raw.runs) runsByObject[run.object].push(run);
  const numbering = new Numbering(raw);
  const builder = new PrimitiveBuilder(raw, numbering);
  const indexed = runsByObject.flatMap((runs, index) => {
    const start = numbering.beginObject();
    const [faces, lines, points] = ([FACE, LINE, POINT] as const).map((kind) => builder.build(runs, kind));
    const end = numbering.vertices.length;
    return end > start ? { name: raw.objects[index].name, faces, lines, points, start, end } : [];
  });

  const vertices = numbering.vertices.data.subarray(0, numbering.vertices.length);
  const origin = chooseOrigin(raw, vertices);
  const scale = colorScale(raw);
  const objects = indexed.map(({ name, faces, lines, points, start, end }): ObjObject => ({
    name,
    ...gatherAttributes(raw, vertices.subarray(start, end), origin, scale),
    triangles: faces.indices,
    lines: lines.indices,
    points: points.indices,
    parts: faces.parts,
    ...(isLabelled(lines.parts) && { lineParts: lines.parts }),
    ...(isLabelled(points.parts) && { pointParts: points.parts }),
  }));
  return { objects, origin, concave: builder.concave };
}
