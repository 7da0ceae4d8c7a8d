import { Color, SRGBColorSpace } from 'three/webgpu';
import type { Gpu } from '../../base.js';
import { type CellStore, TILE, type Tile } from '../cell-store.js';
import { gridNodes } from '../grid-shader.js';
import { type CellTextures, paintedCells } from './cell-shader.js';
import { GlyphSheet, MAX_GLYPHS } from './glyph-sheet.js';
import { Slots } from './slots.js';
import { type DirectoryEntry, TileDirectory } from './tile-directory.js';
import { sheetCapacity, TileSheet } from './tile-sheet.js';

interface ShownTile {
  readonly slot: number;
  /** The text whose glyph each cell holds. */
  readonly texts: string[];
}

const CELLS = TILE * TILE;
const MAX_TILES = sheetCapacity(TILE);
const WHITE = 0xffffff00;

const bytes = new Uint8Array(CELLS * 4);
const words = new DataView(bytes.buffer);
const color = new Color();

/** A tile's texels, from one 0xRRGGBBAA for each cell. The next call overwrites the result. */
function texelsOf(packed: (index: number) => number): Uint8Array {
  for (let index = 0; index < CELLS; index++) words.setUint32(index * 4, packed(index));
  return bytes;
}

/** Multiplies a colour by its alpha in linear light, which is where the GPU filters it. */
function premultiply(packed: number): number {
  const alpha = packed & 255;
  if (alpha === 255 || packed === 0) return packed;
  color.setHex(packed >>> 8).multiplyScalar(alpha / 255);
  return color.getHex() * 256 + alpha;
}

/** Keeps the textures that a grid's shader paints its cells from in step with the store. */
export class CellPainter implements CellTextures {
  readonly directory = new TileDirectory();
  readonly fills = new TileSheet(TILE, { smooth: true, colorSpace: SRGBColorSpace });
  readonly inks = new TileSheet(TILE, { colorSpace: SRGBColorSpace });
  readonly letters = new TileSheet(TILE);
  readonly glyphs = new GlyphSheet();
  /** For the grid's material. */
  readonly nodes = gridNodes(paintedCells(this));

  readonly #store: CellStore;
  readonly #warn: (message: string) => void;
  readonly #warned = new Set<string>();
  readonly #shown = new Map<Tile, ShownTile>();
  readonly #slots = new Slots(MAX_TILES);
  readonly #sheets = [this.fills, this.inks, this.letters, this.glyphs.sheet];
  /** Tiles that found no room for themselves or for a text, and try again at the next change. */
  readonly #waiting = new Set<Tile>();
  #directoryOutdated = false;

  constructor(store: CellStore, warn: (message: string) => void) {
    this.#store = store;
    this.#warn = warn;
    for (const tile of store.tiles.values()) store.changed.add(tile);
  }

  upload(gpu: Gpu): void {
    const { changed } = this.#store;
    if (changed.size > 0) {
      for (const tile of this.#waiting) changed.add(tile);
      this.#waiting.clear();
    }
    // Tiles and glyphs that are no longer needed are freed first, to make room for new ones.
    for (const tile of changed) this.#freeUnused(tile);
    for (const tile of changed) if (tile.painted > 0) this.#draw(tile);
    changed.clear();
    if (this.#directoryOutdated) {
      const entry = ([{ x, y }, { slot }]: [Tile, ShownTile]): DirectoryEntry => [
        x,
        y,
        ...this.fills.cornerOf(slot),
      ];
      this.directory.fill([...this.#shown].map(entry));
      this.#directoryOutdated = false;
    }
    for (const sheet of this.#sheets) sheet.upload(gpu);
  }

  dispose(): void {
    for (const owned of [this.directory, ...this.#sheets]) owned.dispose();
  }

  #freeUnused(tile: Tile): void {
    const shown = this.#shown.get(tile);
    if (!shown) return;
    shown.texts.forEach((text, index) => {
      if (!text || text === tile.texts[index]) return;
      this.glyphs.release(text);
      shown.texts[index] = '';
    });
    if (tile.painted > 0) return;
    this.#shown.delete(tile);
    this.#slots.giveBack(shown.slot);
    this.#directoryOutdated = true;
  }

  #draw(tile: Tile): void {
    const shown = this.#shown.get(tile) ?? this.#allocate(tile);
    if (!shown) return this.#postpone(tile, `cells in ${MAX_TILES} blocks of ${TILE} x ${TILE}`);
    const glyphs = tile.texts.map((text, index) => {
      if (!text) return undefined;
      if (shown.texts[index]) return this.glyphs.get(text);
      const glyph = this.glyphs.use(text);
      if (glyph) shown.texts[index] = text;
      else this.#postpone(tile, `${MAX_GLYPHS} different texts`);
      return glyph;
    });
    const fill = (index: number): number => premultiply(tile.fills[index]);
    const ink = (index: number): number =>
      glyphs[index]?.colorful ? WHITE + (tile.inks[index] & 255 || 255) : tile.inks[index];
    const letter = (index: number): number => {
      const number = (glyphs[index]?.slot ?? -1) + 1;
      return ((number & 255) << 24) | ((number >> 8) << 16);
    };
    this.fills.write(shown.slot, texelsOf(fill));
    this.inks.write(shown.slot, texelsOf(ink));
    this.letters.write(shown.slot, texelsOf(letter));
  }

  #allocate(tile: Tile): ShownTile | undefined {
    const slot = this.#slots.take();
    if (slot === undefined) return undefined;
    const shown = { slot, texts: Array<string>(CELLS).fill('') };
    this.#shown.set(tile, shown);
    this.#directoryOutdated = true;
    return shown;
  }

  #postpone(tile: Tile, limit: string): void {
    this.#waiting.add(tile);
    if (!this.#warned.has(limit)) this.#warn(`can show ${limit} at a time, and leaves out the rest.`);
    this.#warned.add(limit);
  }
}
