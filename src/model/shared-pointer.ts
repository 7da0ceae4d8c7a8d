import type { TreeNode } from './node-tree.js';

const TYPES = [
  'click',
  'dblclick',
  'contextmenu',
  ...['down', 'up', 'move', 'over', 'out', 'enter', 'leave'].map((name) => `pointer${name}`),
];

const nodes = new WeakMap<EventTarget, TreeNode>();
const copies = new WeakSet<Event>();

/** Fires a copy that bubbles only through the ancestors that the original does not reach. */
function fireCopy(event: Event, target: HTMLElement, reached: EventTarget[]): void {
  const { isTrusted, ...details } = event;
  const copy = Object.assign(new PointerEvent(event.type, event), details);
  let top = target;
  while (top.parentElement && !reached.includes(top.parentElement)) top = top.parentElement;
  const stop = (): void => copy.stopPropagation();
  copies.add(copy);
  top.addEventListener(event.type, stop);
  if (!target.dispatchEvent(copy)) event.preventDefault();
  top.removeEventListener(event.type, stop);
}

function passOn(event: Event): void {
  const element = event.currentTarget as HTMLElement;
  const elements = nodes.get(element)?.elements ?? [];
  if (copies.has(event) || !('point' in event) || !elements.includes(element)) return;
  const reached = event.composedPath();
  // Of the node's elements on the event's way, only the first passes it on.
  if (reached.find((target) => elements.includes(target as HTMLElement)) !== element) return;
  for (const other of [...elements]) if (!reached.includes(other)) fireCopy(event, other, reached);
}

/** A hit goes to one element. Where several are bound to a node, this lets the others hear of it too. */
export function sharePointerEvents(node: TreeNode): void {
  for (const element of node.elements) {
    nodes.set(element, node);
    for (const type of TYPES) element.addEventListener(type, passOn);
  }
}
