import { Box3, type Object3D } from 'three/webgpu';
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
  /** Hears of each object that counts, with its world box, which is valid only during the call. */
  each?: (object: Object3D, box: Box3) => void;
}

const objectBox = new Box3();

/** The world box of what an element or an object shows, as of the latest frame. Undefined for other elements than the kit's. */
export function boundsOf(
  target: Element | Object3D,
  { layers = -1, except, scenery = false, casters = false, each }: BoundsOptions = {},
): Box3 | undefined {
  const root = 'isObject3D' in target ? target : parentOffer(target)?.object;
  if (!root) return undefined;
  const box = new Box3();
  const visit = (object: Object3D): void => {
    if (!object.visible || object === except) return;
    const counts = casters ? castsShadow(object) : scenery || hasOption(object, 'framed');
    if (counts && object.layers.mask & layers && worldBounds(object, objectBox)) {
      box.union(objectBox);
      each?.(object, objectBox);
    }
    object.children.forEach(visit);
  };
  visit(root);
  return box;
}
