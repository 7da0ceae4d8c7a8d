import { css, type PropertyValues } from 'lit';
import { Vector3, type Vector3Like } from 'three/webgpu';
import {
  attribute,
  type AttributeType,
  color,
  define,
  either,
  type Hit,
  integer,
  keyword,
  number,
  SceneElement,
  type ScenePointerEvent,
  text,
  uniformOr,
  type Vec2,
  type Vec3,
  vector,
} from '../base.js';
import { quote } from '../utils/errors.js';
import '../view/scene-view.js';
import { cellPaint, CellStore, FARTHEST_CELL } from './cell-store.js';
import { GridLayout } from './grid-layout.js';
import { SurfaceController } from './surface-controller.js';

/** How to paint one cell. What is left out is blank. */
export interface CellStyle {
  /** A CSS colour, laid over the grid's own. */
  color?: string | null;
  /** A character, or a few, which shrink to fit. */
  text?: string | number | null;
  /** A CSS colour; by default black or white, whichever reads better. */
  textColor?: string | null;
}

/** A pointer event that hit a grid or something inside it. */
export interface GridPointerEvent extends ScenePointerEvent {
  /** The column and row at or under the hit; null beside the grid. */
  readonly cell: Vec2 | null;
}

const [COLOR, TEXT, POINT] = [color(), text(), vector(3)];

/**
 * A lit grid that receives shadows. Its lines are computed in the shader, so it is one draw call at
 * any size. With no `<scene-view>` around it, it supplies its own. Its pointer events carry `cell`.
 *
 * @summary A floor, board or map of square cells.
 * @tag grid-view
 * @slot - Scene elements, which `cell` stands on a cell, and `<grid-cell>` tags.
 * @cssstate standalone - It has no view around it, and shows its own.
 */
export class GridView extends SceneElement {
  // Written tight, because a minifier leaves a style sheet as it is.
  // prettier-ignore
  static override styles = css`:host(:is(:state(standalone),[state-standalone]):not([hidden])){display:block;position:relative;width:300px;aspect-ratio:2/1}scene-view{position:absolute;inset:0;width:100%;height:100%;border-radius:inherit}`;

  /** How many columns and rows it has, or `infinite`. */
  @attribute(either(keyword('infinite'), uniformOr(2, vector(2, integer({ min: 1, max: 1e6 })))), '20 20')
  declare cells: Vec2 | 'infinite';
  /** The side of a cell. */
  @attribute(number({ above: 0 }), 1) declare cellSize: number;
  /** Above 0 it is a slab this deep, whose top is at 0. An infinite grid has no edge to show it at. */
  @attribute(number({ min: 0 }), 0) declare thickness: number;
  /** `xz` lies flat and faces +Y; `xy` stands and faces +Z. */
  @attribute(keyword('xz', 'xy'), 'xz') declare plane: 'xz' | 'xy';
  /** The colour of the surface. `transparent` leaves the lines and the shadows. */
  @attribute(COLOR, '#566178') declare color: string;
  /** The colour of the lines. `auto` stands out from `color`. */
  @attribute(either(keyword('auto'), COLOR), 'auto') declare lineColor: string;
  /** The width of a line, as a fraction of a cell. */
  @attribute(number({ min: 0, max: 1 }), 0.03) declare lineWidth: number;
  /** Draws a heavier line after each run of this many cells; 0 for none. */
  @attribute(integer({ min: 0 }), 0) declare majorEvery: number;
  /** Describes the scene for those who cannot see it, when the grid supplies its own view. */
  @attribute(TEXT) declare alt: string | null;

