import type { Mesh, Object3D } from 'three/webgpu';
import { ElementNode } from '../core/element-node.js';
import { quote } from '../utils/errors.js';
import type { TreeNode } from './node-tree.js';
import { overridden } from './overridden.js';

type Weights = Record<string, number>;
type Morphed = Object3D & Pick<Mesh, 'morphTargetDictionary'> & { morphTargetInfluences: number[] };
type MorphElement = HTMLElementTagNameMap['scene-node'];

/** The most names that a warning lists. A face rig has 52. */
const LISTED = 60;

const meshesByNode = new WeakMap<TreeNode, Morphed[]>();
/** What each element last warned of, so that a weight which changes in every frame does not repeat it. */
const reported = new WeakMap<Element, { node: TreeNode; names: string }>();

/** The meshes with morph targets that a node draws itself, without those of child nodes and child elements. */
function ownMeshes(node: TreeNode): Morphed[] {
  let meshes = meshesByNode.get(node);
  if (!meshes) {
    const others = new Set(node.authored.children.map((child) => child.object3D));
    const within = (object: Object3D): Object3D[] =>
      others.has(object) || object instanceof ElementNode ? [] : [object, ...object.children.flatMap(within)];
    meshes = within(node.authored.object3D).filter((object): object is Morphed =>
      Boolean((object as Mesh).morphTargetInfluences),
    );
    meshesByNode.set(node, meshes);
  }
  return meshes;
}

function nodesFrom({ tree, order, end }: TreeNode): TreeNode[] {
  return tree.nodes.slice(order, end);
}

/** The target with this name, or else with this index. */
function indexOf(
  { morphTargetDictionary: names = {}, morphTargetInfluences }: Morphed,
  name: string,
): number | undefined {
  const key = Object.hasOwn(names, name)
    ? name
    : Object.keys(names).find((one) => one.normalize() === name.normalize());
  if (key !== undefined) return names[key];
  return /^\d+$/.test(name) && Number(name) < morphTargetInfluences.length ? Number(name) : undefined;
}

/** What the elements of a node and of those above it ask for. The first has the last word. */
function wishesAt(node: TreeNode | undefined): Weights[] {
  const wishes: Weights[] = [];
  for (; node; node = node.parent)
    for (const { morph } of node.elements as MorphElement[]) if (morph) wishes.push(morph);
  return wishes;
}

function override(mesh: Morphed, wishes: Weights[]): void {
  const weights = mesh.morphTargetInfluences;
  const base = overridden.get(mesh) ?? {};
  const beneath: Record<number, number> = {};
  Object.assign(weights, base.morphWeights);
  for (const [name, weight] of wishes.flatMap((wish) => Object.entries(wish))) {
    const index = indexOf(mesh, name);
    if (index === undefined || index in beneath) continue;
    beneath[index] = weights[index];
    weights[index] = weight;
  }
  overridden.set(mesh, Object.assign(base, { morphWeights: beneath }));
}

/** Gives the meshes at and below a node the weights that `<scene-node>`s now ask for. */
export function applyMorphs(top: TreeNode): void {
  for (const node of nodesFrom(top)) for (const mesh of ownMeshes(node)) override(mesh, wishesAt(node));
  top.tree.controller.objectChanged();
}

function listed(names: string[]): string {
  const more = names.length > LISTED ? ` and ${names.length - LISTED} more` : '';
  return names.slice(0, LISTED).map(quote).join(', ') + more;
}

/** Warns of the names in an element's `morph` that no mesh at or below its node has. */
export function checkMorphNames(element: MorphElement, node: TreeNode): void {
  // While another model loads, the names are meant for that one.
  if (!node.elements.includes(element) || !Reflect.get(node.tree.controller.element, 'hooked')) return;
  const meshes = nodesFrom(node).flatMap(ownMeshes);
  const isUnknown = (name: string): boolean => meshes.every((mesh) => indexOf(mesh, name) === undefined);
  const names = listed(Object.keys(element.morph ?? {}).filter(isUnknown));
  const last = reported.get(element);
  reported.set(element, { node, names });
  if (!names || (last?.node === node && last.names === names)) return;
  const real = [...new Set(meshes.flatMap((mesh) => Object.keys(mesh.morphTargetDictionary ?? {})))];
  const hint = real.length > 0 ? `The targets there are ${listed(real)}` : 'It has none';
  element.warn(`found no morph target named ${names} in ${quote(node.authored.name)}. ${hint}.`);
}
