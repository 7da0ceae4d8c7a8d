import {
  MESHES_CHANGED,
  PlacementController,
  SceneController,
  type SourceMesh,
  type ViewChildElement,
} from '../base.js';
import { isShadowRoot } from '../utils/dom.js';
import { quote } from '../utils/errors.js';

/** The root of a node and the roots around that, because the tags generated from JSON are in a shadow root. */
function rootsOf(node: Node): (Document | ShadowRoot)[] {
  const root = node.getRootNode();
  if (isShadowRoot(root)) return [root, ...rootsOf(root.host)];
  return root === node.ownerDocument ? [node.ownerDocument] : [];
}

/**
 * Follows the meshes of the element that an attribute names by id, and updates the host when they
 * change. That element may be added, or finish loading, later.
 */
export class MeshController extends SceneController {
  readonly #attribute: string;
  readonly #placement = new PlacementController(this.host, () => this.#problem());
  #id: string | null = null;
  #following?: AbortController;
  #meshes?: SourceMesh[];

  constructor(host: ViewChildElement, attribute: string) {
    super(host);
    this.#attribute = attribute;
  }

  /** Returns the same list until the element's meshes change. */
  meshes(meshesOf: (element: Element) => SourceMesh[]): SourceMesh[] {
    const element = this.#find();
    return (this.#meshes ??= element ? meshesOf(element) : []);
  }

  follow(id: string | null): void {
    if (id === this.#id) return;
    this.#id = id;
    this.#meshes = undefined;
    this.#following?.abort();
    this.#placement.check();
    if (!id) return;
    const { signal } = (this.#following = new AbortController());
    let followed = this.#find();
    const check = ({ target }: Event): void => {
      if (target !== followed && target !== this.#find()) return;
      followed = this.#find();
      this.#meshes = undefined;
      this.host.requestUpdate();
    };
    // The events of a removed element no longer pass through the roots, so it gets a listener of its own.
    const listen = (target: EventTarget | undefined): void =>
      target?.addEventListener(MESHES_CHANGED, onMeshesChanged, { capture: true, signal });
    const onMeshesChanged = (event: Event): void => {
      check(event);
      listen(followed);
    };
    [followed, ...rootsOf(this.host)].forEach(listen);
  }

  /** The id may mean another element in the new place. The host's next update follows it again. */
  override hostParentChanged(): void {
    this.follow(null);
  }

  override hostReleased(): void {
    this.follow(null);
  }

  #problem(): string | undefined {
    // Outside a view, a warning from here would replace the one that says where the effect belongs.
    if (!this.#id || !this.sceneParent) return undefined;
    const tag = this.#find()?.localName ?? '';
    if (tag.includes('-') && tag !== 'scene-group') return undefined;
    return `cannot use ${this.#attribute}=${quote(this.#id)}. It accepts the id of a mesh element.`;
  }

  #find(): Element | undefined {
    const id = this.#id?.trim().replace(/^#/, '') ?? '';
    return rootsOf(this.host).flatMap((root) => root.getElementById(id) ?? [])[0];
  }
}
