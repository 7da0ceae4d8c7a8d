import { Box3, type Object3D } from 'three/webgpu';
import { worldBounds } from './object-bounds.js';

const part = new Box3();

/**
 * The world box of what is shown below an object, on the layers of a mask. World matrices must be
 * current. Scenery such as a grid counts only on request, and what is below `skip` never.
 */
export function contentBox(root: Object3D, layers: number, skip: Object3D, scenery = false): Box3 {
  const box = new Box3();
  const visit = (object: Object3D): void => {
    if (!object.visible || object === skip) return;
    const counts = object.layers.mask & layers && (scenery || object.userData.framed !== false);
    if (counts && worldBounds(object, part)) box.union(part);
    object.children.forEach(visit);
  };
  visit(root);
  return box;
}
