import { Box3, type BufferGeometry, Matrix4, Mesh, type SkinnedMesh, Sphere, Vector3 } from 'three/webgpu';
import { VertexGroup } from './vertex-group.js';

/** A box that sticks out by less than this share of the mesh's size is not worth a closer look. */
const TOLERANCE = 0.002;
/** After posing this many vertices it goes by the boxes of small groups, which is looser but caps the cost. */
const MOST_VERTICES = 20_000;

type Deformed = Mesh & Partial<Pick<SkinnedMesh, 'skeleton' | 'bindMatrix' | 'bindMatrixInverse'>>;
type Groups = ReadonlyMap<number, VertexGroup>;

/** A group, and its box where one joint takes it. */
interface Placed {
  readonly group: VertexGroup;
  readonly matrix: Matrix4;
  readonly box: Box3;
  readonly overhang: number;
}

/** The version is the position buffer's, which changes when it is morphed on the CPU. */
const groupsByGeometry = new WeakMap<BufferGeometry, { version: number; whole?: Groups; joints?: Groups }>();
const point = new Vector3();

/** For each joint the drawn vertices that it moves, or without a skin all of them. */
function groupVertices(geometry: BufferGeometry, skinned: boolean): Groups {
  const { position, skinIndex, skinWeight } = geometry.attributes;
  const drawn = new Uint8Array(position.count).fill(geometry.index ? 0 : 1);
  for (const vertex of geometry.index?.array ?? []) drawn[vertex] = 1;
  const lists = new Map<number, number[]>();
  for (let vertex = 0; vertex < position.count; vertex++) {
    for (let slot = 0; drawn[vertex] && slot < (skinned ? 4 : 1); slot++) {
      if (skinned && skinWeight.getComponent(vertex, slot) === 0) continue;
      const joint = skinned ? skinIndex.getComponent(vertex, slot) : 0;
      if (!lists.get(joint)?.push(vertex)) lists.set(joint, [vertex]);
    }
  }
  return new Map(
    [...lists].map(([joint, list]) => [joint, new VertexGroup(geometry, new Uint32Array(list))]),
  );
}

function groupsOf({ geometry, skeleton }: Deformed): Groups {
  const { position } = geometry.attributes;
  const { version } = 'data' in position ? position.data : position;
  let known = groupsByGeometry.get(geometry);
  if (known?.version !== version) groupsByGeometry.set(geometry, (known = { version }));
  return (known[skeleton ? 'joints' : 'whole'] ??= groupVertices(geometry, skeleton !== undefined));
}

function jointMatrix({ skeleton, bindMatrix, bindMatrixInverse }: Deformed, joint: number): Matrix4 {
  const matrix = new Matrix4();
  if (!skeleton?.bones[joint] || !bindMatrix || !bindMatrixInverse) return matrix;
  matrix.multiplyMatrices(bindMatrixInverse, skeleton.bones[joint].matrixWorld);
  return matrix.multiply(skeleton.boneInverses[joint]).multiply(bindMatrix);
}

/** How far a box sticks out of another. */
function overhangOf({ min, max }: Box3, { min: low, max: high }: Box3): number {
  return Math.max(
    low.x - min.x,
    low.y - min.y,
    low.z - min.z,
    max.x - high.x,
    max.y - high.y,
    max.z - high.z,
  );
}

/**
 * Finds the box of a mesh in its pose while posing only a few vertices. A skinned vertex lies between the
 * places that its joints would give it, so a group whose box stays inside what is known can be passed over.
 */
class PosedBox {
  readonly #mesh: Deformed;
  /** The vertex on each side of the last box. They are a good start for the next. */
  readonly #extremes: number[] = [];

  constructor(mesh: Deformed) {
    this.#mesh = mesh;
  }

  measure(): Box3 {
    const mesh = this.#mesh;
    const weights = (mesh.geometry.morphAttributes.position && mesh.morphTargetInfluences) ?? [];
    const targets = [...weights.entries()].filter(([, weight]) => weight);
    const groups = groupsOf(mesh);
    const [exact, rough] = [new Box3(), new Box3()];
    const seeds = this.#extremes.length > 0 ? this.#extremes : [...groups.values()].map((g) => g.vertices[0]);
    let [posed, tolerance] = [0, 0];
    const pose = (vertices: Iterable<number>): void => {
      for (const vertex of vertices) {
        this.#include(vertex, exact);
        posed++;
      }
      tolerance = exact.getSize(point).length() * TOLERANCE;
    };
    const place = (group: VertexGroup, matrix: Matrix4): Placed => {
      const box = group.morphedBox(targets, new Box3()).applyMatrix4(matrix);
      return { group, matrix, box, overhang: overhangOf(box, exact) };
    };
    // What sticks out furthest goes first, since it is likely to make the rest needless.
    const search = (placed: Placed[]): void => {
      for (const { group, matrix, box } of placed.sort((a, b) => b.overhang - a.overhang)) {
        const isSpent = posed > MOST_VERTICES && group.vertices.length < MOST_VERTICES / 100;
        if (isSpent || !(overhangOf(box, exact) > tolerance)) rough.union(box);
        else if (group.halves.length > 0) search(group.halves.map((half) => place(half, matrix)));
        else pose(group.vertices);
      }
    };
    pose(new Set(seeds));
    search([...groups].map(([joint, group]) => place(group, jointMatrix(mesh, joint))));
    return exact.union(rough);
  }

  #include(vertex: number, exact: Box3): void {
    // Lines and points lack the method, but have all that it reads.
    const { getVertexPosition = Mesh.prototype.getVertexPosition } = this.#mesh;
    getVertexPosition.call(this.#mesh, vertex, point);
    for (let axis = 0; axis < 3; axis++) {
      const along = point.getComponent(axis);
      if (along < exact.min.getComponent(axis)) this.#extremes[axis] = vertex;
      if (along > exact.max.getComponent(axis)) this.#extremes[axis + 3] = vertex;
    }
    exact.expandByPoint(point);
  }
}

/**
 * Gives a skinned or morphed object a box and a sphere that follow its pose, so that culling, clip planes,
 * shadows and picking do too. Its geometry's own take in the extreme of every morph target, but not their sum.
 */
export function boundByPose(mesh: Mesh): void {
  const posedBox = new PosedBox(mesh);
  const { updateMatrixWorld } = mesh;
  const stale = { boundingBox: null as Box3 | null, boundingSphere: null as Sphere | null };
  const bounded = Object.assign(mesh, stale, {
    updateMatrixWorld(force?: boolean): void {
      updateMatrixWorld.call(mesh, force);
      Object.assign(mesh, stale);
    },
    computeBoundingBox(): void {
      bounded.boundingBox = posedBox.measure();
    },
    computeBoundingSphere(): void {
      bounded.boundingSphere = (bounded.boundingBox ??= posedBox.measure()).getBoundingSphere(new Sphere());
    },
  });
}
