import type { NodeTree, TreeNode } from './node-tree.js';

/** The nodes that the `<scene-node>`s and `<scene-hook>`s directly inside an element can name. */
export class NodeScope {
  /** Undefined while there is no model. */
  tree?: NodeTree;
  /** Only the nodes below this one count. Undefined for the whole model, its root included. */
  base?: TreeNode;
  readonly listeners = new Set<() => void>();

  set(tree: NodeTree | undefined, base?: TreeNode): void {
    if (tree === this.tree && base === this.base) return;
    this.tree = tree;
    this.base = base;
    for (const changed of [...this.listeners]) changed();
  }
}

/** The scope that each model, node and hook offers to its children. */
export const scopes = new WeakMap<Element, NodeScope>();

/** The node that an element was made for. Its name alone may fit several. */
export const madeFor = new WeakMap<Element, TreeNode>();

/** Marks made elements, so that a copy of the markup around them can drop their copies. */
export const MADE_ATTRIBUTE = 'generated';

/** Ties a `<scene-node>`, by default a new one, to a node. It binds once it is inside the model. */
export function makeElement(
  node: TreeNode,
  element = document.createElement('scene-node'),
): HTMLElementTagNameMap['scene-node'] {
  madeFor.set(element, node);
  element.setAttribute('name', node.authored.name);
  element.setAttribute(MADE_ATTRIBUTE, '');
  return element;
}
