import {
  attribute,
  color,
  define,
  integer,
  PlacementController,
  text,
  type Vec2,
  vector,
  ViewChildElement,
} from '../base.js';
import { cellPaint } from './cell-store.js';
import { GridView } from './grid-view.js';

const AT_ONCE = { update: false };
const MISPLACED = 'shows nothing here. It belongs directly inside a <grid-view>.';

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

  readonly #placement = new PlacementController(this, () => this.#findProblem());
  readonly #onLayoutChange = (): void => this.#paint();
  #unpaint?: () => void;

  protected override attributeSet(property: string): void {
    super.attributeSet(property);
    this.#paint();
  }

  protected override parentChanged(previous: HTMLElement | undefined): void {
    super.parentChanged(previous);
    if (previous instanceof GridView) previous.layoutListeners.delete(this.#onLayoutChange);
    if (this.sceneParent instanceof GridView) this.sceneParent.layoutListeners.add(this.#onLayoutChange);
    this.#paint();
  }

  protected override hiddenChanged(hidden: boolean): void {
    super.hiddenChanged(hidden);
    this.#paint();
  }

  protected override misplaced(): void {
    this.warn(MISPLACED);
  }

  /** Removes what the tag painted before, and paints the cell that it names now. */
  #paint(): void {
    const { sceneParent: grid, cell } = this;
    this.#unpaint?.();
    this.#unpaint = undefined;
    this.#placement.check();
    if (!(grid instanceof GridView) || this.hidden || !grid.canPaint(...cell)) return;
    this.#unpaint = grid.store.claim(...cell, this, cellPaint(this.color, this.text, this.textColor));
    this.node.position.fromArray(grid.cellPosition(...cell) ?? [0, 0, 0]);
    this.invalidate();
  }

  #findProblem(): string | undefined {
    const { sceneParent: grid, cell } = this;
    // Outside a view, `misplaced` gives the warning.
    if (!grid) return undefined;
    // The tag is checked again when a grid that is not yet defined becomes its parent.
    if (!(grid instanceof GridView)) return this.closest('grid-view:not(:defined)') ? undefined : MISPLACED;
    if (grid.canPaint(...cell)) return undefined;
    return `cannot use cell="${cell.join(' ')}". It accepts a cell of the <grid-view> around it.`;
  }
}

define('grid-cell', GridCell);

declare global {
  interface HTMLElementTagNameMap {
    'grid-cell': GridCell;
  }
}
