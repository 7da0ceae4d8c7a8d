import type { Color, Object3D, Vector3 } from 'three/webgpu';
import { setElementOf } from '../core/element-node.js';
import type { Marks } from '../core/inherited.js';
import { madeFor } from './node-scope.js';
import type { TreeNode } from './node-tree.js';
import { type Overridable, overridden } from './overridden.js';
import { setNodeColor } from './node-colors.js';

/** What one `<scene-node>` asks of its node. Undefined leaves a value as authored. */
export interface Overrides extends Partial<Overridable> {
  color?: Color;
  layerMask?: number;
  marks?: Marks;
}

const wishes = new WeakMap<Element, Overrides>();

function override(object: Object3D, key: keyof Overridable, value: Overrides[typeof key]): void {
  const beneath = overridden.get(object) ?? {};
  const next = value ?? beneath[key];
  if (next === undefined) return;
  overridden.set(object, beneath);
  if (value === undefined) beneath[key] = undefined;
  else if (key === 'visible') beneath.visible ??= object.visible;
  else beneath[key as 'position'] ??= (object[key] as Vector3).clone();
  if (key === 'visible') object.visible = next as boolean;
  else (object[key] as Vector3).copy(next as Vector3);
}

function apply(node: TreeNode, keys: (keyof Overrides)[]): void {
  const { object3D } = node.authored;
  for (const key of keys) {
    const value = node.elements.map((element) => wishes.get(element)?.[key]).find((one) => one !== undefined);
    if (key === 'color') setNodeColor(node, value as Color | undefined);
    else if (key === 'layerMask' || key === 'marks') Object.assign(object3D, { [key]: value });
    else override(object3D, key, value as Overrides[typeof key]);
  }
  node.tree.controller.objectChanged();
}

function keysOf(element: Element): (keyof Overrides)[] {
  return Object.keys(wishes.get(element) ?? {}) as (keyof Overrides)[];
}

/** Notes what an element asks for, and applies it if the element is bound. */
export function wish(element: Element, node: TreeNode | undefined, overrides: Overrides): void {
  wishes.set(element, { ...wishes.get(element), ...overrides });
  if (node) apply(node, Object.keys(overrides) as (keyof Overrides)[]);
}

/** Elements that the page wrote come before made ones, and then document order counts. */
function byRank(a: Element, b: Element): number {
  const later = a.compareDocumentPosition(b) & Node.DOCUMENT_POSITION_PRECEDING;
  return Number(madeFor.has(a)) - Number(madeFor.has(b)) || (later ? 1 : -1);
}

/** Adds an element to those that answer for a node, or takes it out. */
export function setBound(element: HTMLElement, node: TreeNode, bound: boolean): void {
  const { elements } = node;
  if (bound) elements.push(element);
  else elements.splice(elements.indexOf(element), 1);
  setElementOf(node.authored.object3D, elements.sort(byRank).at(0));
  apply(node, keysOf(element));
}