  /** @internal What is painted on the cells. */
  readonly store: CellStore = new CellStore(() => this.#surface.storeChanged());
  /** @internal Called when the number, size or plane of the cells is set. Each `<grid-cell>` adds one. */
  readonly layoutListeners = new Set<() => void>();

  readonly #surface: SurfaceController = new SurfaceController(this, this.store);
  readonly #slot = document.createElement('slot');
  #layout = this.#createLayout();
  #ownView?: HTMLElementTagNameMap['scene-view'];
  #warnedOfCell = false;

  /** The `[column, row]` at, above or below a world point; null beside the grid. */
  cellAt(point: Readonly<Vec3> | Vector3Like | string): Vec2 | null {
    const world = POINT.parse(point);
    if (!world) throw new TypeError(`cellAt() cannot use ${quote(point)}. It accepts ${POINT.accepts}.`);
    return this.#layout.cellAt(this.node.worldToLocal(new Vector3(...world)).toArray());
  }

  /** The world point at the centre of a cell, on the surface. */
  cellCenter(column: number, row: number): Vec3 {
    if (!Number.isFinite(column) || !Number.isFinite(row))
      throw new TypeError(`cellCenter() cannot use ${quote([column, row])}. It accepts a column and a row.`);
    return this.node.localToWorld(new Vector3(...this.#layout.centerOf(column, row))).toArray();
  }

  /** Paints a cell and writes on it, in place of what it had. `null` clears it. */
  setCell(column: number, row: number, style: CellStyle | null): void {
    if (!this.canPaint(column, row))
      return this.#warnOfArgument([column, row], 'the column and row of one of its cells');
    if (style && typeof style !== 'object')
      return this.#warnOfArgument(style, '{color, text, textColor} or null');
    const read = (type: AttributeType<string>, input: unknown): string | undefined => {
      const value = type.parse(input);
      if (value === undefined && input !== undefined && input !== null)
        this.#warnOfArgument(input, type.accepts);
      return value;
    };
    const paint = cellPaint(
      read(COLOR, style?.color),
      read(TEXT, style?.text),
      read(COLOR, style?.textColor),
    );
    this.store.set(column, row, paint);
  }

  /** @internal Whether the grid has this cell, and it is near enough for the shader to find. */
  canPaint(column: number, row: number): boolean {
    return this.#layout.has(column, row) && Math.max(Math.abs(column), Math.abs(row)) <= FARTHEST_CELL;
  }

  /** @internal */
  override cellPosition(column: number, row: number): Vec3 | undefined {
    return this.#layout.has(column, row) ? this.#layout.centerOf(column, row) : undefined;
  }

  protected override describeHit({ point, normal }: Hit): object {
    // A hit on the side of a slab lies exactly on the grid's border, so the point is moved slightly inward.
    const depth = this.cellSize * this.node.matrixWorld.getMaxScaleOnAxis() * 1e-4;
    return { cell: this.cellAt(new Vector3(...normal).multiplyScalar(-depth).add(new Vector3(...point))) };
  }

  protected override attributeSet(property: string): void {
    super.attributeSet(property);
    if (property !== 'cells' && property !== 'cellSize' && property !== 'plane') return;
    this.#layout = this.#createLayout();
    this.cellsChanged();
    for (const listener of this.layoutListeners) listener();
  }

  protected override fallbackParent(): HTMLElement {
    if (!this.#ownView) {
      const view = (this.#ownView = document.createElement('scene-view'));
      view.shadows = true;
      view.append(this.#slot);
      this.renderRoot.append(view);
      this.setState('standalone', true);
    }
    return this.#ownView;
  }

  protected override parentChanged(previous: HTMLElement | undefined): void {
    super.parentChanged(previous);
    if (!this.sceneParent || this.sceneParent === this.#ownView) return;
    this.#ownView?.remove();
    this.#ownView = undefined;
    this.renderRoot.append(this.#slot);
    this.setState('standalone', false);
  }

  protected override update(changed: PropertyValues<this>): void {
    super.update(changed);
    this.#surface.update(this.#layout, this);
    if (this.#ownView && (this.alt !== null || changed.get('alt'))) this.#ownView.alt = this.alt;
  }

  #createLayout(): GridLayout {
    const { cells } = this;
    return new GridLayout(cells === 'infinite' ? undefined : cells, this.cellSize, this.plane);
  }

  /** Warns of a bad argument to `setCell`, but only once for a whole loop of such calls. */
  #warnOfArgument(input: unknown, accepts: string): void {
    if (this.#warnedOfCell) return;
    this.#warnedOfCell = true;
    queueMicrotask(() => (this.#warnedOfCell = false));
    this.warn(`setCell() cannot use ${quote(input)}. It accepts ${accepts}.`);
  }
}

define('grid-view', GridView);

declare global {
  interface HTMLElementTagNameMap {
    'grid-view': GridView;
  }
}
