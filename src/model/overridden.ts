import type { Object3D, Quaternion, Vector3 } from 'three/webgpu';

/** The properties of a model's object that a `<scene-node>` can override. */
export interface Overridable {
  position: Vector3;
  quaternion: Quaternion;
  scale: Vector3;
  visible: boolean;
}

/**
 * The values that lie beneath an object's overrides, and return when those are removed.
 * Animation writes to these in place of the object's own.
 */
export const overridden = new WeakMap<Object3D, Partial<Overridable>>();
