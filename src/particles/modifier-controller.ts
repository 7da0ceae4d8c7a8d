import type { PropertyValues } from 'lit';
import type { Object3D } from 'three/webgpu';
import { SceneElement } from '../base.js';

/** What an effect offers to the forces, colliders and effects inside it. */
export interface PartOwner {
  /** Says that a part has come or changed, or with `false` that it has gone. */
  notePart(part: HTMLElement, present?: boolean): void;
}

export function ownerOf(element: HTMLElement | undefined): PartOwner | undefined {
  return element && 'notePart' in element ? (element as PartOwner) : undefined;
}

/** A tag that acts on the particles of the effect around it. `hidden` turns it off. */
export class EffectPart extends SceneElement {
  /** @internal */
  get placement(): Object3D {
    return this.node;
  }

  protected override update(changed: PropertyValues<this>): void {
    super.update(changed);
    ownerOf(this.sceneParent)?.notePart(this);
  }

  protected override parentChanged(previous: HTMLElement | undefined): void {
    super.parentChanged(previous);
    const owner = ownerOf(this.sceneParent);
    ownerOf(previous)?.notePart(this, false);
    owner?.notePart(this);
    if (owner || !this.sceneParent) return;
    // Checked later, because the effect may not be defined yet.
    clearTimeout(this.#check);
    this.#check = setTimeout(() => {
      const awaitsEffect = this.closest('particle-effect:not(:defined)');
      if (this.sceneParent && !ownerOf(this.sceneParent) && !awaitsEffect) this.misplaced();
    });
  }

  protected override misplaced(): void {
    this.warn('does nothing here. It belongs directly inside a <particle-effect>.');
  }

  #check?: ReturnType<typeof setTimeout>;
}
