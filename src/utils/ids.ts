import { isShadowRoot } from './dom.js';

interface Watch {
  readonly observer: MutationObserver;
  readonly listeners: Set<() => void>;
}

const watches = new WeakMap<Node, Watch>();

/** A node's own tree, and then those around it. */
function rootsFrom(node: Node): Node[] {
  const root = node.getRootNode();
  return isShadowRoot(root) ? [root, ...rootsFrom(root.host)] : [root];
}

/** The element with an id in a node's own tree, or else in the trees around that. */
export function findById(from: Node, id: string): Element | null {
  for (const root of rootsFrom(from)) {
    const found = (root as Partial<Document>).getElementById?.(id);
    if (found) return found;
  }
  return null;
}

function watchRoot(root: Node, changed: () => void): () => void {
  let watch = watches.get(root);
  if (!watch) {
    const listeners = new Set<() => void>();
    const observer = new MutationObserver(() => [...listeners].forEach((listener) => listener()));
    observer.observe(root, { subtree: true, childList: true, attributeFilter: ['id'] });
    watches.set(root, (watch = { observer, listeners }));
  }
  const { observer, listeners } = watch;
  listeners.add(changed);
  return () => {
    if (!listeners.delete(changed) || listeners.size > 0) return;
    observer.disconnect();
    watches.delete(root);
  };
}

/** Calls back whenever `findById` may have another answer. Returns a way to stop. */
export function watchIds(from: Node, changed: () => void): () => void {
  const stops = rootsFrom(from).map((root) => watchRoot(root, changed));
  return () => stops.forEach((stop) => stop());
}
