import type { TreeNode } from './node-tree.js';

/** The made elements that the page has removed on purpose. */
export const dismissed = new WeakSet<Element>();

/**
 * The elements that a hook has put into a parent, by node. A library that syncs the page to a server's
 * markup takes them all out at once, since that markup lacks them, and they are then put back.
 */
export class MadeElements extends Map<TreeNode, Element> {
  readonly #parent: Element;
  readonly #observer = new MutationObserver(() => this.#restore());

  constructor(parent: Element) {
    super();
    this.#parent = parent;
    this.#observer.observe(parent, { childList: true });
  }

  /** Removes the elements, and stops watching. */
  dispose(): void {
    this.#observer.disconnect();
    for (const element of this.values()) element.remove();
  }

  #restore(): void {
    const wanted = [...this.values()].filter((element) => !dismissed.has(element));
    const missing = wanted.filter((element) => !element.parentNode);
    for (const element of missing) {
      if (missing.length === wanted.length) this.#parent.append(element);
      else dismissed.add(element);
    }
  }
}
