import { PlacementController } from '../core/placement-controller.js';
import { SceneController } from '../core/scene-controller.js';
import { findParent } from '../core/scene-tree.js';
import type { ViewChildElement } from '../core/view-child-element.js';
import { type NodeScope, scopes } from './node-scope.js';

/** Keeps an element in touch with the nodes that its parent offers, and warns when that offers none. */
export class ScopeController extends SceneController {
  scope?: NodeScope;
  readonly #changed: () => void;

  constructor(host: ViewChildElement, changed: () => void) {
    super(host);
    this.#changed = changed;
    new PlacementController(host, () =>
      // The model around it may not be defined yet.
      (this.sceneParent && this.scope) || findParent(host).undecided
        ? undefined
        : 'does nothing here. It belongs inside a <gltf-scene> or an <obj-mesh>.',
    );
  }

  override hostParentChanged(previous: HTMLElement | undefined): void {
    const parent = this.sceneParent;
    // It has left the page together with its model, and the two may be back in a moment.
    if (!parent && previous && !previous.isConnected) return;
    this.#join(parent && scopes.get(parent));
  }

  override hostReleased(): void {
    this.#join(undefined);
  }

  #join(scope: NodeScope | undefined): void {
    if (scope === this.scope) return;
    this.scope?.listeners.delete(this.#changed);
    this.scope = scope;
    scope?.listeners.add(this.#changed);
    this.#changed();
  }
}
