import { attribute, boolean, color, define, keyword, number, SceneElement, type Vec3 } from '../base.js';
import { flatNumbers, type NumberArray } from '../utils/number-arrays.js';
import { lineEnd, pointArray } from './attribute-types.js';
import { EndsController } from './ends-controller.js';
import { LineController } from './line-controller.js';
import { lengthOf, pathOf, type Run } from './line-path.js';

/** The attributes that decide which segments are drawn. */
const SHAPING = ['points', 'from', 'to', 'closed', 'smooth', 'arrow'];

/**
 * A line through `points`, or between `from` and `to`, which may follow other elements. It is equally wide on
 * screen at any distance, is not lit, and casts no shadow.
 *
 * @summary A line, curve or arrow.
 * @tag scene-line
 */
export class SceneLine extends SceneElement {
  /** Points split by semicolons. The property also takes a typed array or a list, and keeps it. A NaN leaves a gap. */
  @attribute(pointArray) declare points: NumberArray | null;
  /** Where it starts when it has no `points`: a point, or the `#id` of an element to follow. By default its own origin. */
  @attribute(lineEnd) declare from: Vec3 | string | null;
  /** Where it ends when it has no `points`: a point, or the `#id` of an element to follow. By default its own origin. */
  @attribute(lineEnd) declare to: Vec3 | string | null;
  /** Its colour, which may have alpha. */
  @attribute(color(), 'white') declare color: string;
  /** Its width in CSS px. */
  @attribute(number({ min: 0 }), 2) declare width: number;
  /** Draws it as dashes, which keep about the same size on screen. */
  @attribute(boolean(), false) declare dashed: boolean;
  /** Joins the last point to the first. */
  @attribute(boolean(), false) declare closed: boolean;
  /** Draws a curve through the points. */
  @attribute(boolean(), false) declare smooth: boolean;
  /** Which ends have an arrowhead. */
  @attribute(keyword('none', 'end', 'start', 'both'), 'none')
  declare arrow: 'none' | 'end' | 'start' | 'both';

  readonly #ends = new EndsController(this);
  #path?: Run[];
  /** The ends that the path was made from. Undefined when it was made from `points`. */
  #pathEnds?: number[];

  constructor() {
    super();
    new LineController(this, () => this.#currentPath());
  }

  /** How long it is in its own units, along the curve and without gaps. */
  get length(): number {
    return lengthOf(this.#currentPath());
  }

  /** Draws it again after the array in `points` was changed in place. */
  refresh(): void {
    this.#path = undefined;
    this.invalidate();
  }

  protected override attributeSet(property: string): void {
    super.attributeSet(property);
    if (SHAPING.includes(property)) this.refresh();
  }

  #currentPath(): Run[] {
    const ends = this.isSet('points') ? undefined : this.#ends.read();
    if (ends?.some((value, i) => !Object.is(value, this.#pathEnds?.[i]))) this.#path = undefined;
    this.#pathEnds = ends;
    return (this.#path ??= pathOf(ends ?? flatNumbers(this.points ?? []), this));
  }
}

define('scene-line', SceneLine);

declare global {
  interface HTMLElementTagNameMap {
    'scene-line': SceneLine;
  }
}
