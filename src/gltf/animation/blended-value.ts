import { Quaternion } from 'three/webgpu';
import type { PropertyAccess } from './clip.js';

/** Exact at both ends. An unlimited distance stays so until the other value has all the weight. */
function mix(from: number, to: number, share: number): number {
  return share >= 1 ? to : share > 0 ? from * (1 - share) + to * share : from;
}

function slerp(out: number[], from: number[], to: ArrayLike<number>, share: number): void {
  if (share > 0 && share < 1) Quaternion.slerpFlat(out, 0, from, 0, to as number[], 0, share);
  else for (let i = 0; i < 4; i++) out[i] = share > 0 ? to[i] : from[i];
}

/** Works out one animated property of one copy from the samples that clips give. */
export class BlendedValue {
  readonly #access: PropertyAccess;
  readonly #isRotation: boolean;
  /** The value before any clip moved it. */
  readonly #rest: number[];
  readonly #value: number[];
  /** The weighted mean of the samples so far, and for each of its numbers the sum of their weights. */
  readonly #mean: number[];
  readonly #weights: number[];
  #sampled = false;

  constructor(access: PropertyAccess, isRotation = false) {
    this.#access = access;
    this.#isRotation = isRotation;
    this.#rest = access.read();
    this.#value = [...this.#rest];
    this.#mean = [...this.#rest];
    this.#weights = this.#rest.map(() => 0);
  }

  addSample(sample: ArrayLike<number>, offset: number, weight: number): void {
    const mean = this.#mean;
    const weights = this.#weights;
    this.#sampled = true;
    if (this.#isRotation) return slerp(mean, mean, sample, weight / (weights[0] += weight));
    const end = Math.min(mean.length, offset + sample.length);
    for (let i = offset; i < end; i++)
      mean[i] = mix(mean[i], sample[i - offset], weight / (weights[i] += weight));
  }

  /** Fades toward the samples, and toward the rest value where there are none. It uses the samples up. */
  fadeToSamples(share: number): void {
    const [value, mean, rest, weights] = [this.#value, this.#mean, this.#rest, this.#weights];
    if (this.#isRotation) slerp(value, value, weights[0] > 0 ? mean : rest, share);
    else
      for (let i = 0; i < value.length; i++)
        value[i] = mix(value[i], (weights[i] > 0 ? mean : rest)[i], share);
    weights.fill(0);
  }

  /** Lays the samples over the value, which shows through while their weights are below 1. It uses them up. */
  coverWithSamples(): void {
    const [value, mean, weights] = [this.#value, this.#mean, this.#weights];
    if (this.#isRotation) slerp(value, value, mean, weights[0]);
    else for (let i = 0; i < value.length; i++) value[i] = mix(value[i], mean[i], weights[i]);
    weights.fill(0);
  }

  /** Writes the value to the copy and starts afresh. Returns whether any clip moved it. */
  commit(): boolean {
    const sampled = this.#sampled;
    this.#access.write(this.#value);
    for (let i = 0; i < this.#rest.length; i++) this.#value[i] = this.#rest[i];
    this.#sampled = false;
    return sampled;
  }
}
