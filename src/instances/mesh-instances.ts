import { attribute, type AttributeType, define, SceneElement } from '../base.js';
import { quote } from '../utils/errors.js';
import { type NumberArray, parseNumberArray } from '../utils/number-arrays.js';
import { CopiesController } from './copies-controller.js';

const numberArray: AttributeType<NumberArray> = {
  accepts: 'a typed array, a list, or numbers split by spaces, commas or semicolons',
  parse: parseNumberArray,
  // The text of many copies would cost more than drawing them.
  format: () => null,
};

/**
 * Draws the shape or model inside it once for each entry of its arrays, with one draw call for each mesh. The
 * child itself is not drawn. Pointer events arrive on this tag, and their `instance` says which copy was hit.
 *
 * @summary Many copies of a mesh, placed by typed arrays.
 * @tag mesh-instances
 */
export class MeshInstances extends SceneElement {
  /** Three numbers for each copy, which also say how many there are. A NaN hides a copy. */
  @attribute(numberArray) declare positions: NumberArray | null;
  /** Three Euler angles for each copy, about X, Y and Z, in degrees. */
  @attribute(numberArray) declare rotations: NumberArray | null;
  /** One factor for each copy, or three. */
  @attribute(numberArray) declare scales: NumberArray | null;
  /** Red, green and blue in sRGB for each copy, from 0 to 1, or to 255 in a `Uint8Array`. They multiply the mesh's colour. */
  @attribute(numberArray) declare colors: NumberArray | null;

  readonly #controller = new CopiesController(this);

  constructor() {
    super();
    this.anchorChildrenTo(this.#controller.templates);
  }

  /** Draws copies again after the arrays were changed in place: `count` of them from `first`, and by default all. */
  refresh(first = 0, count = Infinity): void {
    if (!(first >= 0 && count >= 0))
      throw new RangeError(
        `refresh() needs numbers of at least 0, and got ${quote(first)} and ${quote(count)}.`,
      );
    this.#controller.outdate(Math.floor(first), Math.ceil(first + count));
  }
}

define('mesh-instances', MeshInstances);

declare global {
  interface HTMLElementTagNameMap {
    'mesh-instances': MeshInstances;
  }
}
