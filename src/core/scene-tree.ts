import type { Object3D } from 'three/webgpu';
import { isElement, isShadowRoot } from '../utils/dom.js';
import type { ViewContext } from './view-context.js';

/** What an element offers to the scene elements inside it. */
export interface SceneParent {
  readonly element: HTMLElement;
  viewContext: ViewContext | undefined;
  /** Where the children's nodes go. */
  anchor: Object3D;
  /** What the element shows and moves: its node, or the part of a model that it stands for. */
  object: Object3D;
  /** Made on first use, because most elements have no children. */
  children?: Set<SceneChild>;
}

export interface SceneChild {
  /** Looks for its parent again. */
  relink(): void;
}

export interface ParentSearch {
  parent?: SceneParent;
  /** Whether an ancestor that is not defined or rendered yet might still turn out to be one. */
  undecided: boolean;
}

const parents = new WeakMap<Node, SceneParent>();
/** `assignedSlot` is null for closed shadow roots, so the ones that hold a parent are noted here. */
const closedSlots = new WeakMap<Node, HTMLSlotElement>();
const watchedRoots = new WeakSet<ShadowRoot>();
const awaitedTags = new Set<string>();
/** Children with something between them and their parent, which can change without their moving. */
const indirectChildren = new Set<SceneChild>();
let relinkQueued = false;

export function registerParent(parent: SceneParent): void {
  parents.set(parent.element, parent);
}

/** What an element offers to its children, if it is a scene parent. */
export function parentOffer(element: Element): SceneParent | undefined {
  return parents.get(element);
}

function slotOf(node: Node): HTMLSlotElement | null {
  const noted = closedSlots.get(node);
  return noted?.assignedNodes().includes(node) ? noted : ((node as Element).assignedSlot ?? null);
}

/** Finds the nearest scene parent through wrappers, slots and shadow roots. */
export function findParent(element: Element): ParentSearch {
  let undecided = false;
  let node: Node | null = element;
  while (node) {
    const container: Node | null = isShadowRoot(node) ? node.host : node.parentNode;
    const parent = container && parents.get(container);
    if (parent) return { parent, undecided };
    const slot: HTMLSlotElement | null = slotOf(node);
    if (!slot && isElement(container) && container.localName.includes('-')) {
      const undefinedYet = !container.matches(':defined');
      if (undefinedYet) relinkWhenDefined(container.localName);
      undecided ||= undefinedYet || (container.shadowRoot !== null && node !== container.shadowRoot);
    }
    node = slot ?? container;
  }
  return { undecided };
}

export function setIndirect(child: SceneChild, indirect: boolean): void {
  if (indirect) indirectChildren.add(child);
  else indirectChildren.delete(child);
}

/** A parent inside a shadow root may gain and lose children through that root's slots. */
export function watchSlotsAround(element: Element): void {
  const root = element.getRootNode();
  if (!isShadowRoot(root)) return;
  if (!watchedRoots.has(root)) {
    watchedRoots.add(root);
    root.addEventListener('slotchange', (event) => noteSlot(event.target as HTMLSlotElement, root));
  }
  if (element.firstElementChild) for (const slot of element.querySelectorAll('slot')) noteSlot(slot, root);
}

function noteSlot(slot: HTMLSlotElement, root: ShadowRoot): void {
  if (root.mode === 'closed') for (const node of slot.assignedNodes()) closedSlots.set(node, slot);
  queueRelink();
}

function relinkWhenDefined(tag: string): void {
  if (awaitedTags.has(tag)) return;
  awaitedTags.add(tag);
  void customElements.whenDefined(tag).then(queueRelink);
}

function queueRelink(): void {
  if (relinkQueued) return;
  relinkQueued = true;
  queueMicrotask(() => {
    relinkQueued = false;
    for (const child of [...indirectChildren]) child.relink();
  });
}
