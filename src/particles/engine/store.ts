import { TextureSet } from './texture-set.js';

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

/** The smallest store has 2 to this power texels. */
const LEAST_BITS = 8;
/** A store of at most 2 to this power texels is not worth shrinking. */
const KEPT_BITS = 12;
/** A store shrinks when it is 2 to this power times too large. */
const SLACK_BITS = 3;

/**
 * Two sets of float textures, of which a pass reads one and writes the other. Each pass also drops
 * the dead particles from the front, so growing and shrinking need no extra copy.
 */
export class Store {
  layout = EMPTY;
  /** The layout that the running pass writes. */
  next = EMPTY;
  front: TextureSet;
  back: TextureSet;

  #label: string;
  readonly #layers: number;

  constructor(label: string, layers: number) {
    this.#label = label;
    this.#layers = layers;
    this.front = this.#create(LEAST_BITS, layers);
    this.back = this.#create(LEAST_BITS, layers);
  }

  get count(): number {
    return this.layout.groups * this.layout.stride;
  }

  /** Makes room in `back` for a new layout. Returns how many of its rows the pass has to write. */
  beginWrite(layout: Layout): number {
    const count = Math.max(1, layout.groups * layout.stride);
    this.back = this.#fit(this.back, count);
    this.next = layout;
    return Math.ceil(count / this.back.width);
  }

  /** Swaps the two sets, so that what was written is read from now on. */
  endWrite(): void {
    [this.front, this.back, this.layout] = [this.back, this.front, this.next];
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

  /** Empties the store and frees its textures, for a GPU on which one pass writes this many layers. */
  reset(layersPerPass: number): void {
    this.dispose();
    this.layout = EMPTY;
    this.front = this.#create(LEAST_BITS, layersPerPass);
    this.back = this.#create(LEAST_BITS, layersPerPass);
  }

  dispose(): void {
    this.front.dispose();
    this.back.dispose();
  }

  #fit(set: TextureSet, count: number): TextureSet {
    const needed = Math.max(LEAST_BITS, Math.ceil(Math.log2(count)));
    const { bits } = set;
    if (bits >= needed && (bits <= KEPT_BITS || bits < needed + SLACK_BITS)) return set;
    set.dispose();
    return this.#create(needed, set.layersPerTarget);
  }

  #create(bits: number, layersPerTarget: number): TextureSet {
    const set = new TextureSet(bits, this.#layers, layersPerTarget);
    for (const texture of set.textures) texture.name = this.#label;
    return set;
  }
}
