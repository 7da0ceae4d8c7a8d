import type { Vector3 } from 'three/webgpu';
import type { FollowController } from './follow-controller.js';
import type { Arcball } from './rigs/arcball.js';
import { type Subject, subjectOf } from './rigs/subject.js';

/** Gives world points that span an element, or the whole scene. */
type Measure = (element?: Element) => Vector3[];

/** After this many milliseconds without panning, the next pan measures the content again. */
const PAN_PAUSE = 300;

/** Decides what an orbit camera measures and when, for its automatic framing and for the limit on panning. */
export class OrbitContent {
  /** The camera's properties that follow the content. */
  readonly automatic = new Set(['center', 'distance']);

  readonly #arcball: Arcball;
  readonly #measure: Measure;
  /** The content's bounds when some was last added or removed. Following its moves would unsettle the picture. */
  #subject?: Subject;
  /** Which version of the content `#subject` is from, or -1 when it must be measured again. */
  #measuredVersion = -1;
  #measuredTarget?: Element;
  #panPoints?: Vector3[];
  #panTimer?: ReturnType<typeof setTimeout>;

  constructor(arcball: Arcball, measure: Measure) {
    this.#arcball = arcball;
    this.#measure = measure;
  }

  /** Has the subject measured again when it is next needed. */
  outdate(): void {
    this.#measuredVersion = -1;
  }

  /**
   * What to frame at a version of the content. That is the element that the camera follows, or else
   * the one that it is in. In place of an empty one it is the whole scene, unless that element only
   * carries a camera whose `center` or `distance` is set.
   */
  subjectAt(version: number, parent: Element | undefined, followed: FollowController['target']): Subject {
    if (followed && followed.element !== this.#measuredTarget) this.outdate();
    if (this.#subject && version <= this.#measuredVersion) return this.#subject;
    this.#measuredVersion = version;
    this.#measuredTarget = followed?.element;
    const { automatic } = this;
    let points = this.#measure(followed?.element ?? parent);
    if (points.length === 0 && (followed || automatic.size > 1)) points = this.#measure();
    const about = automatic.has('center') ? undefined : (followed?.origin.toArray() ?? this.#arcball.center);
    return (this.#subject = subjectOf(points, this.#arcball.parent, about));
  }

  /** Points in the arcball's space that span the scene. They are measured once for a whole drag. */
  pointsForPanning(): Vector3[] {
    clearTimeout(this.#panTimer);
    this.#panTimer = setTimeout(() => (this.#panPoints = undefined), PAN_PAUSE);
    const inverse = this.#arcball.parent.clone().invert();
    return (this.#panPoints ??= this.#measure().map((point) => point.applyMatrix4(inverse)));
  }
}
