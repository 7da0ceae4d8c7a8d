import type { Object3D } from 'three/webgpu';
import { PlacementController, SceneController, type SceneElement } from '../base.js';
import { isEffect } from './effect-attributes.js';

/**
 * The controller of a force or a collider. It updates the `<particle-effect>` around the tag when the
 * tag is added, changed or removed, and warns when there is no such effect.
 */
export class ModifierController extends SceneController<SceneElement> {
  constructor(host: SceneElement) {
    super(host);
    new PlacementController(host, () => this.#placementProblem());
  }

  /** The effect's shaders read the tag's transform and visibility from this node in every step. */
  get object(): Object3D {
    return this.node;
  }

  override hostUpdate(): void {
    updateEffect(this.sceneParent);
  }

  override hostParentChanged(previous: HTMLElement | undefined): void {
    updateEffect(previous);
    updateEffect(this.sceneParent);
  }

  #placementProblem(): string | undefined {
    // An effect that is not defined yet becomes the parent as soon as it is.
    if (isEffect(this.sceneParent) || this.host.closest('particle-effect:not(:defined)')) return undefined;
    return 'does nothing here. It belongs directly inside a <particle-effect>.';
  }
}

function updateEffect(element: HTMLElement | undefined): void {
  if (isEffect(element)) element.requestUpdate();
}
