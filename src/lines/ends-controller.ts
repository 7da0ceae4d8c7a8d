import { Matrix4, Vector3 } from 'three/webgpu';
import { SceneController, SceneElement, type Vec3 } from '../base.js';
import { findById, watchIds } from '../utils/ids.js';

const ENDS = ['from', 'to'] as const;
type End = (typeof ENDS)[number];
type Host = SceneElement & Readonly<Record<End, Vec3 | string | null>>;

const NOWHERE: Vec3 = [NaN, NaN, NaN];
const toOwnSpace = new Matrix4();

/** Turns a line's `from` and `to` into points, and warns about an `#id` that names nothing to follow. */
export class EndsController extends SceneController<Host> {
  /** The elements that the points were last taken from. */
  readonly #followed: Partial<Record<End, SceneElement>> = {};
  readonly #unchecked = new Set<End>();
  #stopWatching?: () => void;

  /** Both points as they now are, in the line's own space. One that cannot be found is NaN. */
  read(): number[] {
    return ENDS.flatMap((end) => this.#pointAt(end));
  }

  override hostAttributeSet(property: string): void {
    if (property !== 'from' && property !== 'to') return;
    this.#unchecked.add(property);
    this.#watch();
  }

  override hostViewChanged(): void {
    this.#watch();
  }

  #pointAt(end: End): Vec3 {
    const value = this.host[end] ?? [0, 0, 0];
    const element = (this.#followed[end] = this.#elementAt(end));
    if (typeof value !== 'string') return value;
    if (!element) this.#warnOnceSettled(end, value);
    // A `<scene-node>` has no place until it has found its part of the model.
    if (!element || ('path' in element && element.path === null)) return NOWHERE;
    this.node.updateWorldMatrix(true, false);
    toOwnSpace.copy(this.node.matrixWorld).invert();
    return element.object3D.getWorldPosition(new Vector3()).applyMatrix4(toOwnSpace).toArray();
  }

  /** It is looked up each time, because it may come, go or be replaced. */
  #elementAt(end: End): SceneElement | undefined {
    const { host } = this;
    const id = host[end];
    const found = typeof id === 'string' && findById(host, id.slice(1));
    return found instanceof SceneElement && found.view === host.view ? found : undefined;
  }

  /** An id that moves to another element changes nothing else that would wake the view. */
  #watch(): void {
    const { host, viewContext } = this;
    this.#stopWatching?.();
    this.#stopWatching = this.#followed.from = this.#followed.to = undefined;
    if (!viewContext || !ENDS.some((end) => typeof host[end] === 'string')) return;
    this.#stopWatching = watchIds(host, () => {
      if (ENDS.some((end) => this.#elementAt(end) !== this.#followed[end])) viewContext.invalidate();
    });
  }

  /** A model that is still loading may yet make the element through a hook. */
  #warnOnceSettled(end: End, id: string): void {
    const { host } = this;
    if (!host.view || !this.#unchecked.delete(end)) return;
    const warn = (): void => {
      if (host[end] === id && host.view && !this.#elementAt(end))
        host.warn(`draws nothing until its view has a scene element for ${end}="${id}".`);
    };
    // The view reports its own failures.
    queueMicrotask(() => void host.view?.settled().then(warn, () => {}));
  }
}
