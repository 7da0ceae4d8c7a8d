import { MathUtils, type Object3D } from 'three/webgpu';
import {
  attribute,
  eulerAngles,
  integer,
  layerList,
  layerMask,
  uniformOr,
  vector,
} from './attributes/index.js';
import type { Vec2, Vec3 } from './attributes/index.js';
import type { Hit } from './view-context.js';
import { ViewChildElement } from './view-child-element.js';

/** A parent that has cells for its children to stand on. It calls their `place()` when cells move. */
interface CellProvider {
  /** The centre of a cell in the provider's own space; undefined when it has no such cell. */
  cellPosition(column: number, row: number): Vec3 | undefined;
}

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

  /** The element's three.js node. After changing it outside a frame, call the view's `invalidate()`. */
  get object3D(): Object3D {
    this.watchNode();
    return this.node;
  }

  /**
   * Moves the node to its `position` or `cell`, whichever was set last.
   * @internal
   */
  place(): void {
    const cell = this.isSet('cell') && this.lastSet('position', 'cell') === 'cell' ? this.cell : null;
    this.node.position.fromArray((cell && this.#cellPosition(cell)) ?? this.position);
    this.invalidate();
  }

  /**
   * More fields for the pointer events of a hit on this element or one inside it.
   * @internal
   */
  describeHit(_hit: Hit): object | undefined {
    return undefined;
  }

  protected override attributeSet(property: string): void {
    super.attributeSet(property);
    switch (property) {
      case 'position':
      case 'cell':
        return this.place();
      case 'rotation':
        this.node.rotation.set(...(this.rotation.map(MathUtils.degToRad) as Vec3));
        break;
      case 'scale':
        this.node.scale.fromArray(this.scale);
        break;
      case 'layers':
        this.node.layerMask = this.isSet('layers') ? layerMask(this.layers) : undefined;
        break;
      default:
        return;
    }
    this.invalidate();
  }

  protected override parentChanged(previous: HTMLElement | undefined): void {
    super.parentChanged(previous);
    if (this.sceneParent && this.isSet('cell')) this.place();
  }

  #cellPosition([column, row]: Vec2): Vec3 | undefined {
    const find = (): Vec3 | undefined =>
      (this.sceneParent as Partial<CellProvider> | undefined)?.cellPosition?.(column, row);
    const position = find();
    // Checked later, because the grid may not be defined or have all its attributes yet.
    if (!position && this.sceneParent) {
      clearTimeout(this.#cellCheck);
      this.#cellCheck = setTimeout(() => {
        if (!this.sceneParent || String(this.cell) !== String([column, row]) || find()) return;
        // It is placed again, and checked again, when that grid becomes its parent.
        if (this.closest('grid-view:not(:defined)')) return;
        this.warn(
          `cannot use cell="${column} ${row}". It accepts a cell of the <grid-view> directly around it.`,
        );
      });
    }
    return position;
  }

  #cellCheck?: ReturnType<typeof setTimeout>;
}
