import {
  type BufferAttribute,
  InstancedBufferAttribute,
  InstancedMesh,
  type Matrix4,
  Sphere,
  type Vector4,
} from 'three/webgpu';
import { setInherited } from '../../core/inherited.js';
import type { SharedMesh } from '../../core/shared-mesh.js';
import type { BatchKey } from './batch-key.js';
import { WHITE } from './batch-material.js';

/** More separate uploads than this cost more than one that spans them all. */
const MAX_RANGES = 32;

/** Stores a number, and tells whether that changed anything. */
function put(array: Float32Array, offset: number, value: number): boolean {
  if (array[offset] === Math.fround(value)) return false;
  array[offset] = value;
  return true;
}

/** Queues an upload of one item. Ranges stay queued until the renderer has uploaded them. */
function queueUpload(attribute: BufferAttribute, index: number): void {
  const { updateRanges: ranges, itemSize } = attribute;
  const start = index * itemSize;
  const last = ranges.at(-1);
  if (last && start >= last.start && start <= last.start + last.count) {
    last.count = Math.max(last.count, start + itemSize - last.start);
  } else if (ranges.length < MAX_RANGES) {
    attribute.addUpdateRange(start, itemSize);
  } else {
    attribute.clearUpdateRanges();
    attribute.addUpdateRange(0, attribute.array.length);
  }
  attribute.needsUpdate = true;
}

/** One draw call: the matrices and colours of meshes with the same key. */
export class Instances {
  /** It has `instanceData` from the first member with `data` on. */
  readonly mesh: InstancedMesh & { instanceData?: InstancedBufferAttribute };
  #colors: InstancedBufferAttribute;

  constructor(readonly key: BatchKey) {
    const mesh = (this.mesh = new InstancedMesh(key.geometry, key.material, 1));
    mesh.instanceColor = this.#colors = new InstancedBufferAttribute(new Float32Array(3), 3);
    mesh.name = key.geometry.name;
    mesh.layers.mask = key.layers;
    setInherited(mesh, { order: key.order, outline: key.outline, noShadow: false });
    mesh.castShadow = key.castShadow;
    mesh.receiveShadow = key.receiveShadow;
    mesh.boundingSphere = new Sphere();
    mesh.matrixAutoUpdate = mesh.matrixWorldAutoUpdate = false;
    mesh.matrixWorld.makeScale(key.mirrored ? -1 : 1, 1, 1).setPosition(key.origin);
  }

  /** Sets one instance, and uploads it only if it changed. */
  write(index: number, { elements }: Matrix4, { shownColor, data }: SharedMesh): void {
    if (index >= this.#colors.count) this.#grow(index + 1);
    const { instanceMatrix } = this.mesh;
    const matrices = instanceMatrix.array as Float32Array;
    const { origin, mirrored } = this.key;
    const flip = mirrored ? -1 : 1;
    let moved = false;
    for (let column = 0; column < 16; column += 4) {
      const at = index * 16 + column;
      const w = elements[column + 3];
      moved = put(matrices, at, (elements[column] - origin.x * w) * flip) || moved;
      moved = put(matrices, at + 1, elements[column + 1] - origin.y * w) || moved;
      moved = put(matrices, at + 2, elements[column + 2] - origin.z * w) || moved;
      moved = put(matrices, at + 3, w) || moved;
    }
    if (moved) queueUpload(instanceMatrix, index);

    const { r, g, b } = shownColor ?? WHITE;
    const colors = this.#colors.array as Float32Array;
    let recolored = put(colors, index * 3, r);
    recolored = put(colors, index * 3 + 1, g) || recolored;
    recolored = put(colors, index * 3 + 2, b) || recolored;
    if (recolored) queueUpload(this.#colors, index);
    if (data) this.#writeData(index, data);
  }

  dispose(): void {
    this.mesh.dispose();
    this.mesh.instanceMatrix.dispose();
    this.#colors.dispose();
    this.mesh.instanceData?.dispose();
  }

  #writeData(index: number, data: Vector4): void {
    const attribute = (this.mesh.instanceData ??= new InstancedBufferAttribute(
      new Float32Array(this.#colors.count * 4),
      4,
    ));
    let changed = false;
    for (let i = 0; i < 4; i++)
      changed = put(attribute.array as Float32Array, index * 4 + i, data.getComponent(i)) || changed;
    if (changed) queueUpload(attribute, index);
  }

  #grow(needed: number): void {
    const capacity = 2 ** Math.ceil(Math.log2(needed));
    const grown = (old: InstancedBufferAttribute): InstancedBufferAttribute => {
      const array = new Float32Array(capacity * old.itemSize);
      array.set(old.array);
      old.dispose();
      return new InstancedBufferAttribute(array, old.itemSize);
    };
    this.mesh.instanceMatrix = grown(this.mesh.instanceMatrix);
    this.mesh.instanceColor = this.#colors = grown(this.#colors);
    this.mesh.instanceData &&= grown(this.mesh.instanceData);
  }
}
