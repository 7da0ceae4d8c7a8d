import {
  Box3,
  Float32BufferAttribute,
  InstancedBufferGeometry,
  InstancedInterleavedBuffer,
  InterleavedBufferAttribute,
  Sphere,
} from 'three/webgpu';
import { AFTER, BEFORE, END, START, STRIDE } from './segments.js';

/** One quad, drawn once for each segment's record. */
export class LineGeometry extends InstancedBufferGeometry {
  override boundingBox = new Box3();
  override boundingSphere = new Sphere();
  readonly records: Float32Array;
  readonly #buffer: InstancedInterleavedBuffer;

  constructor(readonly capacity = 0) {
    super();
    this.records = new Float32Array(capacity * STRIDE);
    this.#buffer = new InstancedInterleavedBuffer(this.records, STRIDE);
    this.instanceCount = 0;
    this.setIndex([0, 1, 2, 2, 1, 3]);
    // The shader places the corners. Whatever reads the positions instead finds no surface.
    this.setAttribute('position', new Float32BufferAttribute(12, 3));
    this.setAttribute('corner', new Float32BufferAttribute([0, -1, 1, -1, 0, 1, 1, 1], 2));
    for (const [name, offset] of Object.entries({ before: BEFORE, start: START, end: END, after: AFTER }))
      this.setAttribute(`${name}Point`, new InterleavedBufferAttribute(this.#buffer, 4, offset));
  }

  /** Uploads and draws the first records. */
  show(count: number): void {
    this.instanceCount = count;
    this.#buffer.clearUpdateRanges();
    this.#buffer.addUpdateRange(0, count * STRIDE);
    this.#buffer.needsUpdate = true;
  }
}
