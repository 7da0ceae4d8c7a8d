import { type NodeScope, scopes } from './node-scope.js';
import { findParent } from '../core/scene-tree.js';

export const MISPLACED = 'does nothing here. It belongs inside a <gltf-scene> or an <obj-mesh>.';

/** Keeps an element in touch with the nodes that its parent offers. */
export class ScopeLink {
  scope?: NodeScope;
  readonly #element: HTMLElement & { warn(message: string): void };
  readonly #changed: () => void;
  #check?: ReturnType<typeof setTimeout>;

  constructor(element: HTMLElement & { warn(message: string): void }, changed: () => void) {
    this.#element = element;
    this.#changed = changed;
  }

  /** Call when the element's scene parent has changed. */
  follow(parent: HTMLElement | undefined, previous: HTMLElement | undefined): void {
    // It has left the page together with its model, and the two may be back in a moment.
    if (!parent && previous && !previous.isConnected) return;
    this.join(parent && scopes.get(parent));
    clearTimeout(this.#check);
    if (!parent || this.scope) return;
    // Checked later, because the model around it may not be defined yet.
    this.#check = setTimeout(() => {
      const element = this.#element;
      if (element.isConnected && !findParent(element).undecided) element.warn(MISPLACED);
    });
  }

  join(scope: NodeScope | undefined): void {
    if (scope === this.scope) return;
    this.scope?.listeners.delete(this.#changed);
    this.scope = scope;
    scope?.listeners.add(this.#changed);
    this.#changed();
  }
}
