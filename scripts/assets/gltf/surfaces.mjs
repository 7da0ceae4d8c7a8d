// Smooth surfaces from profiles and curves, for the demo's products.
import { BufferGeometry, CatmullRomCurve3, Float32BufferAttribute, Path, Vector2, Vector3 } from 'three';

/** @typedef {[number, number, number]} Point */
/** @typedef {[x: number, y: number, rounding?: number]} Corner */

export const TURN = 2 * Math.PI;

/** @type {(count: number) => number[]} */
export const range = (count) => [...Array(count).keys()];

/**
 * A smooth surface through a grid of points. One that is `closed` joins its last column to its first.
 * @param {number} columns
 * @param {number} rows
 * @param {(u: number, row: number) => Point} pointAt `u` goes from 0 to 1.
 */
export function surface(columns, rows, pointAt, closed = true) {
  const [positions, uvs, indices] = [[], [], []];
  for (const row of range(rows)) {
    for (const column of range(columns + 1)) {
      const at = row * (columns + 1) + column;
      const above = at + columns + 1;
      positions.push(...pointAt(column / columns, row));
      uvs.push(column / columns, row / (rows - 1));
      if (row < rows - 1 && column < columns) indices.push(at, at + 1, above, at + 1, above + 1, above);
    }
  }
  const geometry = new BufferGeometry()
    .setAttribute('position', new Float32BufferAttribute(positions, 3))
    .setAttribute('uv', new Float32BufferAttribute(uvs, 2))
    .setIndex(indices);
  geometry.computeVertexNormals();
  const { normal } = geometry.attributes;
  for (const row of closed ? range(rows) : []) {
    const seam = [row * (columns + 1), row * (columns + 1) + columns];
    const [first, last] = seam.map((at) => new Vector3().fromBufferAttribute(normal, at));
    first.add(last).normalize();
    for (const at of seam) normal.setXYZ(at, ...first);
  }
  return geometry;
}

/** A line through corners, each cut back by its rounding. @type {(corners: Corner[], steps?: number) => Vector2[]} */
export function profile(corners, steps = 3) {
  const points = corners.map(([x, y]) => new Vector2(x, y));
  return points.flatMap((point, i) => {
    const rounding = corners[i][2];
    if (!rounding) return [point];
    const [from, to] = [i - 1, i + 1].map((j) => points[j].clone().sub(point).setLength(rounding).add(point));
    return new Path([from]).quadraticCurveTo(...point, ...to).getPoints(rounding > 1 ? 2 * steps : steps);
  });
}

/**
 * Turns a profile about Y. It goes up on the outside, and `relief` may add to its radius.
 * @type {(points: Vector2[], sides: number, relief?: (angle: number, point: Vector2) => number) => BufferGeometry}
 */
export const lathe = (points, sides, relief = () => 0) =>
  surface(sides, points.length, (u, row) => {
    const radius = Math.max(points[row].x + relief(u * TURN, points[row]), 0.001);
    return [radius * Math.sin(u * TURN), points[row].y, radius * Math.cos(u * TURN)];
  });

/** @type {(text: string, sides: number) => BufferGeometry} Takes corners as "radius height rounding, …". */
export const turned = (text, sides) => lathe(profile(numbers(text)), sides);

/** @type {(text: string) => number[][]} */
export const numbers = (text) => text.split(',').map((group) => group.trim().split(' ').map(Number));

/**
 * A pipe along a curve in the XY plane.
 * @type {(text: string, radiusAt: (t: number) => number, rows?: number, depth?: number) => BufferGeometry}
 */
export function pipe(text, radiusAt, rows = 20, depth = 1) {
  const curve = new CatmullRomCurve3(numbers(text).map(([x, y]) => new Vector3(x, y, 0)));
  return surface(10, rows, (u, row) => {
    const t = row / (rows - 1);
    const [point, tangent] = [curve.getPointAt(t), curve.getTangentAt(t)];
    const [out, z] = [Math.sin(u * TURN) * radiusAt(t), Math.cos(u * TURN) * radiusAt(t)];
    return [point.x + tangent.y * out, point.y - tangent.x * out, z * depth];
  });
}

/**
 * A primitive that keeps its texture coordinates, or takes new ones from its positions.
 * @type {(geometry: BufferGeometry, finish: object, uvAt?: (point: Point) => number[]) => object}
 */
export function mapped({ attributes: { position, normal, uv }, index }, finish, uvAt) {
  /** @type {(i: number) => number[]} */
  const project = (i) => uvAt([position.getX(i), position.getY(i), position.getZ(i)]);
  return {
    POSITION: position.array,
    NORMAL: normal.array,
    TEXCOORD_0: uvAt ? range(position.count).flatMap(project) : uv.array,
    indices: Uint16Array.from(index.array),
    material: finish,
  };
}
