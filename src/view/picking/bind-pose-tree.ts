import { Box3, type BufferGeometry, Vector3 } from 'three/webgpu';
import { geometryState, isSameState } from './geometry-state.js';

const LEAF_TRIANGLES = 8;

/** Some neighbouring triangles, and all that can move them. */
export interface TreeNode {
  /** Its triangles are those from `start` to before `end` in the tree's order. */
  readonly start: number;
  readonly end: number;
  /** The centre and half the size of their box, before any morphing or skinning. */
  readonly center: Vector3;
  readonly half: Vector3;
  /** The joints that have a weight on any of their vertices. */
  readonly joints: readonly number[];
  /** The farthest that one morph target at full weight moves any of their vertices. */
  readonly morphDistance: number;
  children?: readonly [TreeNode, TreeNode];
}

const point = new Vector3();
const trees = new WeakMap<BufferGeometry, { state: unknown[]; tree: BindPoseTree }>();

/** For each vertex, the farthest that one morph target moves it. */
function morphDistances({ attributes, morphAttributes, morphTargetsRelative }: BufferGeometry): Float32Array {
  const distances = new Float32Array(attributes.position.count);
  const base = new Vector3();
  for (const target of morphAttributes.position ?? []) {
    for (let vertex = 0; vertex < distances.length; vertex++) {
      if (!morphTargetsRelative) base.fromBufferAttribute(attributes.position, vertex);
      distances[vertex] = Math.max(
        distances[vertex],
        point.fromBufferAttribute(target, vertex).distanceTo(base),
      );
    }
  }
  return distances;
}

/** A tree of boxes over a geometry's triangles at rest. A node is split when a ray first needs its children. */
export class BindPoseTree {
  readonly root: TreeNode;

  readonly #geometry: BufferGeometry;
  /** The place of each triangle's first corner in the index, sorted so that a node's are together. */
  readonly #order: Uint32Array;
  readonly #morphDistances: Float32Array;

  private constructor(geometry: BufferGeometry) {
    const { start, count } = geometry.drawRange;
    const end = Math.min(start + count, (geometry.index ?? geometry.attributes.position).count);
    this.#geometry = geometry;
    this.#order = new Uint32Array(Math.max(0, Math.floor((end - start) / 3))).map((_, i) => start + i * 3);
    this.#morphDistances = morphDistances(geometry);
    this.root = this.#node(0, this.#order.length);
  }

  static of(geometry: BufferGeometry): BindPoseTree {
    const state = geometryState(geometry);
    const known = trees.get(geometry);
    if (known && isSameState(known.state, state)) return known.tree;
    const tree = new BindPoseTree(geometry);
    trees.set(geometry, { state, tree });
    return tree;
  }

  /** The vertex at one corner, from 0 to 2, of a triangle. */
  vertexOf(triangle: number, corner: number): number {
    const at = this.#order[triangle] + corner;
    return this.#geometry.index?.array[at] ?? at;
  }

  /** Undefined for a leaf. */
  childrenOf(node: TreeNode): TreeNode['children'] {
    return node.end - node.start <= LEAF_TRIANGLES ? undefined : (node.children ??= this.#split(node));
  }

  /** Divides a node across the middle of its longest side. */
  #split({ start, end, center, half }: TreeNode): [TreeNode, TreeNode] {
    const size = half.toArray();
    const axis = size.indexOf(Math.max(...size));
    const middle = center.getComponent(axis);
    const { position } = this.#geometry.attributes;
    const order = this.#order;
    let cut = start;
    for (let triangle = start; triangle < end; triangle++) {
      if (position.getComponent(this.vertexOf(triangle, 0), axis) >= middle) continue;
      const first = order[triangle];
      order[triangle] = order[cut];
      order[cut++] = first;
    }
    if (cut === start || cut === end) cut = (start + end) >> 1;
    return [this.#node(start, cut), this.#node(cut, end)];
  }

  #node(start: number, end: number): TreeNode {
    const { position, skinIndex, skinWeight } = this.#geometry.attributes;
    const influences = skinIndex && skinWeight ? 4 : 0;
    const box = new Box3();
    const joints = new Set<number>();
    let morphDistance = 0;
    for (let triangle = start; triangle < end; triangle++) {
      for (let corner = 0; corner < 3; corner++) {
        const vertex = this.vertexOf(triangle, corner);
        box.expandByPoint(point.fromBufferAttribute(position, vertex));
        morphDistance = Math.max(morphDistance, this.#morphDistances[vertex]);
        for (let k = 0; k < influences; k++)
          if (skinWeight.getComponent(vertex, k) !== 0) joints.add(skinIndex.getComponent(vertex, k));
      }
    }
    const half = box.getSize(new Vector3()).multiplyScalar(0.5);
    return { start, end, center: box.getCenter(new Vector3()), half, joints: [...joints], morphDistance };
  }
}
