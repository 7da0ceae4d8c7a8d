import type { Object3D } from 'three/webgpu';
import { AssetElement } from './asset-element.js';

/** A named part of a model, as its author sees it. */
export interface AuthoredNode {
  readonly name: string;
  readonly object3D: Object3D;
  readonly extras: Record<string, unknown>;
  readonly children: readonly AuthoredNode[];
}

/** An element that shows a model with named parts. */
export abstract class ModelElement<Asset = unknown> extends AssetElement<Asset> {
  #root?: AuthoredNode;

  /** Shows this element's own copy of a model in place of the last one. Call it from `show`. */
  protected present(root: AuthoredNode | undefined): void {
    this.#root?.object3D.removeFromParent();
    this.#root = root;
    if (root) this.node.add(root.object3D);
    this.invalidate();
  }
}
