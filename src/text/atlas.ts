import type { Renderer } from 'three/webgpu';
import { LayeredTexture, MAX_LAYERS } from './layered-texture.js';
import { Ranges } from './ranges.js';
import { TileStore } from './tile-store.js';

/** The side of a layer of the index, in entries. */
export const INDEX_SIDE = 128;
/** A table starts at a multiple of this many entries, which keeps its address small enough to be interpolated. */
export const BLOCK = 16;
/** A table's first entries: its columns and rows, then a tile's step in ems and whether it has colours. */
export const HEADER = 2;

const LAYER_ENTRIES = INDEX_SIDE ** 2;

/**
 * The pixels of all texts on the page, so that one material draws them all. A text is cut into tiles, and has
 * a table in the index. After the header, each entry names a tile of distances and a tile of colours.
 */
export class Atlas {
  readonly distances = new TileStore(32, 16, 1);
  readonly colors = new TileStore(8, 8, 4);
  readonly index = new LayeredTexture(INDEX_SIDE, INDEX_SIDE, 2, Float32Array);
  readonly #blocks = new Ranges(0, (LAYER_ENTRIES * MAX_LAYERS) / BLOCK);
  readonly #all = [this.distances.layers, this.colors.layers, this.index];

  /** The address of room for a table, or undefined when there is none. */
  reserve(entries: number): number | undefined {
    return this.#blocks.take(Math.ceil(entries / BLOCK));
  }

  /** A table has two numbers for each entry. */
  write(address: number, table: Float32Array): void {
    const perLayer = LAYER_ENTRIES * 2;
    for (let done = 0; done < table.length;) {
      const at = address * BLOCK * 2 + done;
      const part = table.subarray(done, done + perLayer - (at % perLayer));
      this.index.edit(Math.floor(at / perLayer)).set(part, at % perLayer);
      done += part.length;
    }
  }

  /** Frees a table and its tiles. */
  free(address: number, table: Float32Array): void {
    for (let at = HEADER * 2; at < table.length; at += 2) {
      this.distances.remove(table[at]);
      this.colors.remove(table[at + 1]);
    }
    this.#blocks.giveBack(address, Math.ceil(table.length / 2 / BLOCK));
  }

  upload(renderer: Renderer): void {
    for (const layers of this.#all) layers.upload(renderer);
  }

  dispose(): void {
    for (const { texture } of this.#all) texture.dispose();
  }
}
