import { quote } from '../utils/errors.js';
import { type NodeTree, pathOf, type TreeNode } from './node-tree.js';
import { findNode, nodesWithin } from './find-nodes.js';

const SUGGESTIONS = 3;
const LISTED = 8;
/** Longer names are compared by their start, which bounds the work. */
const COMPARED_LENGTH = 64;

/** Without what is most often got wrong: case, and the marks between words. */
function simplify(name: string): string {
  return name
    .normalize()
    .toLowerCase()
    .replace(/[\s._-]/g, '')
    .slice(0, COMPARED_LENGTH);
}

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++)
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + (a[i] === b[j] ? 0 : 1)));
    row = next;
  }
  return row[b.length];
}

/** The names, or for a path the paths, of the nodes that were most likely meant. */
function nearNames(nodes: readonly TreeNode[], name: string): string[] {
  const isPath = name.includes('/');
  const wanted = simplify(name.slice(name.lastIndexOf('/') + 1));
  const limit = Math.max(2, wanted.length / 3);
  const distances = new Map<string, number>();
  for (const node of nodes) {
    const candidate = simplify(node.authored.name);
    const label = isPath ? pathOf(node) : node.authored.name;
    if (!candidate || !label || distances.has(label)) continue;
    const distance = editDistance(wanted, candidate);
    if (distance <= limit || (wanted && candidate.includes(wanted))) distances.set(label, distance);
  }
  return [...distances]
    .sort((a, b) => a[1] - b[1])
    .slice(0, SUGGESTIONS)
    .map(([label]) => label);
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
  const names = [...new Set(nodes.map(({ authored }) => authored.name))].filter(Boolean);
  const more = names.length > LISTED ? ` and ${names.length - LISTED} more` : '';
  const listing =
    names.length > 0
      ? `The names there are ${names.slice(0, LISTED).map(quote).join(', ')}${more}.`
      : 'No node there has a name.';
  if (name === null) return `needs the name of a node ${where}. ${listing}`;

  let count = 0;
  while (count < index && findNode(tree, base, name, count)) count++;
  if (count > 0) return `cannot use index="${index}" with ${quote(name)}. It accepts 0 to ${count - 1}.`;

  const near = nearNames(nodes, name);
  const hint = near.length > 0 ? `Did you mean ${near.map(quote).join(' or ')}?` : listing;
  return `found no node named ${quote(name)} ${where}. ${hint}`;
}
