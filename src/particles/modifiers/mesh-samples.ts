import { Box3, type BufferAttribute, Matrix3, Triangle, Vector3 } from 'three/webgpu';
import type { SourceMesh } from '../../base.js';
import { mixSeed } from '../engine/spawner.js';

/**
 * Takes one primitive of a mesh: a triangle, or a line or a point as a triangle with equal corners.
 * It is picked in proportion to its weight. A zero normal means any direction.
 */
export type AddPrimitive = (a: Vector3, b: Vector3, c: Vector3, normal: Vector3, weight: number) => void;

/** The inside of a mesh is found along this many lines each way. */
const COLUMNS = 128;

function eachTriangle(
  meshes: readonly SourceMesh[],
  visit: (triangle: Triangle, mirrored: boolean) => void,
): void {
  const triangle = new Triangle();
  for (const { geometry, matrix } of meshes) {
    const { index, drawRange } = geometry;
    const position = geometry.getAttribute('position') as BufferAttribute | undefined;
    if (!position) continue;
    const end = Math.min(index?.count ?? position.count, drawRange.start + drawRange.count);
    const mirrored = matrix.determinant() < 0;
    for (let i = drawRange.start; i + 2 < end; i += 3) {
      [triangle.a, triangle.b, triangle.c].forEach((corner, k) =>
        corner.fromBufferAttribute(position, index?.getX(i + k) ?? i + k).applyMatrix4(matrix),
      );
      visit(triangle, mirrored);
    }
  }
}

export function surfacePrimitives(meshes: readonly SourceMesh[], add: AddPrimitive): void {
  const normal = new Vector3();
  eachTriangle(meshes, (triangle, mirrored) => {
    triangle.getNormal(normal).multiplyScalar(mirrored ? -1 : 1);
    add(triangle.a, triangle.b, triangle.c, normal, triangle.getArea());
  });
}

/** A vertex that several faces repeat counts once, with the mean of their normals. */
export function vertexPrimitives(meshes: readonly SourceMesh[], add: AddPrimitive): void {
  const vertices = new Map<string, [point: Vector3, normal: Vector3]>();
  const normal = new Vector3();
  for (const { geometry, matrix } of meshes) {
    const { position, normal: normals } = geometry.attributes as Partial<Record<string, BufferAttribute>>;
    const turn = new Matrix3().getNormalMatrix(matrix);
    for (let i = 0; position && i < position.count; i++) {
      const point = new Vector3().fromBufferAttribute(position, i).applyMatrix4(matrix);
      const key = point
        .toArray()
        .map((coordinate) => Math.round(coordinate * 1e6))
        .join();
      const vertex = vertices.get(key) ?? [point, new Vector3()];
      vertices.set(key, vertex);
      if (normals) vertex[1].add(normal.fromBufferAttribute(normals, i).applyNormalMatrix(turn));
    }
  }
  for (const [point, sum] of vertices.values()) add(point, point, point, sum.normalize(), 1);
}

/** Finds the segments of vertical lines that lie inside closed meshes. The centre is passed in place of a normal. */
export function volumePrimitives(meshes: readonly SourceMesh[], add: AddPrimitive): void {
  const box = new Box3();
  eachTriangle(meshes, ({ a, b, c }) => box.expandByPoint(a).expandByPoint(b).expandByPoint(c));
  const [size, center] = [box.getSize(new Vector3()), box.getCenter(new Vector3())];
  const cell = (value: number, axis: 'x' | 'z'): number =>
    Math.min(COLUMNS - 1, Math.floor(((value - box.min[axis]) / size[axis]) * COLUMNS));
  /** Each line stands at a random place in its cell, so that no rows show. */
  const lineAt = (column: number, y: number, target: Vector3): Vector3 => {
    const along = (cells: number, salt: number): number =>
      (cells + mixSeed(column, salt) / 2 ** 32) / COLUMNS;
    return target.set(
      box.min.x + size.x * along(column % COLUMNS, 1),
      y,
      box.min.z + size.z * along(Math.floor(column / COLUMNS), 2),
    );
  };

  const crossings = new Map<number, { y: number; entering: number }[]>();
  const [from, to] = [new Vector3(), new Vector3()];
  eachTriangle(meshes, ({ a, b, c }, mirrored) => {
    const side = (p: Vector3, q: Vector3, r: Vector3): number =>
      (q.x - p.x) * (r.z - p.z) - (q.z - p.z) * (r.x - p.x);
    const area = side(a, b, c);
    if (area === 0) return;
    for (let z = cell(Math.min(a.z, b.z, c.z), 'z'); z <= cell(Math.max(a.z, b.z, c.z), 'z'); z++) {
      for (let x = cell(Math.min(a.x, b.x, c.x), 'x'); x <= cell(Math.max(a.x, b.x, c.x), 'x'); x++) {
        const column = z * COLUMNS + x;
        lineAt(column, 0, from);
        const [u, v, w] = [side(b, c, from) / area, side(c, a, from) / area, side(a, b, from) / area];
        if (Math.min(u, v, w) < 0) continue;
        if (!crossings.has(column)) crossings.set(column, []);
        crossings
          .get(column)
          ?.push({ y: u * a.y + v * b.y + w * c.y, entering: Math.sign(mirrored ? -area : area) });
      }
    }
  });

  for (const [column, list] of crossings) {
    list.sort((p, q) => p.y - q.y);
    // Counting entries and exits joins solids that overlap.
    let depth = 0;
    for (let i = 0; i + 1 < list.length; i++) {
      if ((depth += list[i].entering) === 0) continue;
      lineAt(column, list[i].y, from);
      lineAt(column, list[i + 1].y, to);
      add(from, to, from, center, to.y - from.y);
    }
  }
}
