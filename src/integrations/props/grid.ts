// Generated from custom-elements.json by `npm run generate`. Do not edit.
import type { GridCell } from '../../grid/grid-cell.js';
import type { GridView } from '../../grid/grid-view.js';
import type { ColorInput, NumberInput, OwnInput, TagTypes, Vector2Input } from '../inputs.js';
import type { SceneGroupAttributes, SceneGroupEvents } from './basics.js';

export type GridCellTag = TagTypes<GridCell, GridCellAttributes, GridCellProperties, GridCellEvents>;

export interface GridCellAttributes {
  /** The column and row to paint. Default: `0 0`. */
  cell?: Vector2Input | null;
  /** The cell's colour, laid over the grid's own. */
  color?: ColorInput | null;
  /** A character to write on the cell, or a few, which shrink to fit. */
  text?: string | number | null;
  /** The colour of the text. When not set, black or white, whichever reads better. */
  textColor?: ColorInput | null;
}

export type GridCellProperties = Record<never, never>;

export type GridCellEvents = Pick<SceneGroupEvents, 'warning'>;

export type GridViewTag = TagTypes<GridView, GridViewAttributes, GridViewProperties, GridViewEvents>;

export interface GridViewAttributes extends Pick<
  SceneGroupAttributes,
  'position' | 'rotation' | 'scale' | 'layers' | 'cell'
> {
  /** How many columns and rows it has, or `infinite`. Default: `20 20`. */
  cells?: 'infinite' | NumberInput | Vector2Input | null;
  /** The side of a cell. Default: `1`. */
  cellSize?: NumberInput | null;
  /** Above 0 it is a slab this deep, whose top is at 0. An infinite grid has no edge to show it at. Default: `0`. */
  thickness?: NumberInput | null;
  /** `xz` lies flat and faces +Y; `xy` stands and faces +Z. Default: `xz`. */
  plane?: 'xy' | 'xz' | null;
  /** The colour of the surface. `transparent` leaves the lines and the shadows. Default: `#566178`. */
  color?: ColorInput | null;
  /** The colour of the lines. `auto` stands out from `color`. Default: `auto`. */
  lineColor?: ColorInput | OwnInput<GridView['lineColor']> | null;
  /** The width of a line, as a fraction of a cell. Default: `0.03`. */
  lineWidth?: NumberInput | null;
  /** Draws a heavier line after each run of this many cells; 0 for none. Default: `0`. */
  majorEvery?: NumberInput | null;
  /** Describes the scene for those who cannot see it, when the grid supplies its own view. */
  alt?: string | number | null;
}

export type GridViewProperties = Record<never, never>;

export type GridViewEvents = Pick<SceneGroupEvents, 'warning'>;
