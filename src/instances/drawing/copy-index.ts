import { Box3, type Ray, type Sphere, Vector3 } from 'three/webgpu';

/** Some copies that lie together: those from `first` up to `end` in the index's order. */
interface Branch {
  readonly first: number;
  readonly end: number;
  /** The box around their centres. */
  readonly centers: Box3;
  /** The box around their bounding spheres. */
  readonly box: Box3;
  halves?: Branch[];
}

const LEAF_SIZE = 32;
const point = new Vector3();

/**
 * A tree of boxes around copies. A branch is split only when a ray first reaches it, so one pick after a move
 * costs a few passes over the copies, and not a whole tree.
 */
export class CopyIndex {
  /** Each copy's centre and radius, in the index's order. */
  readonly #spheres: Float32Array;
  readonly #copies: Uint32Array;
  readonly #root: Branch;

  /** `sphere` is around the geometry that the matrices place. */
  constructor(matrices: Float32Array, count: number, { center: { x, y, z }, radius }: Sphere) {
    const spheres = (this.#spheres = new Float32Array(count * 4));
    this.#copies = new Uint32Array(count);
    let kept = 0;
    for (let copy = 0, at = 0; copy < count; copy++, at += 16) {
      let squares = 0;
      for (let axis = 0; axis < 3; axis++) {
        // prettier-ignore
        const a = matrices[at + axis], b = matrices[at + 4 + axis], c = matrices[at + 8 + axis];
        spheres[kept * 4 + axis] = a * x + b * y + c * z + matrices[at + 12 + axis];
        squares += a * a + b * b + c * c;
      }
      // No direction is stretched by more than this, also when the matrix shears.
      spheres[kept * 4 + 3] = radius * Math.sqrt(squares);
      if (squares > 0) this.#copies[kept++] = copy;
    }
    this.#root = this.#branch(0, kept);
  }

  /**
   * Offers `test` the copies that a ray may hit, the nearer ones first. It answers how far along the ray it hit
   * that copy, or Infinity, and those that lie behind a hit are not offered.
   */
  search(ray: Ray, test: (copy: number) => number): void {
    const spheres = this.#spheres;
    const entry = ({ box }: Branch): number => {
      if (box.containsPoint(ray.origin)) return 0;
      return ray.intersectBox(box, point)?.distanceTo(ray.origin) ?? Infinity;
    };
    let nearest = Infinity;
    const waiting = this.#root.end > 0 ? [this.#root] : [];
    for (let branch = waiting.pop(); branch; branch = waiting.pop()) {
      if (entry(branch) >= nearest) continue;
      if (branch.end - branch.first > LEAF_SIZE) {
        const [a, b] = (branch.halves ??= this.#split(branch));
        waiting.push(...(entry(a) < entry(b) ? [b, a] : [a, b]));
        continue;
      }
      for (let i = branch.first; i < branch.end; i++) {
        if (ray.distanceSqToPoint(point.fromArray(spheres, i * 4)) <= spheres[i * 4 + 3] ** 2)
          nearest = Math.min(nearest, test(this.#copies[i]));
      }
    }
  }

  #branch(first: number, end: number): Branch {
    const spheres = this.#spheres;
    const [centers, box] = [new Box3(), new Box3()];
    let largest = 0;
    for (let axis = 0; axis < 3; axis++) {
      let [min, max] = [Infinity, -Infinity];
      for (let at = first * 4 + axis; at < end * 4; at += 4) {
        if (spheres[at] < min) min = spheres[at];
        if (spheres[at] > max) max = spheres[at];
      }
      centers.min.setComponent(axis, min);
      centers.max.setComponent(axis, max);
    }
    for (let at = first * 4 + 3; at < end * 4; at += 4) if (spheres[at] > largest) largest = spheres[at];
    return { first, end, centers, box: box.copy(centers).expandByScalar(largest) };
  }

  /** Splits across the middle of the longest side. */
  #split({ first, end, centers }: Branch): Branch[] {
    const [spheres, copies] = [this.#spheres, this.#copies];
    const sides = centers.getSize(point).toArray();
    const axis = Math.max(0, sides.indexOf(Math.max(...sides)));
    const middle = centers.getCenter(point).getComponent(axis);
    let border = first;
    for (let i = first; i < end; i++) {
      if (!(spheres[i * 4 + axis] < middle)) continue;
      for (let k = 0; k < 4; k++) {
        const value = spheres[i * 4 + k];
        spheres[i * 4 + k] = spheres[border * 4 + k];
        spheres[border * 4 + k] = value;
      }
      const copy = copies[i];
      copies[i] = copies[border];
      copies[border++] = copy;
    }
    // Copies that are all in one place cannot be told apart.
    if (border === first || border === end) border = (first + end) >>> 1;
    return [this.#branch(first, border), this.#branch(border, end)];
  }
}
