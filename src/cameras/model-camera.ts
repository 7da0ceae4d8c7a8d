import type { Object3D, OrthographicCamera, PerspectiveCamera } from 'three/webgpu';
import { ElementNode } from '../base.js';
import type { Lens } from './rigs/placed-rig.js';

export type ModelCamera = PerspectiveCamera | OrthographicCamera;

/** The far plane that three's glTF loader gives a camera which has none. */
const ENDLESS = 2e6;

function isCamera(object: Object3D): object is ModelCamera {
  return 'isPerspectiveCamera' in object || 'isOrthographicCamera' in object;
}

/** The camera of a model's node. A node that also has a mesh or a light holds it as a child in its own place. */
export function cameraOfNode(node: Object3D): ModelCamera | undefined {
  if (node instanceof ElementNode) return undefined;
  const isInPlace = ({ position, quaternion }: Object3D): boolean =>
    position.lengthSq() === 0 && Math.abs(quaternion.w) === 1;
  return isCamera(node) ? node : node.children.filter(isCamera).find(isInPlace);
}

/**
 * The world units in one of the model's, as `fit` and the elements around it make them. glTF says that the
 * scales of the nodes inside a file do not change a lens.
 */
function scaleOfModel(object: Object3D): number {
  const { parent } = object;
  return parent && !(parent instanceof ElementNode)
    ? scaleOfModel(parent)
    : object.matrixWorld.getMaxScaleOnAxis() || 1;
}

/** A camera's lens as it now is. The world matrices of its ancestors must be current. */
export function lensOf(camera: ModelCamera): Lens & { fov?: number } {
  const scale = scaleOfModel(camera);
  const planes: Lens = {
    near: camera.near * scale,
    far: camera.far === ENDLESS ? 'auto' : camera.far * scale || 'auto',
  };
  return 'isPerspectiveCamera' in camera
    ? { ...planes, fov: camera.getEffectiveFOV() }
    : { ...planes, halfHeight: (Math.abs(camera.top - camera.bottom) / 2 / camera.zoom) * scale };
}
