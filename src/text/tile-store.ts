import { LayeredTexture, MAX_LAYERS } from './layered-texture.js';
import { Ranges } from './ranges.js';

/** The side of a tile in texels. */
export const TILE = 32;
/** Neighbouring tiles of a text overlap by one texel, so that filtering never reads another tile. */
export const TILE_STEP = TILE - 1;

/** Square tiles in a texture. All have one size, so freed room always fits the next text. Tile 0 is blank. */
export class TileStore {
  readonly layers: LayeredTexture;
  readonly #numbers: Ranges;

  /** `columns` and `rows` count the tiles of one layer. */
  constructor(
    readonly columns: number,
    readonly rows: number,
    channels: 1 | 4,
  ) {
    this.layers = new LayeredTexture(columns * TILE, rows * TILE, channels, Uint8Array);
    this.#numbers = new Ranges(1, columns * rows * MAX_LAYERS);
  }

  /** Stores the tile at a point of an image, and returns its number. Undefined when there is no room. */
  add(image: Uint8Array, imageWidth: number, x: number, y: number): number | undefined {
    const { channels, width } = this.layers;
    const first = (y * imageWidth + x) * channels;
    const [stride, length] = [imageWidth * channels, TILE * channels];
    if (isBlank(image, first, stride, length)) return 0;
    const tile = this.#numbers.take(1);
    if (tile === undefined) return undefined;
    const row = Math.floor(tile / this.columns);
    const layer = this.layers.edit(Math.floor(row / this.rows));
    const corner = ((row % this.rows) * width + (tile % this.columns)) * length;
    for (let line = 0; line < TILE; line++) {
      const from = first + line * stride;
      const to = corner + line * width * channels;
      for (let i = 0; i < length; i++) layer[to + i] = image[from + i];
    }
    return tile;
  }

  remove(tile: number): void {
    if (tile > 0) this.#numbers.giveBack(tile, 1);
  }
}

function isBlank(image: Uint8Array, first: number, stride: number, length: number): boolean {
  for (let line = 0, start = first; line < TILE; line++, start += stride)
    for (let at = start; at < start + length; at++) if (image[at] !== 0) return false;
  return true;
}
