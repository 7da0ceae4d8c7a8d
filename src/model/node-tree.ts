import type { ModelController } from './model-controller.js';
import type { AuthoredNode } from './model-node.js';

/** An authored node with its place in the model. */
export interface TreeNode {
  readonly authored: AuthoredNode;
  readonly tree: NodeTree;
  readonly parent: TreeNode | undefined;
  /** The nodes below it are those after `order` and before `end`, in `tree.nodes`. */
  readonly order: number;
  end: number;
  /** The `<scene-node>`s that are bound to it. The first has the last word. */
  readonly elements: HTMLElement[];
}

/** The nodes of one load of one element. Most models are never asked for them, so they are listed late. */
export class NodeTree {
  #nodes?: TreeNode[];

  constructor(
    readonly root: AuthoredNode,
    readonly controller: ModelController,
  ) {}

  /** In file order, each before its children, the root first. */
  get nodes(): readonly TreeNode[] {
    if (this.#nodes) return this.#nodes;
    const nodes: TreeNode[] = [];
    const add = (authored: AuthoredNode, parent?: TreeNode): void => {
      const node: TreeNode = { authored, tree: this, parent, order: nodes.length, end: 0, elements: [] };
      nodes.push(node);
      for (const child of authored.children) add(child, node);
      node.end = nodes.length;
    };
    add(this.root);
    return (this.#nodes = nodes);
  }
}

export function pathOf({ parent, authored }: TreeNode): string {
  if (!parent) return '';
  return parent.parent ? `${pathOf(parent)}/${authored.name}` : authored.name;
}
