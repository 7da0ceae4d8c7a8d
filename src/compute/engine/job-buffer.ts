import { type Contents, copyVerbatim, isVerbatim } from '../data/encode.js';
import { type Layout, lengthOf, minBindingSize, roundUp } from '../data/layout.js';
import type { BufferPlan } from '../plan.js';
import { MAP_READ, USAGE } from './gpu.js';

/** A copy of a buffer that is on its way to the CPU. */
export interface ReadBack {
  /** Call after the submission. */
  map(): Promise<void>;
  /** Makes the mapped copy the buffer's result. */
  publish(): void;
  /** Call this last, whether or not the read succeeded. */
  release(): void;
}

/** One named buffer: its memory on the GPU, and what the CPU last knew of it. */
export class JobBuffer {
  /** The latest write or result. The buffer is restored from it after the device is lost. */
  known: Contents;
  result?: Contents;
  #device?: GPUDevice;
  #gpu?: GPUBuffer;
  /** How often the page has written to it. */
  writes = 0;
  /** The memory of the latest write, which can be reused as long as `read` has not given it to the page. */
  #written?: ArrayBuffer;
  #idleCopies: GPUBuffer[] = [];
  #copyCount = 0;

  constructor(
    public plan: BufferPlan,
    public layout: Layout,
    contents: Contents,
  ) {
    this.known = contents;
  }

  get byteLength(): number {
    return this.known.byteLength;
  }

  get length(): number {
    return lengthOf(this.layout, this.byteLength);
  }

  /** The GPU buffer, which exists only after `restore`. */
  get gpu(): GPUBuffer {
    return this.#gpu as GPUBuffer;
  }

  /** Returns the contents for `read`. The page may keep them, so their memory is not reused afterwards. */
  contentsForReading(): Contents {
    if (!this.result) this.#written = undefined;
    return this.result ?? this.known;
  }

  /** Reuses the memory of the latest write for data that is already laid out. That avoids a large allocation. */
  recycle(data: unknown): Contents | undefined {
    const bytes = this.#written;
    if (bytes?.byteLength !== this.byteLength || !isVerbatim(this.layout, data, this.byteLength))
      return undefined;
    copyVerbatim(data, bytes);
    return { bytes, byteLength: bytes.byteLength };
  }

  /** Puts the last known values on the GPU, unless the buffer is there already. */
  restore(device: GPUDevice): void {
    if (this.#gpu) return;
    this.#device = device;
    const usage =
      (this.plan.kind === 'uniform' ? USAGE.uniform : USAGE.storage) | USAGE.copyFrom | USAGE.copyTo;
    const size = roundUp(Math.max(this.byteLength, minBindingSize(this.layout)), 4);
    this.#gpu = device.createBuffer({ label: this.plan.name, size, usage });
    this.#upload(device);
  }

  write(device: GPUDevice, contents: Contents): void {
    const fillsIt = contents.byteLength === this.byteLength && contents.bytes.byteLength === this.byteLength;
    this.known = contents;
    this.#written = contents.bytes;
    this.writes++;
    if (fillsIt && this.#gpu) return this.#upload(device);
    this.free();
    this.restore(device);
  }

  /** Last known values stay with their name, so that a lost device restores the job as it was set up. */
  swapWith(other: JobBuffer): void {
    [this.#gpu, other.#gpu] = [other.#gpu, this.#gpu];
  }

  /** Records a copy for the CPU. `reserve` makes that many targets at once, so that no later frame has to. */
  readBack(commands: GPUCommandEncoder, reserve: number): ReadBack {
    const { byteLength, gpu } = this;
    const [writes, idle] = [this.writes, this.#idleCopies];
    for (; idle.length === 0 || this.#copyCount < reserve; this.#copyCount++) {
      idle.push(
        (this.#device as GPUDevice).createBuffer({ size: gpu.size, usage: USAGE.mapRead | USAGE.copyTo }),
      );
    }
    const copy = idle.pop() as GPUBuffer;
    commands.copyBufferToBuffer(gpu, 0, copy, 0, gpu.size);
    return {
      map: () => copy.mapAsync(MAP_READ),
      publish: () => {
        this.result = { byteLength, bytes: copy.getMappedRange().slice(0, byteLength) };
        if (writes === this.writes) this.known = this.result;
      },
      release: () => {
        if (idle !== this.#idleCopies) return copy.destroy();
        copy.unmap();
        idle.push(copy);
      },
    };
  }

  free(): void {
    for (const buffer of [this.#gpu, ...this.#idleCopies]) buffer?.destroy();
    this.#gpu = undefined;
    this.#idleCopies = [];
    this.#copyCount = 0;
  }

  #upload({ queue }: GPUDevice): void {
    let bytes = new Uint8Array(this.known.bytes);
    // WebGPU writes whole words, and an odd count of f16 ends in half of one.
    if (bytes.length % 4 !== 0) {
      const padded = new Uint8Array(roundUp(bytes.length, 4));
      padded.set(bytes);
      bytes = padded;
    }
    if (bytes.length > 0) queue.writeBuffer(this.gpu, 0, bytes);
  }
}
