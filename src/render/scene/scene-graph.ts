import type { Object3D } from 'three/webgpu';
import { ElementNode, isShown, layersAt } from '../../core/element-node.js';
import { ListedScene } from './draw-list.js';
import { governsChildren, Placements } from './placements.js';

function isDrawable(object: Object3D): boolean {
  return 'geometry' in object || 'isLight' in object;
}

/** Carries changes from a view's tree of nodes to what is drawn. The work follows what changed. */
export class SceneGraph {
  readonly scene = new ListedScene();
  readonly placements: Placements;

  readonly #touched = new Set<Object3D>();
  readonly #watched = new Set<Object3D>();
  /** The drawables of each element, and of the scene itself, at its last visit. */
  readonly #drawables = new Map<Object3D, Object3D[]>();
  readonly #owners = new Map<Object3D, Object3D>();

  constructor(root: Element) {
    this.placements = new Placements(this.scene, root);
  }

  touch(node: Object3D): void {
    this.#touched.add(node);
  }

  watch(node: Object3D): void {
    this.#watched.add(node);
    this.#touched.add(node);
  }

  /** The page may have changed anything that it holds. */
  touchWatched(): void {
    for (const node of this.#watched) this.#touched.add(node);
  }

  drop(node: Object3D): void {
    this.#touched.delete(node);
    this.#watched.delete(node);
    for (const object of this.#drawables.get(node) ?? []) this.#disown(object, node);
    this.#drawables.delete(node);
  }

  /** Brings world matrices, batches and bounds up to date for all that was touched. */
  sync(): void {
    for (const node of this.#touched) {
      let root = node;
      while (root.parent && !this.#touched.has(root.parent)) root = root.parent;
      // A touched ancestor's visit covers this node too.
      if (root.parent) continue;
      node.updateMatrixWorld(true);
      const shown = root === this.scene && (!node.parent || isShown(node.parent));
      this.#visitOwner(node, shown, layersAt(node.parent));
    }
    this.#touched.clear();
  }

  #visitOwner(owner: Object3D, shown: boolean, inherited: number): void {
    const layers = (owner instanceof ElementNode ? owner.layerMask : undefined) ?? inherited;
    const previous = this.#drawables.get(owner);
    const found: Object3D[] = [];
    for (const child of owner.children) this.#visit(child, found, shown && owner.visible, layers);
    if (previous?.length === found.length && previous.every((object, i) => object === found[i])) return;

    const current = new Set(found);
    for (const object of previous ?? []) if (!current.has(object)) this.#disown(object, owner);
    for (const object of found) this.#owners.set(object, owner);
    this.#drawables.set(owner, found);
  }

  #visit(object: Object3D, found: Object3D[], parentShown: boolean, layers: number): void {
    if (object instanceof ElementNode) return this.#visitOwner(object, parentShown, layers);
    const shown = parentShown && object.visible;
    const whole = governsChildren(object);
    if (whole || isDrawable(object)) {
      found.push(object);
      this.placements.place(object, shown, layers);
    }
    if (!whole) for (const child of object.children) this.#visit(child, found, shown, layers);
  }

  /** An object that has meanwhile moved under another element stays. */
  #disown(object: Object3D, owner: Object3D): void {
    if (this.#owners.get(object) !== owner) return;
    this.#owners.delete(object);
    this.placements.remove(object);
  }
}
