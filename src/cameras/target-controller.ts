import { type Matrix4, Vector3 } from 'three/webgpu';
import { SceneController, SceneElement, type ViewChildElement } from '../base.js';
import { findById, watchIds } from '../utils/ids.js';

/** Finds the element that an attribute of a camera names by its id, and warns when there is none. */
export abstract class TargetController<Host extends ViewChildElement> extends SceneController<Host> {
  #checked = false;
  #stopWatching?: () => void;
  /** The element as of the latest frame. */
  #drawn?: SceneElement;

  constructor(host: Host) {
    super(host);
    this.everyFrame('overlay', () => this.#check());
  }

  /** The id as it was written, with or without `#`, or null when the attribute names no element. */
  protected abstract get reference(): string | null;
  /** The first sentence of the warning for an id that names nothing. */
  protected abstract describeMissing(reference: string): string;

  override hostViewChanged(): void {
    this.#watch();
  }

  /** Call it when the attribute is set. */
  protected referenceChanged(): void {
    this.#checked = false;
    this.#watch();
  }

  /** It is looked up each time, because it may come, go or be replaced. One inside the camera would flee from it. */
  protected get element(): SceneElement | undefined {
    const { host, reference } = this;
    const found = reference && findById(host, reference.replace(/^#/, ''));
    return found instanceof SceneElement && found.view === host.view && !host.contains(found)
      ? found
      : undefined;
  }

  /** The element's origin as it now is, in the space that `parent` takes to the world. */
  protected originIn(parent: Matrix4): Vector3 | undefined {
    return this.element?.object3D.getWorldPosition(new Vector3()).applyMatrix4(parent.clone().invert());
  }

  /** An id that moves to another element changes nothing else that would wake the view. */
  #watch(): void {
    const { host, viewContext } = this;
    this.#stopWatching?.();
    this.#stopWatching = this.#drawn = undefined;
    if (viewContext && this.reference)
      this.#stopWatching = watchIds(host, () => this.element !== this.#drawn && viewContext.invalidate());
  }

  #check(): void {
    const { host, reference } = this;
    this.#drawn = this.element;
    if (this.#checked || !reference || this.#drawn) return;
    this.#checked = true;
    const warnIfMissing = (): void => {
      if (this.reference !== reference || this.element) return;
      host.warn(
        `${this.describeMissing(reference)} ` +
          'It accepts the #id of a scene element that is in its view, and not inside the camera.',
      );
    };
    // A model that is still loading may yet make the element through a hook. The view reports its own failures.
    queueMicrotask(() => void host.view?.settled().then(warnIfMissing, () => {}));
  }
}
