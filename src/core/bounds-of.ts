import { Box3, Matrix4, type Mesh, type Object3D, Vector3 } from 'three/webgpu';
import { castsShadow } from './inherited.js';
import { worldBounds } from './object-bounds.js';
import { hasOption } from './object-options.js';
import { parentOffer } from './scene-tree.js';

export interface BoundsOptions {
  /** A mask of the layers that count. By default all do. */
  layers?: number;
  /** Leaves out this object and all below it. */
  except?: Object3D;
  /** Also counts objects whose `framed` option is off, such as a grid. */
  scenery?: boolean;
  /** Counts what casts a shadow, scenery or not, and nothing else. */
  casters?: boolean;
  /** Gives the box in the space that this matrix leads to from the world's, and tight around turned meshes. That is slower. */
  space?: Matrix4;
}

const objectBox = new Box3();
const matrix = new Matrix4();
const vertex = new Vector3();

/** Whether each axis stays parallel to one, so that a box stays tight. */
function isAligned({ elements }: Matrix4): boolean {
  return [0, 4, 8].every((at) => {
    const [x, y, z] = [Math.abs(elements[at]), Math.abs(elements[at + 1]), Math.abs(elements[at + 2])];
    return x + y + z <= Math.max(x, y, z) * 1.001;
  });
}

/** Takes `objectBox`, which is the object's world box, into another space. */
function measureIn(space: Matrix4, object: Object3D): void {
  const { geometry, morphTargetInfluences } = object as Partial<Mesh>;
  // An object with a box of its own is not where its vertices say.
  const positions =
    'boundingBox' in object || morphTargetInfluences ? undefined : geometry?.attributes.position;
  matrix.multiplyMatrices(space, object.matrixWorld);
  if (!positions || (isAligned(matrix) && isAligned(space))) return void objectBox.applyMatrix4(space);
  objectBox.makeEmpty();
  for (let at = 0; at < positions.count; at++)
    objectBox.expandByPoint(vertex.fromBufferAttribute(positions, at).applyMatrix4(matrix));
}

/** The world box of what an element or an object shows, as of the latest frame. Undefined for other elements than the kit's. */
export function boundsOf(
  target: Element | Object3D,
  { layers = -1, except, scenery = false, casters = false, space }: BoundsOptions = {},
): Box3 | undefined {
  const root = 'isObject3D' in target ? target : parentOffer(target)?.anchor;
  if (!root) return undefined;
  const box = new Box3();
  const visit = (object: Object3D): void => {
    if (!object.visible || object === except) return;
    const counts = casters ? castsShadow(object) : scenery || hasOption(object, 'framed');
    if (counts && object.layers.mask & layers && worldBounds(object, objectBox)) {
      if (space) measureIn(space, object);
      box.union(objectBox);
    }
    object.children.forEach(visit);
  };
  visit(root);
  return box;
}
