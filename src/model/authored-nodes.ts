import type { Object3D } from 'three/webgpu';
import type { AuthoredNode } from './model-node.js';

const unauthored = new WeakSet<Object3D>();

/** Marks an object that the kit made to draw a node, and that hooks therefore do not see. */
export function markUnauthored<T extends Object3D>(object: T): T {
  unauthored.add(object);
  return object;
}

export function isUnauthored(object: Object3D): boolean {
  return unauthored.has(object);
}

/** A tree of three.js objects as the named nodes of a model. Their `userData` is their `extras`. */
export function authoredNodeOf(object3D: Object3D): AuthoredNode {
  const children = object3D.children.filter((child) => !isUnauthored(child)).map(authoredNodeOf);
  // Some of three's loaders give a node without a name null.
  return { name: object3D.name ?? '', object3D, extras: object3D.userData, children };
}
