/** @param {Iterable<number>} numbers */
const rounded = (numbers) => Array.from(numbers, (number) => Number(number.toFixed(4))).join(' ');

/**
 * What a parsed OBJ and MTL say, as JSON. Each corner is spelled out, since the numbering of vertices may change.
 * @param {import('diorama-elements/obj').ObjModel} model
 * @param {import('diorama-elements/obj').MtlLibrary} library
 */
export function meaningOf(model, library) {
  const objects = model.objects.map((object) => {
    const corner = (/** @type {number} */ vertex) => {
      const of = (/** @type {Float32Array} */ array, size = 3) =>
        array.slice(vertex * size, (vertex + 1) * size);
      return [
        `at ${rounded(Array.from(of(object.positions), (value, axis) => value + model.origin[axis]))}`,
        `normal ${rounded(of(object.normals))}`,
        object.uvs && `uv ${rounded(of(object.uvs, 2))}`,
        object.colors && `color ${rounded(of(object.colors))}`,
      ]
        .filter(Boolean)
        .join(', ');
    };
    const ranges = (/** @type {Uint32Array} */ indices, parts = [{ start: 0, count: indices.length }]) =>
      parts
        .filter(({ count }) => count > 0)
        .map(({ start, count, ...labels }) => ({
          ...labels,
          corners: Array.from(indices.subarray(start, start + count), corner),
        }));
    return {
      name: object.name,
      triangles: ranges(object.triangles, object.parts),
      lines: ranges(object.lines, object.lineParts),
      points: ranges(object.points, object.pointParts),
    };
  });
  const { materialLibraries } = model;
  return JSON.parse(
    JSON.stringify({ materialLibraries, objects, materials: [...library.materials.values()] }),
  );
}
