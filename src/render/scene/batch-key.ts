import { type BufferGeometry, type Material, type Matrix4, Vector3 } from 'three/webgpu';
import { inheritedOf } from '../../core/inherited.js';
import type { SharedMesh } from '../../core/shared-mesh.js';
import { batchMaterial } from './batch-material.js';

/** Beyond this many of its own sizes from the origin, a float32 matrix would visibly jitter. */
const PRECISE_RANGE = 8192;
/** Meshes that far out are batched with their neighbours, in cells this many sizes wide. */
const CELL_SIZES = 256;

/** The sign of the determinant, from the three axes alone: a world matrix has no perspective. */
function isMirrored({ elements: m }: Matrix4): boolean {
  const x = m[5] * m[10] - m[6] * m[9];
  const y = m[6] * m[8] - m[4] * m[10];
  const z = m[4] * m[9] - m[5] * m[8];
  return m[0] * x + m[1] * y + m[2] * z < 0;
}

/** All that meshes must have in common to be drawn as one. */
export class BatchKey {
  declare geometry: BufferGeometry;
  declare material: Material;
  layers = 1;
  order = 0;
  outline: string | null = null;
  castShadow = false;
  receiveShadow = false;
  /** A mirrored mesh's triangles wind the other way. */
  mirrored = false;
  /** What the instance matrices are relative to. */
  readonly origin = new Vector3();

  /** Makes this the key of a mesh that is drawn with the given world matrix. */
  describe(mesh: SharedMesh, matrix: Matrix4): this {
    const m = matrix.elements;
    this.geometry = mesh.geometry;
    this.material = batchMaterial(mesh);
    this.layers = mesh.layers.mask;
    const { order, outline, noShadow } = inheritedOf(mesh);
    this.order = order;
    this.outline = outline;
    this.castShadow = mesh.castShadow && !noShadow;
    this.receiveShadow = mesh.receiveShadow;
    this.mirrored = isMirrored(matrix);
    if (!this.geometry.boundingSphere) this.geometry.computeBoundingSphere();
    const size = (this.geometry.boundingSphere?.radius ?? 0) * matrix.getMaxScaleOnAxis();
    const distance = Math.max(Math.abs(m[12]), Math.abs(m[13]), Math.abs(m[14]));
    if (size > 0 && distance > size * PRECISE_RANGE) {
      const cell = 2 ** Math.ceil(Math.log2(size)) * CELL_SIZES;
      this.origin.set(m[12], m[13], m[14]).divideScalar(cell).round().multiplyScalar(cell);
    } else {
      this.origin.set(0, 0, 0);
    }
    return this;
  }

  equals(other: BatchKey): boolean {
    return (
      this.geometry === other.geometry &&
      this.material === other.material &&
      this.layers === other.layers &&
      this.order === other.order &&
      this.outline === other.outline &&
      this.castShadow === other.castShadow &&
      this.receiveShadow === other.receiveShadow &&
      this.mirrored === other.mirrored &&
      this.origin.equals(other.origin)
    );
  }

  clone(): BatchKey {
    return Object.assign(new BatchKey(), this, { origin: this.origin.clone() });
  }

  toString(): string {
    const { geometry, material, layers, order, outline, castShadow, receiveShadow, mirrored, origin } = this;
    const flags = [castShadow, receiveShadow, mirrored];
    return [geometry.id, material.uuid, layers, order, outline, ...flags, ...origin].join();
  }
}
