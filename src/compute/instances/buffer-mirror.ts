import { storage } from 'three/tsl';
import { StorageBufferAttribute, type StorageBufferNode, type WebGPURenderer } from 'three/webgpu';
import { adoptBuffer } from '../../utils/three-internals.js';
import { USAGE } from '../engine/gpu.js';

/**
 * A compute buffer as three's shaders read it. It is a copy made on the GPU: a swap puts another
 * buffer behind the name in every frame, for which three would make new bind groups each time.
 */
export class BufferMirror {
  /** The buffer as an array of 32-bit words. */
  readonly words: StorageBufferNode<'uint'>;
  readonly #attribute = new StorageBufferAttribute(new Uint32Array(1), 1);
  readonly #buffer: GPUBuffer;

  constructor(
    renderer: WebGPURenderer,
    readonly device: GPUDevice,
    readonly size: number,
  ) {
    this.#buffer = device.createBuffer({ size, usage: USAGE.storage | USAGE.copyTo });
    adoptBuffer(renderer, this.#attribute, this.#buffer);
    this.words = storage(this.#attribute, 'uint', 0).toReadOnly();
  }

  copyFrom(source: GPUBuffer): void {
    const { device } = this;
    const commands = device.createCommandEncoder();
    commands.copyBufferToBuffer(source, 0, this.#buffer, 0, this.size);
    device.queue.submit([commands.finish()]);
  }

  dispose(): void {
    this.#attribute.dispose();
    this.#buffer.destroy();
  }
}
