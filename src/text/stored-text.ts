import { type Atlas, HEADER } from './atlas.js';
import { distanceField, SPREAD } from './distance-field.js';
import { EM } from './font.js';
import type { Layout, TextSpec } from './layout.js';
import { rasterize } from './rasterize.js';
import { TILE_STEP } from './tile-store.js';

/** A text is drawn in patches of at most this many tiles, which keeps the canvas small. */
const PATCH_COLUMNS = 64;
const PATCH_ROWS = 16;
/** Texels around a patch, in which the edges lie that its outermost distances depend on. */
const BORDER = SPREAD + 1;

const NO_ROOM = 'There is no room for so much text.';

/** One text at one resolution, in the atlas. */
export class StoredText {
  readonly address: number;
  /** The top left corner of its tiles, in the layout's px. */
  readonly left: number;
  readonly top: number;
  readonly #atlas: Atlas;
  readonly #table: Float32Array;

  /** `scale` is texels for each px of the layout. Throws when the atlas is full. */
  constructor(atlas: Atlas, spec: TextSpec, layout: Layout, page: Document, scale: number) {
    const { ink, lines } = layout;
    const step = TILE_STEP / scale;
    // On whole texels, since some browsers move a baseline to the nearest one.
    const [left, top] = [ink.left, ink.top].map((edge) => Math.floor(edge * scale) / scale);
    const columns = Math.ceil((ink.right - left) / step);
    const rows = Math.ceil((ink.bottom - top) / step);
    const entries = HEADER + columns * rows;
    const address = atlas.reserve(entries);
    if (address === undefined) throw new Error(NO_ROOM);
    this.address = address;
    // The shader's coordinates count from the centre of the first texel.
    this.left = left + 0.5 / scale;
    this.top = top + 0.5 / scale;
    this.#atlas = atlas;
    const table = (this.#table = new Float32Array(entries * 2));
    table.set([columns, rows, step / EM, 0]);

    const storePatch = (firstColumn: number, firstRow: number): void => {
      const across = Math.min(PATCH_COLUMNS, columns - firstColumn);
      const down = Math.min(PATCH_ROWS, rows - firstRow);
      const [width, height] = [across, down].map((tiles) => tiles * TILE_STEP + 1 + 2 * BORDER);
      const corner = {
        left: left + firstColumn * step - BORDER / scale,
        top: top + firstRow * step - BORDER / scale,
      };
      const raster = rasterize(lines, spec, page, { ...corner, width, height, scale });
      if (!raster) return;
      const field = distanceField(raster.coverage, width, height);
      if (raster.colors) table[3] = 1;
      for (let tile = 0; tile < across * down; tile++) {
        const [column, row] = [tile % across, Math.floor(tile / across)];
        const [x, y] = [BORDER + column * TILE_STEP, BORDER + row * TILE_STEP];
        const at = (HEADER + (firstRow + row) * columns + firstColumn + column) * 2;
        table[at] = found(atlas.distances.add(field, width, x, y));
        if (raster.colors) table[at + 1] = found(atlas.colors.add(raster.colors, width, x, y));
      }
    };
    try {
      for (let row = 0; row < rows; row += PATCH_ROWS)
        for (let column = 0; column < columns; column += PATCH_COLUMNS) storePatch(column, row);
      atlas.write(address, table);
    } catch (error) {
      this.dispose();
      throw error;
    }
  }

  dispose(): void {
    this.#atlas.free(this.address, this.#table);
  }
}

function found(tile: number | undefined): number {
  if (tile === undefined) throw new Error(NO_ROOM);
  return tile;
}
