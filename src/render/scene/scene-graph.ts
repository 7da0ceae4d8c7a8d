import type { Object3D } from 'three/webgpu';
import { ElementNode, layersAt } from '../../core/element-node.js';
import { isShown } from '../../utils/objects.js';
import { ListedScene } from './draw-list.js';
import { governsChildren, type Placement, Placements } from './placements.js';

/** What the graph knows of an element's node, or of the scene itself. */
class Owner {
  touched = false;
  /** Its drawables at the last visit, in order. */
  placed: Placement[] = [];
  /** During a visit: how many of those were found again, and the whole new list once one was not. */
  matched = 0;
  changed: Placement[] | undefined = undefined;

  constructor(
    readonly graph: SceneGraph,
    readonly node: Object3D,
  ) {}
}

function isDrawable(object: Object3D): boolean {
  return 'geometry' in object || 'isLight' in object;
}

/** Carries changes from a view's tree of nodes to what is drawn. The work follows what changed. */
export class SceneGraph {
  readonly scene = new ListedScene();
  readonly placements: Placements;

  readonly #root = new Owner(this, this.scene);
  readonly #owners = new Map<ElementNode, Owner>();
  readonly #watched = new Set<Owner>();
  readonly #touched: Owner[] = [];

  constructor(root: Element) {
    this.placements = new Placements(this.scene, root);
  }

  touch(node: ElementNode): void {
    this.#touch(this.#ownerOf(node));
  }

  /** Checks a node in every frame; without one, the whole scene. */
  watch(node?: ElementNode): void {
    const owner = node ? this.#ownerOf(node) : this.#root;
    this.#watched.add(owner);
    this.#touch(owner);
  }

  /** The page may have changed anything that it holds. */
  touchWatched(): void {
    for (const owner of this.#watched) this.#touch(owner);
  }

  drop(node: ElementNode): void {
    const owner = this.#ownerOf(node);
    owner.touched = false;
    for (const placement of owner.placed) this.#disown(placement, owner);
    this.#watched.delete(owner);
    this.#owners.delete(node);
    node.graphEntry = undefined;
    // A view that never draws would otherwise hold on to all that has left it.
    if (this.#touched.length > 2 * this.#owners.size) this.#forgetDropped();
  }

  /** Brings world matrices, batches and bounds up to date for all that was touched. */
  sync(): void {
    for (const owner of this.#touched) {
      if (!owner.touched) continue;
      const { node } = owner;
      let root = node;
      while (root.parent && !this.#isTouched(root.parent)) root = root.parent;
      // A touched ancestor's visit covers this node too.
      if (root.parent) continue;
      node.updateMatrixWorld(true);
      const shown = root === this.scene && (!node.parent || isShown(node.parent));
      this.#visitOwner(owner, shown, layersAt(node.parent));
    }
    for (const owner of this.#touched) owner.touched = false;
    this.#touched.length = 0;
  }

  /** The node remembers the answer: with thousands moving, look-ups were a third of the frame. */
  #ownerOf(node: ElementNode): Owner {
    const remembered = node.graphEntry as Owner | undefined;
    if (remembered?.graph === this) return remembered;
    const owner = this.#owners.get(node) ?? new Owner(this, node);
    this.#owners.set(node, owner);
    return (node.graphEntry = owner);
  }

  #touch(owner: Owner): void {
    if (!owner.touched) this.#touched.push(owner);
    owner.touched = true;
  }

  #isTouched(object: Object3D): boolean {
    if (object === this.scene) return this.#root.touched;
    const owner = (object as Partial<ElementNode>).graphEntry as Owner | undefined;
    return owner?.graph === this && owner.touched;
  }

  #forgetDropped(): void {
    for (const owner of this.#touched.splice(0)) if (owner.touched) this.#touched.push(owner);
  }

  #visitOwner(owner: Owner, shown: boolean, inherited: number): void {
    const { node, placed } = owner;
    const layers = (node as Partial<ElementNode>).layerMask ?? inherited;
    owner.matched = 0;
    for (const child of node.children) this.#visit(child, owner, shown && node.visible, layers);
    if (!owner.changed && owner.matched === placed.length) return;

    owner.placed = owner.changed ?? placed.slice(0, owner.matched);
    owner.changed = undefined;
    if (placed.length === 0) return;
    const current = new Set(owner.placed);
    for (const placement of placed) if (!current.has(placement)) this.#disown(placement, owner);
  }

  #visit(object: Object3D, owner: Owner, parentShown: boolean, inherited: number): void {
    if (object instanceof ElementNode) return this.#visitOwner(this.#ownerOf(object), parentShown, inherited);
    const layers = (object as Partial<ElementNode>).layerMask ?? inherited;
    const shown = parentShown && object.visible;
    const whole = governsChildren(object);
    if (whole || isDrawable(object)) this.placements.update(this.#placementOf(object, owner), shown, layers);
    if (!whole) for (const child of object.children) this.#visit(child, owner, shown, layers);
  }

  #placementOf(object: Object3D, owner: Owner): Placement {
    const expected = owner.changed ? undefined : owner.placed.at(owner.matched);
    if (expected?.object === object && expected.owner === owner) {
      owner.matched++;
      return expected;
    }
    const placement = this.placements.of(object);
    placement.owner = owner;
    (owner.changed ??= owner.placed.slice(0, owner.matched)).push(placement);
    return placement;
  }

  /** An object that has meanwhile moved under another element stays. */
  #disown(placement: Placement, owner: Owner): void {
    if (placement.owner !== owner) return;
    placement.owner = undefined;
    this.placements.remove(placement);
  }
}
