import { MathUtils, type Object3D } from 'three/webgpu';
import {
  attribute,
  boolean,
  color,
  either,
  eulerAngles,
  integer,
  keyword,
  layerList,
  layerMask,
  uniformOr,
  vector,
} from './attributes/index.js';
import type { Vec2, Vec3 } from './attributes/index.js';
import { PlacementController } from './placement-controller.js';
import type { Hit } from './view-context.js';
import { ViewChildElement } from './view-child-element.js';

const AT_ONCE = { update: false };

/**
 * An element with a place in the scene. The base of most tags, and of your own.
 *
 * @attr {boolean} hidden - Hides the element and all inside it.
 */
export class SceneElement extends ViewChildElement {
  /** Where it is, relative to its parent. */
  @attribute(vector(3), '0 0 0', AT_ONCE) declare position: Vec3;
  /** Euler angles about X, Y and Z, in degrees. */
  @attribute(eulerAngles(), '0 0 0', AT_ONCE) declare rotation: Vec3;
  /** One factor, or one for each axis. */
  @attribute(uniformOr(3, vector(3)), '1', AT_ONCE) declare scale: Vec3;
  /** The layers it is on, from 0 to 31. When not set, those of its parent. */
  @attribute(layerList(), '0', AT_ONCE) declare layers: number[];
  /** The column and row of the surrounding `<grid-view>` to stand on, in place of `position`. */
  @attribute(vector(2, integer()), null, AT_ONCE) declare cell: Vec2 | null;
  /** Stops it, and all inside it, from casting shadows. */
  @attribute(boolean(), false, AT_ONCE) declare noShadow: boolean;
  /** The colour of a line around it and all inside it. `none` leaves it out of a parent's outline. */
  @attribute(either(keyword('none'), color()), null, AT_ONCE) declare outline: string | null;

  /** Made on first use, because most elements stand on no cell. */
  #cellCheck?: PlacementController;

  /** The element's three.js node. After changing it outside a frame, call the view's `invalidate()`. */
  get object3D(): Object3D {
    this.watchNode();
    return this.node;
  }

  /** For an element with cells that its children can stand on: the centre of one, in its own space. */
  protected cellPosition(_column: number, _row: number): Vec3 | undefined {
    return undefined;
  }

  /** Places the children that stand on cells again. Call it when `cellPosition` has new answers. */
  protected cellsChanged(): void {
    // The others may have been moved through three.js, which placing them would undo.
    for (const child of this.sceneChildren) if (child instanceof SceneElement && child.cell) child.#place();
  }

  /** More fields for the pointer events of a hit on this element or one inside it. */
  protected describeHit(_hit: Hit): object | undefined {
    return undefined;
  }

  protected override attributeSet(property: string): void {
    super.attributeSet(property);
    switch (property) {
      case 'position':
      case 'cell':
        return this.#place();
      case 'rotation':
        this.node.rotation.set(...(this.rotation.map(MathUtils.degToRad) as Vec3));
        break;
      case 'scale':
        this.node.scale.fromArray(this.scale);
        break;
      case 'layers':
        this.node.layerMask = this.isSet('layers') ? layerMask(this.layers) : undefined;
        break;
      case 'noShadow':
      case 'outline': {
        const { noShadow, outline } = this;
        this.node.marks = noShadow || outline ? { noShadow, outline } : undefined;
        break;
      }
      default:
        return;
    }
    this.invalidate();
  }

  protected override parentChanged(previous: HTMLElement | undefined): void {
    super.parentChanged(previous);
    if (this.sceneParent && this.isSet('cell')) this.#place();
  }

  /** The cell that it stands on, if `cell` was set later than `position`. */
  get #chosenCell(): Vec2 | null {
    return this.isSet('cell') && this.lastSet('position', 'cell') === 'cell' ? this.cell : null;
  }

  #positionOfCell(cell: Vec2): Vec3 | undefined {
    return this.sceneParent instanceof SceneElement ? this.sceneParent.cellPosition(...cell) : undefined;
  }

  #place(): void {
    const cell = this.#chosenCell;
    const onCell = cell && this.#positionOfCell(cell);
    this.node.position.fromArray(onCell ?? this.position);
    this.invalidate();
    if (cell && !onCell) this.#cellCheck ??= new PlacementController(this, () => this.#cellProblem());
    this.#cellCheck?.check();
  }

  #cellProblem(): string | undefined {
    const cell = this.#chosenCell;
    if (!cell || !this.sceneParent || this.#positionOfCell(cell)) return undefined;
    // It is placed again, and checked again, when that grid becomes its parent.
    if (this.closest('grid-view:not(:defined)')) return undefined;
    return `cannot use cell="${cell.join(' ')}". It accepts a cell of the <grid-view> directly around it.`;
  }
}
