import { quote } from '../utils/errors.js';
import { listNames, nearNames, suggestNames } from '../utils/near-names.js';
import { type NodeTree, pathOf, type TreeNode } from './node-tree.js';
import { findNode, nodesWithin } from './find-nodes.js';

/** The names, or for a path the paths, of the nodes that were most likely meant. */
function nearNodes(nodes: readonly TreeNode[], name: string): string[] {
  const labelOf = (node: TreeNode): string => (name.includes('/') ? pathOf(node) : node.authored.name);
  const candidates = nodes.map((node) => [node.authored.name, labelOf(node)] as const);
  return nearNames(name.slice(name.lastIndexOf('/') + 1), candidates);
}

/** Says why a name binds to nothing, and what might have been meant. */
export function describeUnknownName(
  tree: NodeTree,
  base: TreeNode | undefined,
  name: string | null,
  index: number,
): string {
  const nodes = nodesWithin(tree, base);
  const where = base ? `inside ${quote(base.authored.name)}` : 'in the model';
  const names = nodes.map(({ authored }) => authored.name);
  if (name === null) return `needs the name of a node ${where}. ${listNames(names, 'node')}`;

  let count = 0;
  while (count < index && findNode(tree, base, name, count)) count++;
  if (count > 0) return `cannot use index="${index}" with ${quote(name)}. It accepts 0 to ${count - 1}.`;

  const hint = suggestNames(name, names, 'node', nearNodes(nodes, name));
  return `found no node named ${quote(name)} ${where}. ${hint}`;
}
