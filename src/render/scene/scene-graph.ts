import type { Object3D } from 'three/webgpu';
import { ElementNode, layersAt } from '../../core/element-node.js';
import { type Inherited, inheritedAt, inheritedBelow } from '../../core/inherited.js';
import { outdateMaterialCopies } from '../../utils/material-copies.js';
import { isShown } from '../../utils/objects.js';
import { ListedScene } from './draw-list.js';
import { governsChildren, type Placement, Placements } from './placements.js';

/** What the graph knows of an element's node, or of the scene itself. */
class NodeRecord {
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

  readonly #root = new NodeRecord(this, this.scene);
  readonly #records = new Map<ElementNode, NodeRecord>();
  readonly #watched = new Set<NodeRecord>();
  readonly #touched: NodeRecord[] = [];

  constructor(root: Element) {
    this.placements = new Placements(this.scene, root);
  }

  touch(node: ElementNode): void {
    this.#touch(this.#recordOf(node));
  }

  /** Checks a node in every frame; without one, the whole scene. */
  watch(node?: ElementNode): void {
    const record = node ? this.#recordOf(node) : this.#root;
    this.#watched.add(record);
    this.#touch(record);
  }

  /** The page may have changed anything that it holds. */
  touchWatched(): void {
    for (const record of this.#watched) this.#touch(record);
  }

  drop(node: ElementNode): void {
    const record = this.#recordOf(node);
    record.touched = false;
    for (const placement of record.placed) this.#remove(placement, record);
    this.#watched.delete(record);
    this.#records.delete(node);
    node.graphEntry = undefined;
    // A view that never draws would otherwise hold on to all that has left it.
    if (this.#touched.length > 2 * this.#records.size) this.#forgetDropped();
  }

  /** Brings world matrices, batches and bounds up to date for all that was touched. */
  sync(): void {
    outdateMaterialCopies();
    for (const record of this.#touched) {
      if (!record.touched) continue;
      const { node } = record;
      let root = node;
      while (root.parent && !this.#isTouched(root.parent)) root = root.parent;
      // A touched ancestor's visit covers this node too.
      if (root.parent) continue;
      node.updateMatrixWorld(true);
      const shown = root === this.scene && (!node.parent || isShown(node.parent));
      this.#visitNode(record, shown, layersAt(node.parent), inheritedAt(node.parent));
    }
    for (const record of this.#touched) record.touched = false;
    this.#touched.length = 0;
  }

  /** The node remembers the answer: with thousands moving, look-ups were a third of the frame. */
  #recordOf(node: ElementNode): NodeRecord {
    const remembered = node.graphEntry as NodeRecord | undefined;
    if (remembered?.graph === this) return remembered;
    const record = this.#records.get(node) ?? new NodeRecord(this, node);
    this.#records.set(node, record);
    return (node.graphEntry = record);
  }

  #touch(record: NodeRecord): void {
    if (!record.touched) this.#touched.push(record);
    record.touched = true;
  }

  #isTouched(object: Object3D): boolean {
    if (object === this.scene) return this.#root.touched;
    const record = (object as Partial<ElementNode>).graphEntry as NodeRecord | undefined;
    return record?.graph === this && record.touched;
  }

  #forgetDropped(): void {
    for (const record of this.#touched.splice(0)) if (record.touched) this.#touched.push(record);
  }

  #visitNode(record: NodeRecord, shown: boolean, parentLayers: number, above: Inherited): void {
    const { node, placed } = record;
    const inherited = inheritedBelow(node, above);
    const layers = (node as Partial<ElementNode>).layerMask ?? parentLayers;
    record.matched = 0;
    for (const child of node.children) this.#visit(child, record, shown && node.visible, layers, inherited);
    if (!record.changed && record.matched === placed.length) return;

    record.placed = record.changed ?? placed.slice(0, record.matched);
    record.changed = undefined;
    if (placed.length === 0) return;
    const current = new Set(record.placed);
    for (const placement of placed) if (!current.has(placement)) this.#remove(placement, record);
  }

  #visit(
    object: Object3D,
    record: NodeRecord,
    parentShown: boolean,
    parentLayers: number,
    above: Inherited,
  ): void {
    if (object instanceof ElementNode)
      return this.#visitNode(this.#recordOf(object), parentShown, parentLayers, above);
    const layers = (object as Partial<ElementNode>).layerMask ?? parentLayers;
    const shown = parentShown && object.visible;
    const inherited = inheritedBelow(object, above);
    const whole = governsChildren(object);
    if (whole || isDrawable(object))
      this.placements.update(this.#placementOf(object, record), shown, layers, inherited);
    if (!whole) for (const child of object.children) this.#visit(child, record, shown, layers, inherited);
  }

  #placementOf(object: Object3D, record: NodeRecord): Placement {
    const expected = record.changed ? undefined : record.placed.at(record.matched);
    if (expected?.object === object && expected.finder === record) {
      record.matched++;
      return expected;
    }
    const placement = this.placements.of(object);
    placement.finder = record;
    (record.changed ??= record.placed.slice(0, record.matched)).push(placement);
    return placement;
  }

  /** An object that has meanwhile moved under another element stays. */
  #remove(placement: Placement, record: NodeRecord): void {
    if (placement.finder !== record) return;
    placement.finder = undefined;
    this.placements.remove(placement);
  }
}
