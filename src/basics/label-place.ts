import { type Box3, type Object3D, Vector3 } from 'three/webgpu';
import { boundsOf, type Frame } from '../base.js';

/** Measured once in each frame, however many labels a parent has. */
const measured = new WeakMap<Frame, Map<Object3D, Box3 | undefined>>();
const corner = new Vector3();

function boundsIn(frame: Frame, parent: Object3D): Box3 | undefined {
  const boxes = measured.get(frame) ?? new Map<Object3D, Box3 | undefined>();
  measured.set(frame, boxes);
  if (!boxes.has(parent)) {
    const content = boundsOf(parent);
    // Scenery counts only where there is nothing else, as in an empty grid.
    boxes.set(parent, content?.isEmpty() ? boundsOf(parent, { scenery: true }) : content);
  }
  return boxes.get(parent);
}

/** Writes the world point of a label's node, with its parent's origin moved to a place in the parent's bounds. */
export function placeOf(
  { matrixWorld, parent }: Object3D,
  place: 'origin' | 'center' | 'top' | 'bottom',
  frame: Frame,
  target: Vector3,
): Vector3 {
  target.setFromMatrixPosition(matrixWorld);
  if (place === 'origin' || !parent) return target;
  const box = boundsIn(frame, parent);
  if (!box || box.isEmpty()) return target;
  target.sub(corner.setFromMatrixPosition(parent.matrixWorld));
  box.getCenter(corner);
  if (place !== 'center') corner.y = place === 'top' ? box.max.y : box.min.y;
  return target.add(corner);
}
