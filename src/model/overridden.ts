import type { Object3D, Quaternion, Vector3 } from 'three/webgpu';

/** The properties of a model's object that a `<scene-node>` can override. */
export interface Overridable {
  position: Vector3;
  quaternion: Quaternion;
  scale: Vector3;
  visible: boolean;
}

/** What lies beneath the overrides of one object. */
export interface BaseValues extends Partial<Overridable> {
  /** Of only the morph targets that are overridden, by their index. */
  morphWeights?: Record<number, number>;
}

/** The values that lie beneath an object's overrides, and return when those are removed. */
export const overridden = new WeakMap<Object3D, BaseValues>();

/**
 * The values beneath those that a `<scene-node>` has overridden on an object. Code that animates a model
 * writes to one of these where there is one, and to the object's own otherwise.
 */
export function baseValuesOf(object: Object3D): BaseValues | undefined {
  return overridden.get(object);
}
