import { Box3, type Camera, Sphere } from 'three/webgpu';
import { boundsOf, type ViewContext } from '../base.js';

/** How far in front of a camera the content on its layers is centred, and that content's radius, which is 0 for none. */
export function contentSeenBy(
  camera: Camera,
  viewContext: ViewContext | undefined,
): { distance: number; radius: number } {
  // The view keeps the box of all its content, which is quicker than a walk through the scene.
  const box =
    viewContext?.cameras.length === 1
      ? viewContext.bounds('content')
      : viewContext && boundsOf(viewContext.scene, { layers: camera.layers.mask });
  const { center, radius } = (box ?? new Box3()).getBoundingSphere(new Sphere());
  return { distance: -center.applyMatrix4(camera.matrixWorldInverse).z, radius: Math.max(0, radius) };
}
