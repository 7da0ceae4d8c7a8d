import type { PropertyValues } from 'lit';
import { attribute, color, define, integer, text, type Vec2, vector, ViewChildElement } from '../base.js';
import { cellPaint } from './cell-store.js';
import { GridView } from './grid-view.js';

const AT_ONCE = { update: false };

/**
 * Paints one cell of the `<grid-view>` directly around it, for as long as it is there.
 * For thousands of cells, the grid's `setCell()` is lighter.
 *
 * @summary A coloured or lettered cell of a grid.
 * @tag grid-cell
 * @attr {boolean} hidden - Leaves the cell as it would be without this tag.
 */
export class GridCell extends ViewChildElement {
  /** The column and row to paint. */
  @attribute(vector(2, integer()), '0 0') declare cell: Vec2;
  /** The cell's colour, laid over the grid's own. */
  @attribute(color(), null, AT_ONCE) declare color: string | null;
  /** A character to write on the cell, or a few, which shrink to fit. */
  @attribute(text(), null, AT_ONCE) declare text: string | null;
  /** The colour of the text. When not set, black or white, whichever reads better. */
  @attribute(color(), null, AT_ONCE) declare textColor: string | null;

  #unpaint?: () => void;
  #complaint?: string;

  /**
   * Paints its cell afresh. The grid calls this when its cells change.
   * @internal
   */
  place(): void {
    const { sceneParent: grid, cell } = this;
    this.#unpaint?.();
    this.#unpaint = undefined;
    this.requestUpdate();
    if (!(grid instanceof GridView) || this.hidden || !grid.canPaint(...cell)) return;
    this.#unpaint = grid.store.claim(...cell, this, cellPaint(this.color, this.text, this.textColor));
    this.node.position.fromArray(grid.cellPosition(...cell) ?? [0, 0, 0]);
  }

  protected override attributeSet(property: string): void {
    super.attributeSet(property);
    this.place();
  }

  protected override parentChanged(previous: HTMLElement | undefined): void {
    super.parentChanged(previous);
    this.place();
  }

  protected override hiddenChanged(hidden: boolean): void {
    super.hiddenChanged(hidden);
    this.place();
  }

  protected override misplaced(): void {
    this.warn(MISPLACED);
  }

  /** Complains only now, when the grid has all the attributes that were set together with these. */
  protected override update(changed: PropertyValues<this>): void {
    super.update(changed);
    const { sceneParent: grid, cell } = this;
    let complaint: string | undefined;
    if (!(grid instanceof GridView)) complaint = grid && MISPLACED;
    else if (!grid.canPaint(...cell))
      complaint = `cannot use cell="${cell.join(' ')}". It accepts a cell of the <grid-view> around it.`;
    if (complaint && complaint !== this.#complaint) this.warn(complaint);
    this.#complaint = complaint;
  }
}

const MISPLACED = 'shows nothing here. It belongs directly inside a <grid-view>.';

define('grid-cell', GridCell);

declare global {
  interface HTMLElementTagNameMap {
    'grid-cell': GridCell;
  }
}
