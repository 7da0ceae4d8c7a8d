import {
  type BufferGeometry,
  type InterleavedBuffer,
  type InterleavedBufferAttribute,
  MathUtils,
} from 'three/webgpu';
import { interleave, shallowCopy } from '../geometry/attributes.js';
import type { CpuTargets, Displacement } from '../geometry/morph-targets.js';

function displace(
  attribute: InterleavedBufferAttribute,
  { indices, values }: Displacement,
  weight: number,
): void {
  const { array: sums, stride } = attribute.data;
  const { array, itemSize, count, normalized } = values;
  const factor = normalized ? weight * MathUtils.denormalize(1, array as Int8Array) : weight;
  // A tangent has a fourth component that no target changes, and a colour may have.
  const size = Math.min(itemSize, attribute.itemSize);
  for (let item = 0; item < count; item++) {
    const at = (indices ? indices[item] : item) * stride + attribute.offset;
    for (let c = 0; c < size; c++) sums[at + c] += array[item * itemSize + c] * factor;
  }
}

/** One copy's own geometry, for morph targets that the GPU cannot apply. Only the targets in use cost time. */
export class CpuMorph {
  readonly geometry: BufferGeometry;
  readonly #targets: CpuTargets;
  /** Holds all morphed attributes, so that they take one vertex buffer and one upload. */
  readonly #buffer: InterleavedBuffer;
  readonly #rest: ArrayLike<number>;
  #applied?: readonly number[];

  constructor(source: BufferGeometry, targets: CpuTargets) {
    this.geometry = shallowCopy(source);
    this.#targets = targets;
    this.#buffer = interleave(this.geometry, [...targets.keys()]);
    this.#rest = this.#buffer.array.slice();
  }

  /** Morphs the geometry, and tells whether that changed it. */
  apply(weights: readonly number[]): boolean {
    const applied = this.#applied;
    if (applied?.length === weights.length && weights.every((weight, i) => Object.is(weight, applied[i])))
      return false;
    this.#applied = [...weights];
    this.#buffer.array.set(this.#rest);
    for (const [name, displacements] of this.#targets) {
      const attribute = this.geometry.attributes[name] as InterleavedBufferAttribute;
      displacements.forEach((displacement, index) => {
        if (displacement && weights[index]) displace(attribute, displacement, weights[index]);
      });
    }
    this.#buffer.needsUpdate = true;
    if (this.#targets.has('position')) {
      this.geometry.computeBoundingBox();
      this.geometry.computeBoundingSphere();
    }
    return true;
  }
}
