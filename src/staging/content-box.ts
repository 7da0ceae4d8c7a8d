import { Box3, Matrix4, type Mesh, type Object3D, Vector3 } from 'three/webgpu';
import { boundsOf } from '../base.js';

/** A box that is lower than this share of its width is a floor. */
const FLAT = 1e-4;

const matrix = new Matrix4();
const vertex = new Vector3();
const objectBox = new Box3();

/** Whether each axis stays parallel to one, so that a box stays tight. */
function isAligned({ elements }: Matrix4): boolean {
  return [0, 4, 8].every((at) => {
    const [x, y, z] = [Math.abs(elements[at]), Math.abs(elements[at + 1]), Math.abs(elements[at + 2])];
    return x + y + z <= Math.max(x, y, z) * 1.001;
  });
}

function measure(object: Object3D, worldBox: Box3, space: Matrix4): Box3 {
  const { geometry, morphTargetInfluences } = object as Partial<Mesh>;
  // An object with a box of its own is not where its vertices say.
  const positions =
    'boundingBox' in object || morphTargetInfluences ? undefined : geometry?.attributes.position;
  matrix.multiplyMatrices(space, object.matrixWorld);
  if (!positions || (isAligned(matrix) && isAligned(space)))
    return objectBox.copy(worldBox).applyMatrix4(space);
  objectBox.makeEmpty();
  for (let at = 0; at < positions.count; at++)
    objectBox.expandByPoint(vertex.fromBufferAttribute(positions, at).applyMatrix4(matrix));
  return objectBox;
}

/**
 * The box of what casts a shadow below `root`, in the space that a matrix leads to from the world's. It is tight
 * around turned meshes, which would otherwise hover. A flat floor sets its bottom, but does not widen it.
 */
export function contentBox(root: Object3D, layers: number, space: Matrix4): Box3 {
  const [standing, flat] = [new Box3(), new Box3()];
  const each = (object: Object3D, worldBox: Box3): void => {
    const box = measure(object, worldBox, space);
    const { x, y, z } = box.getSize(vertex);
    (y < FLAT * Math.min(x, z) ? flat : standing).union(box);
  };
  boundsOf(root, { layers, casters: true, each });
  if (standing.isEmpty()) return flat;
  const isOnFloor = flat.max.y <= standing.min.y + FLAT * standing.getSize(vertex).length();
  if (!isOnFloor) return standing.union(flat);
  standing.min.y = Math.min(standing.min.y, flat.min.y);
  return standing;
}
