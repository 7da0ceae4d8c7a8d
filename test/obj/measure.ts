/** The corners of each triangle of a model, in file coordinates. */
export function trianglesOf({ objects, origin }) {
  return objects.flatMap(({ positions, triangles }) =>
    Array.from({ length: triangles.length / 3 }, (_, i) =>
      [...triangles.subarray(i * 3, i * 3 + 3)].map((vertex) =>
        origin.map((offset, axis) => offset + positions[vertex * 3 + axis]),
      ),
    ),
  );
}

/** A triangle's normal, as long as the triangle's area is large. */
export function areaVector([a, b, c]) {
  const [u, v] = [b, c].map((corner) => corner.map((value, axis) => value - a[axis]));
  return [0, 1, 2].map((i) => (u[(i + 1) % 3] * v[(i + 2) % 3] - u[(i + 2) % 3] * v[(i + 1) % 3]) / 2);
}

export function areaOf(model) {
  return trianglesOf(model).reduce((sum, triangle) => sum + Math.hypot(...areaVector(triangle)), 0);
}

/** Every primitive of a model with all that it carries, however its vertices are numbered. */
export function contentOf({ objects, origin }) {
  return objects.map((object) => {
    const { name, positions, normals, uvs, colors } = object;
    const at = (array, vertex, size) =>
      array && [...array.subarray(vertex * size, (vertex + 1) * size)].map((value) => value + 0);
    const corner = (vertex) => ({
      position: at(positions, vertex, 3).map((value, axis) => value + origin[axis]),
      uv: at(uvs, vertex, 2),
      color: at(colors, vertex, 3),
    });
    return {
      name,
      parts: object.parts,
      lineParts: object.lineParts,
      pointParts: object.pointParts,
      triangles: [...object.triangles].map((vertex) => ({
        ...corner(vertex),
        normal: at(normals, vertex, 3),
      })),
      lines: [...object.lines].map(corner),
      points: [...object.points].map((vertex) => ({ ...corner(vertex), uv: undefined })),
    };
  });
}
