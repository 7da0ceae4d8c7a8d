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
  number,
  uniformOr,
  vector,
  withMixing,
} from './attributes/index.js';
import type { AttributeType, Vec2, Vec3 } from './attributes/index.js';
import { boundsOf } from './bounds-of.js';
import { flushUpdates } from './diorama-element.js';
import type { MoveMode } from './input/input-host.js';
import { parentOffer } from './scene-tree.js';
import { messageOf } from '../utils/errors.js';
import { isShown } from '../utils/objects.js';
import { PlacementController } from './placement-controller.js';
import type { Hit } from './view-context.js';
import { ViewChildElement } from './view-child-element.js';

type InputCode = typeof import('./input/element-input.js');

let inputCode: InputCode | undefined;

const AT_ONCE = { update: false };
const INPUT_ATTRIBUTES = ['tabindex', 'aria-label', 'aria-labelledby'];

function movableType(): AttributeType<MoveMode | false> {
  const modes = either(keyword('xz', 'xy', 'yz', 'x', 'y', 'z', 'view'), boolean());
  return {
    accepts: 'no value, or one of xz, xy, yz, x, y, z, view',
    parse(input) {
      const mode = modes.parse(input);
      return mode === true ? 'xz' : mode;
    },
    format: (mode) => mode || null,
  };
}

/**
 * An element with a place in the scene. The base of most tags, and of your own.
 *
 * @attr {boolean} hidden - Hides the element and all inside it.
 * @cssstate hover - A pointer is over it, or over an element inside it.
 * @cssstate active - It is being pressed or moved.
 * @fires {MoveEvent} move-start - The user has begun to move it.
 * @fires {MoveEvent} move - It is about to go to the event's `position` or `cell`. Cancel this to keep it where it is.
 * @fires {MoveEvent} move-end - The user has let go of it, or put it back with Escape.
 */
export class SceneElement extends ViewChildElement {
  static override get observedAttributes(): string[] {
    return [...super.observedAttributes, ...INPUT_ATTRIBUTES];
  }

  /** Where it is, relative to its parent. */
  @attribute(vector(3), '0 0 0', AT_ONCE) declare position: Vec3;
  /** Euler angles about X, Y and Z, in degrees. */
  @attribute(eulerAngles(), '0 0 0', AT_ONCE) declare rotation: Vec3;
  /** One factor, or one for each axis. */
  @attribute(uniformOr(3, vector(3)), '1', AT_ONCE) declare scale: Vec3;
  /** The layers it is on, from 0 to 31. When not set, those of its parent. */
  @attribute(layerList(), '0', AT_ONCE) declare layers: number[];
  /** The column and row of the surrounding `<grid-view>` to stand on, in place of `position`. */
  @attribute(withMixing(vector(2, integer()), 'fractions'), null, AT_ONCE) declare cell: Vec2 | null;
  /** Stops it, and all inside it, from casting shadows. */
  @attribute(boolean(), false, AT_ONCE) declare noShadow: boolean;
  /** The colour of a line around it and all inside it. `none` leaves it out of a parent's outline. */
  @attribute(either(keyword('none'), color()), null, AT_ONCE) declare outline: string | null;
  /** Lets the user move it by mouse, touch and arrow keys: in a plane or along an axis of its parent, or across the `view`. Bare, it is `xz`. */
  @attribute(movableType(), false, AT_ONCE) declare movable:
    'xz' | 'xy' | 'yz' | 'x' | 'y' | 'z' | 'view' | false;
  /** The step to which moving rounds its position, and by which an arrow key moves it. */
  @attribute(number({ above: 0 }), null, AT_ONCE) declare snap: number | null;

  #input?: { sync(): void };
  /** Made on first use, because most elements stand on no cell. */
  #cellCheck?: PlacementController;

  /** The element's three.js node. After changing it outside a frame, call the view's `invalidate()`. */
  get object3D(): Object3D {
    this.watchNode();
    return this.node;
  }

  /** The world box of what it shows, with the elements inside it; null when that is nothing. */
  get bounds(): { min: Vec3; max: Vec3 } | null {
    flushUpdates();
    this.viewContext?.updateMatrices();
    const object = parentOffer(this)?.object;
    object?.updateWorldMatrix(true, true);
    const box = object && isShown(object) ? boundsOf(object, { scenery: true }) : undefined;
    return box && !box.isEmpty() ? { min: box.min.toArray(), max: box.max.toArray() } : null;
  }

  override attributeChangedCallback(name: string, old: string | null, text: string | null): void {
    super.attributeChangedCallback(name, old, text);
    if (INPUT_ATTRIBUTES.includes(name) && (this.#input || this.hasAttribute('tabindex'))) this.#syncInput();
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
      case 'movable':
        if (this.movable || this.#input) this.#syncInput();
        return;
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

  /** In a transition the cell has fractions, and the place lies between those of the cells around it. */
  #positionOfCell(cell: Vec2): Vec3 | undefined {
    const axis = cell.findIndex((value) => !Number.isInteger(value));
    const parent = this.sceneParent;
    if (axis < 0) return parent instanceof SceneElement ? parent.cellPosition(...cell) : undefined;
    const [low, high] = [Math.floor, Math.ceil].map((round) =>
      this.#positionOfCell(cell.map((value, i) => (i === axis ? round(value) : value)) as Vec2),
    );
    const share = cell[axis] - Math.floor(cell[axis]);
    return low && high
      ? (low.map((value, i) => MathUtils.lerp(value, high[i], share)) as Vec3)
      : (low ?? high);
  }

  /** Few elements take keys or can be moved, so that code loads on first use. */
  #syncInput(): void {
    const sync = (code: InputCode): void => {
      inputCode = code;
      (this.#input ??= new code.ElementInput(this)).sync();
    };
    const failed = (error: unknown): void =>
      this.warn(`could not load the code for its input: ${messageOf(error)}`);
    // A microtask later at the least, by when the page has set the element's other attributes.
    this.waitFor(
      (inputCode ? Promise.resolve(inputCode) : import('./input/element-input.js')).then(sync, failed),
    );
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
