import type { Object3D } from 'three/webgpu';

/** Whether an object and all its ancestors are visible. */
export function isShown(object: Object3D): boolean {
  return object.visible && (!object.parent || isShown(object.parent));
}
