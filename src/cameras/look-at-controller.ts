import { type Matrix4, Vector3 } from 'three/webgpu';
import { SceneController, SceneElement, type Vec3, type ViewChildElement } from '../base.js';
import { findById, watchIds } from '../utils/ids.js';

type Host = ViewChildElement & { readonly lookAt: Vec3 | string | null };

/** Turns a camera's `look-at` into a point, and warns about an `#id` that names nothing to look at. */
export class LookAtController extends SceneController<Host> {
  #checked = false;
  #stopWatching?: () => void;
  /** The element that the latest frame faced. */
  #faced?: SceneElement;

  constructor(host: Host) {
    super(host);
    this.everyFrame('overlay', () => this.#check());
  }

  /** The point as it now is, in the space that `parent` takes to the world. */
  pointIn(parent: Matrix4): Vec3 | undefined {
    const { lookAt } = this.host;
    if (typeof lookAt !== 'string') return lookAt ?? undefined;
    const point = this.#element?.object3D.getWorldPosition(new Vector3());
    return point?.applyMatrix4(parent.clone().invert()).toArray();
  }

  override hostAttributeSet(property: string): void {
    if (property !== 'lookAt') return;
    this.#checked = false;
    this.#watch();
  }

  override hostViewChanged(): void {
    this.#watch();
  }

  /** An id that moves to another element changes nothing else that would wake the view. */
  #watch(): void {
    const { host, viewContext } = this;
    this.#stopWatching?.();
    this.#stopWatching = this.#faced = undefined;
    if (viewContext && typeof host.lookAt === 'string')
      this.#stopWatching = watchIds(host, () => this.#element !== this.#faced && viewContext.invalidate());
  }

  /** It is looked up each time, because it may come, go or be replaced. One inside the camera would flee from it. */
  get #element(): SceneElement | undefined {
    const { host } = this;
    const found = typeof host.lookAt === 'string' && findById(host, host.lookAt.slice(1));
    return found instanceof SceneElement && found.view === host.view && !host.contains(found)
      ? found
      : undefined;
  }

  #check(): void {
    const { host } = this;
    const { lookAt } = host;
    this.#faced = this.#element;
    if (this.#checked || typeof lookAt !== 'string' || this.#faced) return;
    this.#checked = true;
    const warnIfMissing = (): void => {
      if (host.lookAt !== lookAt || this.#element) return;
      host.warn(
        `cannot use look-at="${lookAt}", and goes by its rotation. ` +
          'It accepts the #id of a scene element that is in its view, and not inside the camera.',
      );
    };
    // A model that is still loading may yet make the element through a hook. The view reports its own failures.
    queueMicrotask(() => void host.view?.settled().then(warnIfMissing, () => {}));
  }
}
