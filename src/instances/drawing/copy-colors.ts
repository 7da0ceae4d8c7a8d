import { InstancedBufferAttribute } from 'three/webgpu';
import { queueUpload } from './queue-upload.js';

function toLinear(value: number): number {
  if (!(value > 0.04045)) return value > 0 ? value / 12.92 : 0;
  return ((Math.min(value, 1) + 0.055) / 1.055) ** 2.4;
}

const FROM_BYTE = Float32Array.from({ length: 256 }, (_, byte) => toLinear(byte / 255));

/** The copies' colours as shaders want them. All meshes of a model share them. */
export class CopyColors {
  readonly attribute: InstancedBufferAttribute;
  /** The sRGB values that were last converted. Most refreshes only move copies, and need no conversion or upload. */
  readonly #converted: Float32Array;

  constructor(capacity: number) {
    this.attribute = new InstancedBufferAttribute(new Float32Array(capacity * 3), 3);
    this.#converted = new Float32Array(capacity * 3);
  }

  write(colors: ArrayLike<number>, first: number, end: number): void {
    // Not by `instanceof`, since the array may come from another window.
    const areBytes = /Uint8/.test(Object.prototype.toString.call(colors));
    const unit = areBytes ? 1 / 255 : 1;
    const [converted, linear] = [this.#converted, this.attribute.array];
    let changed = false;
    for (let at = first * 3; at < end * 3; at++) {
      const value = Math.fround(colors[at] * unit);
      if (value === converted[at]) continue;
      converted[at] = value;
      linear[at] = areBytes ? FROM_BYTE[colors[at]] : toLinear(value);
      changed = true;
    }
    if (changed) queueUpload(this.attribute, first, end);
  }
}
