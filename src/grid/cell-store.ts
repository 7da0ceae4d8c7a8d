import { parseColor } from '../utils/colors.js';

/** Cells are kept in square tiles of this side, so that memory follows what is painted. */
export const TILE = 16;
/** Further out, the shader's 32-bit numbers could not tell tiles apart. */
export const FARTHEST_CELL = 100_000_000;

/** Colours are packed as 0xRRGGBBAA in sRGB. An `ink` of 0 asks for black or white, whichever contrasts. */
export type CellPaint = readonly [fill: number, ink: number, text: string];

export interface Tile {
  /** Counted in tiles. */
  readonly x: number;
  readonly y: number;
  readonly fills: Uint32Array;
  readonly inks: Uint32Array;
  readonly texts: string[];
  painted: number;
}

const BLANK: CellPaint = [0, 0, ''];

function pack(css: string | null | undefined): number {
  const channels = css ? parseColor(css) : undefined;
  return channels?.reduce((packed, channel) => packed * 256 + Math.round(channel * 255), 0) ?? 0;
}

export function cellPaint(color?: string | null, text?: string | null, textColor?: string | null): CellPaint {
  const ink = pack(textColor);
  return [pack(color), ink, textColor && ink % 256 === 0 ? '' : (text?.trim() ?? '')];
}

const tileKey = (column: number, row: number): number =>
  Math.floor(column / TILE) * FARTHEST_CELL + Math.floor(row / TILE);
const indexOf = (column: number, row: number): number => (row & (TILE - 1)) * TILE + (column & (TILE - 1));

/** What is painted on a grid's cells, by `setCell` and by `<grid-cell>` tags. */
export class CellStore {
  readonly tiles = new Map<number, Tile>();
  /** The tiles to draw again, including those that became blank and were removed. The painter empties it. */
  readonly changed = new Set<Tile>();

  /** For each cell that tags paint: each tag's paint, and the paint that shows again when they have gone. */
  readonly #claims = new Map<string, { below: CellPaint; tags: Map<Node, CellPaint> }>();
  readonly #onChange: () => void;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  set(column: number, row: number, paint: CellPaint): void {
    const claim = this.#claims.size > 0 && this.#claims.get(`${column} ${row}`);
    if (claim) claim.below = paint;
    this.#write(column, row, paint);
  }

  /** Paints for a tag, and returns a way to undo it. Of several on a cell, the last in the page shows. */
  claim(column: number, row: number, tag: Node, paint: CellPaint): () => void {
    const key = `${column} ${row}`;
    const claim = this.#claims.get(key) ?? {
      below: this.#read(column, row),
      tags: new Map<Node, CellPaint>(),
    };
    const show = (): void => {
      const [last] = [...claim.tags].sort(([a], [b]) =>
        a.compareDocumentPosition(b) & a.DOCUMENT_POSITION_FOLLOWING ? 1 : -1,
      );
      if (last) this.#claims.set(key, claim);
      else this.#claims.delete(key);
      this.#write(column, row, last?.[1] ?? claim.below);
    };
    claim.tags.set(tag, paint);
    show();
    return () => {
      claim.tags.delete(tag);
      show();
    };
  }

  #read(column: number, row: number): CellPaint {
    const tile = this.tiles.get(tileKey(column, row));
    const index = indexOf(column, row);
    return tile ? [tile.fills[index], tile.inks[index], tile.texts[index]] : BLANK;
  }

  #write(column: number, row: number, [fill, ink, text]: CellPaint): void {
    const [oldFill, oldInk, oldText] = this.#read(column, row);
    if (fill === oldFill && text === oldText && (ink === oldInk || !text)) return;
    const key = tileKey(column, row);
    const index = indexOf(column, row);
    const tile = this.tiles.get(key) ?? {
      x: Math.floor(column / TILE),
      y: Math.floor(row / TILE),
      fills: new Uint32Array(TILE * TILE),
      inks: new Uint32Array(TILE * TILE),
      texts: Array<string>(TILE * TILE).fill(''),
      painted: 0,
    };
    tile.fills[index] = fill;
    tile.inks[index] = ink;
    tile.texts[index] = text;
    tile.painted += (fill || text ? 1 : 0) - (oldFill || oldText ? 1 : 0);
    if (tile.painted > 0) this.tiles.set(key, tile);
    else this.tiles.delete(key);
    if (this.changed.has(tile)) return;
    this.changed.add(tile);
    this.#onChange();
  }
}
