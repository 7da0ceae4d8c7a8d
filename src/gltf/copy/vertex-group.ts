import { Box3, type BufferGeometry, Vector3 } from 'three/webgpu';

/** A group of no more vertices than this is not divided. */
const SMALLEST = 12;

const point = new Vector3();

/** Some vertices of a geometry, as a tree whose branches and boxes are made when they are first needed. */
export class VertexGroup {
  readonly #geometry: BufferGeometry;
  /** The box of the positions, and then that of each morph target's displacements. */
  readonly #boxes: (Box3 | undefined)[] = [];
  #halves?: VertexGroup[];

  constructor(
    geometry: BufferGeometry,
    readonly vertices: Uint32Array,
  ) {
    this.#geometry = geometry;
  }

  /** Its two halves; none when it is small, or all in one place. */
  get halves(): readonly VertexGroup[] {
    return (this.#halves ??= this.vertices.length > SMALLEST ? this.#divide() : []);
  }

  /** Writes a box that holds the vertices under these morph targets, each given as its index and weight. */
  morphedBox(targets: readonly [number, number][], box: Box3): Box3 {
    box.copy(this.#boxOf(-1));
    for (const [target, weight] of targets) {
      const { min, max } = this.#boxOf(target);
      box.min.addScaledVector(weight > 0 ? min : max, weight);
      box.max.addScaledVector(weight > 0 ? max : min, weight);
    }
    return box;
  }

  #boxOf(target: number): Box3 {
    let box = this.#boxes[target + 1];
    if (box) return box;
    box = this.#boxes[target + 1] = new Box3();
    const { attributes, morphAttributes } = this.#geometry;
    const values = morphAttributes.position?.[target] ?? attributes.position;
    for (const vertex of this.vertices) box.expandByPoint(point.fromBufferAttribute(values, vertex));
    return box;
  }

  #divide(): VertexGroup[] {
    const { vertices } = this;
    const { position } = this.#geometry.attributes;
    const sides = this.#boxOf(-1).getSize(point).toArray();
    const axis = Math.max(0, sides.indexOf(Math.max(...sides)));
    const middle = this.#boxOf(-1).getCenter(point).getComponent(axis);
    let count = 0;
    vertices.forEach((vertex, i) => {
      if (!(position.getComponent(vertex, axis) < middle)) return;
      vertices[i] = vertices[count];
      vertices[count++] = vertex;
    });
    if (count === 0 || count === vertices.length) return [];
    const halves = [vertices.subarray(0, count), vertices.subarray(count)];
    return halves.map((half) => new VertexGroup(this.#geometry, half));
  }
}
