import { FloatType, NearestFilter, RenderTarget } from 'three/webgpu';
import type { Pass } from './pass.js';
import type { ParticleSystem } from './particle-system.js';

/**
 * What a store holds: `stride` texels for each of `groups` serial numbers from `first` on.
 * A triggered effect has the serial numbers of its root ancestor, and a stride of its budget.
 */
export interface Layout {
  readonly first: number;
  readonly groups: number;
  readonly stride: number;
}

export const EMPTY: Layout = { first: 0, groups: 0, stride: 1 };

/** 2 to this power is the smallest store, and below 2 to `KEPT_BITS` none is worth shrinking. */
const LEAST_BITS = 8;
const KEPT_BITS = 12;
/** A store shrinks when it is 2 to this power times too large. */
const SLACK_BITS = 3;

/**
 * Two sets of float textures, of which a pass reads one and writes the other. Each pass also moves
 * the data up past what has died, so growing and shrinking cost no copy of their own.
 */
export class Store {
  layout = EMPTY;
  /** The layout that the running pass writes. */
  next = EMPTY;
  front: RenderTarget;
  back: RenderTarget;

  #label: string;
  readonly #layers: number;

  constructor(label: string, layers: number) {
    this.#label = label;
    this.#layers = layers;
    this.front = this.#create(LEAST_BITS);
    this.back = this.#create(LEAST_BITS);
  }

  get count(): number {
    return this.layout.groups * this.layout.stride;
  }

  write(pass: Pass, system: ParticleSystem, layout: Layout): void {
    const count = Math.max(1, layout.groups * layout.stride);
    const target = this.#fit(this.back, count);
    this.back = target;
    this.next = layout;
    pass.run(system, target, Math.ceil(count / target.width));
    [this.front, this.back, this.layout] = [target, this.front, layout];
  }

  rename(label: string): void {
    this.#label = label;
    for (const texture of [...this.front.textures, ...this.back.textures]) texture.name = label;
  }

  clear(): void {
    if (this.layout === EMPTY) return;
    this.layout = EMPTY;
    this.front = this.#fit(this.front, 1);
    this.back = this.#fit(this.back, 1);
  }

  dispose(): void {
    this.front.dispose();
    this.back.dispose();
  }

  #fit(target: RenderTarget, count: number): RenderTarget {
    const needed = Math.max(LEAST_BITS, Math.ceil(Math.log2(count)));
    const held = Math.log2(target.width * target.height);
    if (held >= needed && (held <= KEPT_BITS || held < needed + SLACK_BITS)) return target;
    target.dispose();
    return this.#create(needed);
  }

  #create(bits: number): RenderTarget {
    const target = new RenderTarget(2 ** Math.ceil(bits / 2), 2 ** Math.floor(bits / 2), {
      count: this.#layers,
      type: FloatType,
      minFilter: NearestFilter,
      magFilter: NearestFilter,
      depthBuffer: false,
    });
    for (const texture of target.textures) texture.name = this.#label;
    return target;
  }
}
