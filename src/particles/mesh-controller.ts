import { isShadowRoot } from '../utils/dom.js';
import { MESHES_CHANGED, type SourceMesh } from '../base.js';
import { quote } from '../utils/errors.js';

interface LinkOwner {
  readonly element: HTMLElement & { warn(message: string): void };
  changed(): void;
}

/** The tree of a node and those around it, since the parts of an effect's JSON are in a shadow root. */
function rootsOf(node: Node): (Document | ShadowRoot)[] {
  const root = node.getRootNode();
  if (isShadowRoot(root)) return [root, ...rootsOf(root.host)];
  return root === node.ownerDocument ? [node.ownerDocument] : [];
}

/** Follows the meshes of the element that an attribute names by id, which may come or load later. */
export class MeshLink {
  readonly #owner: LinkOwner;
  readonly #attribute: string;
  #id: string | null = null;
  #following?: AbortController;
  #meshes?: SourceMesh[];

  constructor(attribute: string, owner: LinkOwner) {
    this.#attribute = attribute;
    this.#owner = owner;
  }

  /** The same list until the element's meshes change. */
  meshes(meshesOf: (element: Element) => SourceMesh[]): SourceMesh[] {
    const element = this.#find();
    return (this.#meshes ??= element ? meshesOf(element) : []);
  }

  follow(id: string | null): void {
    if (id === this.#id) return;
    this.#id = id;
    this.#meshes = undefined;
    this.#following?.abort();
    if (!id) return;
    const { signal } = (this.#following = new AbortController());
    let followed = this.#find();
    const check = ({ target }: Event): void => {
      if (target !== followed && target !== this.#find()) return;
      followed = this.#find();
      this.#meshes = undefined;
      this.#owner.changed();
    };
    // A removed element frees its meshes out of the roots' hearing.
    const listen = (target: EventTarget | undefined): void =>
      target?.addEventListener(MESHES_CHANGED, heard, { capture: true, signal });
    const heard = (event: Event): void => {
      check(event);
      listen(followed);
    };
    [followed, ...rootsOf(this.#owner.element)].forEach(listen);
    setTimeout(() => {
      const { element } = this.#owner;
      const tag = this.#find()?.localName ?? '';
      if (signal.aborted || !element.isConnected || (tag.includes('-') && tag !== 'scene-group')) return;
      element.warn(`cannot use ${this.#attribute}=${quote(id)}. It accepts the id of a mesh element.`);
    });
  }

  #find(): Element | undefined {
    const id = this.#id?.trim().replace(/^#/, '') ?? '';
    return rootsOf(this.#owner.element).flatMap((root) => root.getElementById(id) ?? [])[0];
  }
}
