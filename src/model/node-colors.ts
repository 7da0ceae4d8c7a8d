import type { Color, Material, Object3D } from 'three/webgpu';
import { ElementNode } from '../core/element-node.js';
import { MESHES_CHANGED } from '../core/meshes-of.js';
import { recolorableCopy } from '../utils/material-copies.js';
import type { NodeTree, TreeNode } from './node-tree.js';

type Colored = Material & { color?: Color };
/** Parts and lights have a colour of their own. Others need a material of their own to get one. */
type Paintable = Object3D & { color?: Color | null; material?: Colored };

const byTree = new WeakMap<NodeTree, NodeColors>();

/** What a node draws itself, without what its child nodes and child elements draw. */
function ownObjects({ authored }: TreeNode): Paintable[] {
  const others = new Set(authored.children.map((child) => child.object3D));
  const collect = (object: Object3D): Paintable[] => {
    if (others.has(object) || object instanceof ElementNode) return [];
    const below = object.children.flatMap(collect);
    return 'material' in object || 'color' in object ? [object as Paintable, ...below] : below;
  };
  return collect(authored.object3D);
}

/** The colours that `<scene-node>`s give to the nodes of one model. */
class NodeColors {
  readonly #colors = new Map<TreeNode, Color>();
  readonly #coats = new Map<Paintable, { beneath: unknown; applied: Color | Colored }>();
  readonly #model: HTMLElement;
  /** The event that is about to tell others of our changes. */
  #announcement?: Event;
  /** The colour of all that no `<scene-node>` colours. */
  #base?: Color;

  constructor(model: HTMLElement) {
    this.#model = model;
  }

  set(node: TreeNode, color: Color | undefined): void {
    if (color === this.#colors.get(node)) return;
    if (color) this.#colors.set(node, color);
    else this.#colors.delete(node);
    if (this.#colors.size > 0) this.#model.addEventListener(MESHES_CHANGED, this.#restyled, true);
    else this.#model.removeEventListener(MESHES_CHANGED, this.#restyled, true);
    this.#repaint(node);
    this.#announce();
  }

  setBase(tree: NodeTree, color: Color | undefined): void {
    this.#base = color;
    this.#repaint(tree.nodes[0], tree.nodes.length);
    this.#announce();
  }

  #announce(): void {
    if (this.#announcement) return;
    const event = (this.#announcement = new Event(MESHES_CHANGED));
    queueMicrotask(() => {
      this.#model.dispatchEvent(event);
      this.#announcement = undefined;
    });
  }

  /** The model has changed its own colours or materials, perhaps over ours. */
  readonly #restyled = (event: Event): void => {
    if (event.target !== this.#model || event === this.#announcement) return;
    for (const node of this.#colors.keys()) this.#repaint(node);
  };

  /** A node that draws nothing itself passes its colour on to all below it. */
  #repaint(top: TreeNode, end = ownObjects(top).length > 0 ? top.order + 1 : top.end): void {
    const passedOn = new Map<TreeNode, Color | undefined>();
    const inherited = ({ parent }: TreeNode): Color | undefined => {
      if (!parent) return undefined;
      if (!passedOn.has(parent)) {
        const color = this.#colors.get(parent);
        passedOn.set(parent, color && ownObjects(parent).length === 0 ? color : inherited(parent));
      }
      return passedOn.get(parent);
    };
    for (const node of top.tree.nodes.slice(top.order, end)) {
      for (const object of ownObjects(node))
        this.#paint(
          object,
          this.#colors.get(node) ?? ('isLight' in object ? undefined : (inherited(node) ?? this.#base)),
        );
    }
  }

  #paint(object: Paintable, color: Color | undefined): void {
    const key = 'color' in object ? 'color' : 'material';
    const coat = this.#coats.get(object);
    const current = object[key];
    const beneath = coat && coat.applied === current ? coat.beneath : current;
    let applied: Color | Colored | undefined = color?.clone();
    if (color && key === 'material' && !Array.isArray(beneath)) {
      applied = coat && coat.applied === current ? coat.applied : recolorableCopy(beneath as Colored);
      (applied as Colored).color?.copy(color);
    } else if (key === 'material') {
      applied = undefined;
    }
    if (coat && coat.applied !== applied && 'dispose' in coat.applied) coat.applied.dispose();
    if (applied) this.#coats.set(object, { beneath, applied });
    else this.#coats.delete(object);
    if (applied || coat) Reflect.set(object, key, applied ?? beneath);
  }
}

/** Made only when there is a colour to give, since most models get none. */
function colorsOf(tree: NodeTree, needed: boolean): NodeColors | undefined {
  if (needed && !byTree.has(tree)) byTree.set(tree, new NodeColors(tree.controller.element));
  return byTree.get(tree);
}

/** Gives a node a colour in place of that of its materials, or takes that away. */
export function setNodeColor(node: TreeNode, color: Color | undefined): void {
  colorsOf(node.tree, color !== undefined)?.set(node, color);
}

/** The same for a whole model. The colours of its nodes win over this one. */
export function setModelColor(tree: NodeTree, color: Color | undefined): void {
  colorsOf(tree, color !== undefined)?.setBase(tree, color);
}
