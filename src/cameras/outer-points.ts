import {
  Box3,
  type BufferGeometry,
  type InstancedMesh,
  Matrix4,
  Mesh,
  type NodeMaterial,
  type Object3D,
  type SkinnedMesh,
  Vector3,
} from 'three/webgpu';
import type { SharedMesh } from '../base.js';

/** Once there are this many points, objects count by their boxes, so that measuring a crowd stays quick. */
const MOST_POINTS = 100_000;
/** Seen from its middle, a geometry keeps one vertex in each cell of a cube with twice this many cells a side. */
const CELLS = 12;

/** The state tells when a geometry has changed. */
const verticesByGeometry = new WeakMap<BufferGeometry, { state: unknown[]; outer: number[] }>();
/** How far the furthest vertex reaches, for the six sides of a box and then for each cell. */
const records = new Float64Array(6 + (2 * CELLS + 1) ** 3);
const matrix = new Matrix4();

function isDeformable({ attributes, morphAttributes }: BufferGeometry): boolean {
  return 'skinIndex' in attributes || 'position' in morphAttributes;
}

/** The vertices on the sides of their box, and the furthest one in each direction from its middle. */
function outerOf({ attributes: { position } }: BufferGeometry, drawn: number[]): number[] {
  const point = new Vector3();
  const box = new Box3();
  for (const vertex of drawn) box.expandByPoint(point.fromBufferAttribute(position, vertex));
  const middle = box.getCenter(new Vector3());
  const size = box.getSize(new Vector3()).addScalar(1e-30);
  const outer = new Map<number, number>();
  const enter = (slot: number, reach: number, vertex: number): void => {
    if (!(reach > records[slot])) return;
    records[slot] = reach;
    outer.set(slot, vertex);
  };
  records.fill(-1);
  for (const vertex of drawn) {
    point.fromBufferAttribute(position, vertex).sub(middle).divide(size);
    const longest = Math.max(Math.abs(point.x), Math.abs(point.y), Math.abs(point.z)) || 1;
    let cell = 0;
    for (let axis = 0; axis < 3; axis++) {
      const along = point.getComponent(axis);
      enter(along > 0 ? axis : axis + 3, Math.abs(along), vertex);
      cell = cell * (2 * CELLS + 1) + Math.round((along / longest + 1) * CELLS);
    }
    enter(6 + cell, point.lengthSq(), vertex);
  }
  return [...new Set(outer.values())];
}

/** Only those that are drawn count, since several geometries may share one buffer. */
function verticesOf(geometry: BufferGeometry): number[] {
  const { index, attributes } = geometry;
  const { position } = attributes;
  const state = [index, index?.version, position, ('data' in position ? position.data : position).version];
  const known = verticesByGeometry.get(geometry);
  if (known?.state.every((value, i) => value === state[i])) return known.outer;

  const used = new Uint8Array(position.count);
  for (let i = 0; index && i < index.count; i++) used[index.array[i]] = 1;
  const drawn: number[] = [];
  for (let vertex = 0; vertex < used.length; vertex++) if (!index || used[vertex]) drawn.push(vertex);
  // A pose may bring any vertex to the outside, so such a geometry keeps as many as it can.
  const step = Math.ceil((2 * drawn.length) / MOST_POINTS);
  const outer = isDeformable(geometry) ? drawn.filter((_, i) => i % step === 0) : outerOf(geometry, drawn);
  verticesByGeometry.set(geometry, { state, outer });
  return outer;
}

/** Adds the outer vertices of an object in its present pose. Returns false when only its box can be trusted. */
function addVertices(points: Vector3[], object: Object3D): boolean {
  const mesh = object as Mesh & Partial<SharedMesh & SkinnedMesh & InstancedMesh>;
  const { geometry, count = 1, isInstancedMesh } = mesh;
  const placedByShader =
    mesh.billboard ||
    'isSprite' in object ||
    !geometry?.attributes.position ||
    'isInstancedBufferGeometry' in geometry ||
    ((mesh.sharedMaterial ?? mesh.material) as NodeMaterial).positionNode ||
    (mesh.boundingBox && !isDeformable(geometry) && !isInstancedMesh);
  if (placedByShader || points.length > MOST_POINTS) return false;
  const vertices = verticesOf(geometry);
  if (count * vertices.length > MOST_POINTS) return false;
  // Lines and points lack the method, but have all that it reads.
  const { getVertexPosition = Mesh.prototype.getVertexPosition } = mesh;
  for (let instance = 0; instance < count; instance++) {
    matrix.identity();
    if (isInstancedMesh) mesh.getMatrixAt?.(instance, matrix);
    // A scale of 0 is how a clip hides a part, often far from the rest.
    if (matrix.premultiply(mesh.matrixWorld).getMaxScaleOnAxis() === 0) continue;
    for (const vertex of vertices) {
      const point = getVertexPosition.call(mesh, vertex, new Vector3()).applyMatrix4(matrix);
      if (Number.isFinite(point.lengthSq())) points.push(point);
    }
  }
  return true;
}

/** Adds world points that span what an object shows. They follow its shape more closely than its world box does. */
export function addOuterPoints(points: Vector3[], object: Object3D, { min, max }: Box3): void {
  if (addVertices(points, object)) return;
  for (const { x } of [min, max])
    for (const { y } of [min, max]) for (const { z } of [min, max]) points.push(new Vector3(x, y, z));
}
