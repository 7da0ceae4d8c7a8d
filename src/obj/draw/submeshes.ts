import { Box3, BufferAttribute, BufferGeometry, Color, Sphere, SRGBColorSpace, Vector3 } from 'three/webgpu';
import type { ObjObject, ObjPart } from '../model.js';

/** What one draw call shows: all of an object that has one kind, group and material. */
export interface Submesh {
  readonly kind: 'triangles' | 'lines' | 'points';
  readonly group: string;
  readonly material: string;
  readonly geometry: BufferGeometry;
}

/** A multiple of 255, so that 8-bit colours convert exactly. */
const COLOR_STEPS = 255 * 8;

/** Converts through a lookup table, because a scan has millions of colours. */
function toLinear(colors: Float32Array): Float32Array {
  const color = new Color();
  const table = new Float32Array(COLOR_STEPS + 1).map(
    (_, i) => color.setRGB(i / COLOR_STEPS, 0, 0, SRGBColorSpace).r,
  );
  return colors.map((value) => table[Math.round(Math.min(1, Math.max(0, value)) * COLOR_STEPS)]);
}

/** Submeshes share their object's vertices, so three's own bounds would be those of the whole object. */
function boundsOf(positions: Float32Array, indices: Uint32Array): Box3 {
  let [left, bottom, back, right, top, front] = [
    Infinity,
    Infinity,
    Infinity,
    -Infinity,
    -Infinity,
    -Infinity,
  ];
  for (let i = 0; i < indices.length; i++) {
    const at = indices[i] * 3;
    const x = positions[at];
    const y = positions[at + 1];
    const z = positions[at + 2];
    if (x < left) left = x;
    if (x > right) right = x;
    if (y < bottom) bottom = y;
    if (y > top) top = y;
    if (z < back) back = z;
    if (z > front) front = z;
  }
  return new Box3(new Vector3(left, bottom, back), new Vector3(right, top, front));
}

function indicesOf(all: Uint32Array, parts: ObjPart[]): Uint32Array {
  const ranges = parts.map(({ start, count }) => all.subarray(start, start + count));
  if (ranges.length === 1) return ranges[0];
  const indices = new Uint32Array(ranges.reduce((sum, range) => sum + range.length, 0));
  let at = 0;
  for (const range of ranges) {
    indices.set(range, at);
    at += range.length;
  }
  return indices;
}

function splitObject(object: ObjObject): Submesh[] {
  const { positions, normals, uvs, colors } = object;
  const attributes = {
    position: new BufferAttribute(positions, 3),
    normal: new BufferAttribute(normals, 3),
    ...(uvs && { uv: new BufferAttribute(uvs, 2) }),
    ...(colors && { color: new BufferAttribute(toLinear(colors), 3) }),
  };
  const kinds = { triangles: object.parts, lines: object.lineParts, points: object.pointParts };
  return (Object.keys(kinds) as Submesh['kind'][]).flatMap((kind) => {
    const whole = { group: '', material: '', smoothing: 0, start: 0, count: object[kind].length };
    const alike = new Map<string, ObjPart[]>();
    for (const part of kinds[kind]?.length ? kinds[kind] : [whole]) {
      const key = `${part.group}\n${part.material}`;
      if (part.count > 0 && !alike.get(key)?.push(part)) alike.set(key, [part]);
    }
    return [...alike.values()].map((parts) => {
      const indices = indicesOf(object[kind], parts);
      const geometry = new BufferGeometry().setIndex(new BufferAttribute(indices, 1));
      Object.assign(geometry.attributes, attributes);
      geometry.name = object.name;
      geometry.boundingBox = boundsOf(positions, indices);
      geometry.boundingSphere = geometry.boundingBox.getBoundingSphere(new Sphere());
      return { kind, group: parts[0].group, material: parts[0].material, geometry };
    });
  });
}

/** The geometries of a model's objects, each made when it is first shown. */
export class SubmeshCache {
  readonly #submeshes = new Map<ObjObject, Submesh[]>();

  submeshesOf(object: ObjObject): Submesh[] {
    const submeshes = this.#submeshes.get(object) ?? splitObject(object);
    this.#submeshes.set(object, submeshes);
    return submeshes;
  }

  dispose(): void {
    for (const submeshes of this.#submeshes.values())
      for (const { geometry } of submeshes) geometry.dispose();
  }
}
