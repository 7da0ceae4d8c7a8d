import { BufferAttribute, InstancedBufferGeometry, Sphere } from 'three/webgpu';

/** Enough that the cost per instance, which is high on some GPUs, no longer matters. */
const VERTICES_PER_INSTANCE = 32768;

/**
 * The triangles of one particle, many times over. A plain indexed draw of it finds its particle by
 * the vertex index, and more particles are more instances of it, so it never grows.
 */
export class RepeatedGeometry extends InstancedBufferGeometry {
  readonly copies: number;
  /** How many particles each instance of the current draw holds. */
  perInstance = 1;

  constructor(
    private readonly pattern: ArrayLike<number> = [],
    readonly verticesEach = 1,
    vertices = VERTICES_PER_INSTANCE,
  ) {
    super();
    this.copies = Math.max(1, Math.floor(vertices / verticesEach));
    const indices = new Uint32Array(pattern.length * this.copies);
    for (let i = 0; i < indices.length; i++) {
      indices[i] = pattern[i % pattern.length] + Math.floor(i / pattern.length) * verticesEach;
    }
    this.setIndex(Object.assign(new BufferAttribute(indices, 1), { name: 'particle-effect triangles' }));
    this.boundingSphere = new Sphere();
  }

  /** Sets up the next draw. Effects share the geometry, so each does this just before its own. */
  drawCount(count: number): void {
    this.instanceCount = Math.ceil(count / this.copies);
    this.perInstance = Math.ceil(count / this.instanceCount) || 0;
    this.setDrawRange(0, this.perInstance * this.pattern.length);
  }
}
