import { patternToRegExp } from '../utils/name-pattern.js';
import type { NodeTree, TreeNode } from './node-tree.js';

/** For each tree, and each number of path segments, its nodes by the end of their path. */
const indexes = new WeakMap<NodeTree, Map<string | undefined, TreeNode[]>[]>();

const segmentsOf = (name: string): number => name.split('/').length;

/**
 * The end of a node's path that has this many segments, if one starts at a node: names may hold slashes.
 * Normalised, because an accented letter has two spellings and tools differ in which they write.
 */
function tailOf({ authored, parent }: TreeNode, segments: number): string | undefined {
  const name = authored.name.normalize();
  const missing = segments - segmentsOf(name);
  if (missing === 0) return name;
  const above = missing > 0 && parent ? tailOf(parent, missing) : undefined;
  return above === undefined ? undefined : `${above}/${name}`;
}

/** The nodes that a name or a path can mean: those below `base`, or all. */
export function nodesWithin(tree: NodeTree, base: TreeNode | undefined): readonly TreeNode[] {
  return base ? tree.nodes.slice(base.order + 1, base.end) : tree.nodes;
}

/** The node with this name or path. Among several, `index` counts in file order, with the root last. */
export function findNode(
  tree: NodeTree,
  base: TreeNode | undefined,
  name: string,
  index: number,
): TreeNode | undefined {
  const segments = segmentsOf(name);
  const bySegments = indexes.get(tree) ?? [];
  indexes.set(tree, bySegments);
  if (!bySegments[segments]) {
    const byTail = (bySegments[segments] = new Map());
    for (const node of tree.nodes) {
      const tail = tailOf(node, segments);
      if (!byTail.get(tail)?.push(node)) byTail.set(tail, [node]);
    }
  }
  const named = bySegments[segments].get(name.normalize()) ?? [];
  const { order, end } = base ?? tree.nodes[0];
  // A binary search, since each of 10,000 cards may look for its own `Face`.
  let first = 0;
  for (let last = named.length; first < last;) {
    const middle = (first + last) >> 1;
    if (named[middle].order > order) last = middle;
    else first = middle + 1;
  }
  const found = named.at(first + index);
  if (found) return found.order < end ? found : undefined;
  return !base && first > 0 && first + index === named.length ? named[0] : undefined;
}

/** The nodes whose name, or end of path, fits a pattern with `*` and `?`. */
export function matchNodes(tree: NodeTree, base: TreeNode | undefined, pattern: string): TreeNode[] {
  const expression = patternToRegExp(pattern);
  const segments = segmentsOf(pattern);
  const fits = (text: string | undefined): boolean => text !== undefined && expression.test(text);
  return nodesWithin(tree, base).filter(
    (node) => fits(node.authored.name.normalize()) || (segments > 1 && fits(tailOf(node, segments))),
  );
}
