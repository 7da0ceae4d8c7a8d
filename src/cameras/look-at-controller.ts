import { type Matrix4, Vector3 } from 'three/webgpu';
import { SceneController, SceneElement, type Vec3, type ViewChildElement } from '../base.js';
import { isShadowRoot } from '../utils/dom.js';

type Host = ViewChildElement & { readonly lookAt: Vec3 | string | null };

/** The element with this id, looking outward through shadow roots. */
function findById(from: Node, id: string): Element | undefined {
  const root = from.getRootNode() as Document | ShadowRoot;
  return root.getElementById?.(id) ?? (isShadowRoot(root) ? findById(root.host, id) : undefined);
}

/** Turns a camera's `look-at` into a point, and warns about an `#id` that names nothing to look at. */
export class LookAtController extends SceneController<Host> {
  #checked = false;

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
    if (property === 'lookAt') this.#checked = false;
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
    if (this.#checked || typeof lookAt !== 'string' || this.#element) return;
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
