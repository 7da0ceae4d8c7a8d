import type { Vec2, Vec3 } from '../base.js';

/** Where a grid's cells lie in its own space. Cell coordinates count cells from the corner of cell 0 0. */
export class GridLayout {
  /** The axis that rows are counted along. */
  readonly #rowAxis: 1 | 2;
  readonly #middle: Vec2;

  /** `cells` is undefined for a grid without end. */
  constructor(
    readonly cells: Vec2 | undefined,
    readonly cellSize: number,
    readonly plane: 'xz' | 'xy',
  ) {
    this.#rowAxis = plane === 'xz' ? 2 : 1;
    this.#middle = cells ? [cells[0] / 2, cells[1] / 2] : [0, 0];
  }

  has(column: number, row: number): boolean {
    const { cells } = this;
    if (!Number.isInteger(column) || !Number.isInteger(row)) return false;
    return !cells || (column >= 0 && row >= 0 && column < cells[0] && row < cells[1]);
  }

  /** The cell coordinates of a point, whatever its height. */
  coordinatesOf(point: Readonly<Vec3>): Vec2 {
    const [x, y] = this.#middle;
    return [point[0] / this.cellSize + x, point[this.#rowAxis] / this.cellSize + y];
  }

  pointAt(column: number, row: number): Vec3 {
    const point: Vec3 = [(column - this.#middle[0]) * this.cellSize, 0, 0];
    point[this.#rowAxis] = (row - this.#middle[1]) * this.cellSize;
    return point;
  }

  cellAt(point: Readonly<Vec3>): Vec2 | null {
    const [column, row] = this.coordinatesOf(point).map(Math.floor);
    return this.has(column, row) ? [column, row] : null;
  }

  centerOf(column: number, row: number): Vec3 {
    return this.pointAt(column + 0.5, row + 0.5);
  }
}
