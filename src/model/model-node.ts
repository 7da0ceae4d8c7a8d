import type { Object3D } from 'three/webgpu';

/** A named part of a model, as its author sees it. */
export interface AuthoredNode {
  readonly name: string;
  /** Holds the node's own meshes, or is its only one, and the objects of its children. */
  readonly object3D: Object3D;
  readonly extras: Record<string, unknown>;
  readonly children: readonly AuthoredNode[];
}

/** A part of a loaded model, as a hook gets it. */
export interface ModelNode {
  /** The name as authored; empty when it has none. */
  readonly name: string;
  /** The names from the top of the model down to it, such as `Car/Door`; empty for the root. */
  readonly path: string;
  /** Whether it is the scene itself. */
  readonly isRoot: boolean;
  /** Its custom properties. They are this tag's own copy. */
  readonly extras: Record<string, unknown>;
  /** Its three.js object. */
  readonly object3D: Object3D;
  /** Its `<scene-node>`, made on first use. */
  element(): HTMLElementTagNameMap['scene-node'];
}

/** Runs once for each node of each load. */
export type ModelHook = (node: ModelNode) => unknown;
