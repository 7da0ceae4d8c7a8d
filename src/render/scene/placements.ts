import { Box3, type Light, type Object3D } from 'three/webgpu';
import { Part } from '../part.js';
import { ALL, BoundsIndex, CASTERS, CONTENT } from './bounds-index.js';
import type { ListedScene } from './draw-list.js';
import { worldBounds } from './object-bounds.js';
import { OpaqueBatches } from './opaque-batches.js';
import { TransparentRuns } from './transparent-runs.js';

type Way = 'hidden' | 'opaque' | 'transparent' | 'single' | 'subtree';

interface Placement {
  readonly slot: number;
  way: Way;
  /** The layers that we last gave it, to tell them from ones that the page set. */
  layers: number;
}

const box = new Box3();

/** Whether three must see this object together with its children to draw them properly. */
export function governsChildren(object: Object3D): boolean {
  const isOrderedGroup = object.renderOrder !== 0 && 'isGroup' in object;
  return isOrderedGroup || 'isLOD' in object || 'isClippingGroup' in object || 'isBundleGroup' in object;
}

function wayOf(object: Object3D): Way {
  if (object instanceof Part && object.batchable) return object.look.transparent ? 'transparent' : 'opaque';
  return governsChildren(object) ? 'subtree' : 'single';
}

/** Decides how each drawable object of a view is drawn, and knows where it is. */
export class Placements {
  readonly bounds = new BoundsIndex<Object3D>();
  readonly transparent: TransparentRuns;
  /** The hidden ones too. */
  readonly lights = new Set<Light>();
  /** Shown objects that are in no batch. */
  readonly unbatched = new Set<Object3D>();
  contentVersion = 0;

  readonly #scene: ListedScene;
  readonly #opaque: OpaqueBatches;
  readonly #placed = new Map<Object3D, Placement>();

  constructor(scene: ListedScene, root: Element) {
    this.#scene = scene;
    this.#opaque = new OpaqueBatches(scene.singles);
    this.transparent = new TransparentRuns(root);
  }

  /** Adds an object or brings it up to date. Its world matrix must be current. */
  place(object: Object3D, shown: boolean, layers: number): void {
    const placement = this.#placed.get(object) ?? this.#add(object);
    if (object.layers.mask === placement.layers) object.layers.mask = placement.layers = layers;
    const way = shown ? wayOf(object) : 'hidden';
    if (way !== placement.way) this.#withdraw(object, placement.way);
    placement.way = way;

    if (way === 'opaque') this.#opaque.place(object as Part);
    else if (way === 'transparent') this.transparent.place(object as Part);
    else if (way !== 'hidden') {
      this.#scene[way === 'single' ? 'singles' : 'subtrees'].add(object);
      this.unbatched.add(object);
      this.transparent.othersChanged();
    }

    const bounded =
      shown && (way === 'subtree' ? !box.setFromObject(object).isEmpty() : worldBounds(object, box));
    const kinds = ALL | (isFramed(object) ? CONTENT : 0) | (object.castShadow ? CASTERS : 0);
    this.bounds.set(placement.slot, box, bounded ? kinds : 0);
  }

  remove(object: Object3D): void {
    const placement = this.#placed.get(object);
    if (!placement) return;
    this.#placed.delete(object);
    this.#withdraw(object, placement.way);
    this.bounds.remove(placement.slot);
    this.lights.delete(object as Light);
    if (object.layers.mask === placement.layers) object.layers.mask = 1;
    if (isFramed(object)) this.contentVersion++;
  }

  #add(object: Object3D): Placement {
    const placement: Placement = { slot: this.bounds.add(object), way: 'hidden', layers: 1 };
    this.#placed.set(object, placement);
    if ('isLight' in object) this.lights.add(object as Light);
    if (isFramed(object)) this.contentVersion++;
    return placement;
  }

  #withdraw(object: Object3D, way: Way): void {
    if (way === 'opaque') this.#opaque.remove(object as Part);
    else if (way === 'transparent') this.transparent.remove(object as Part);
    else if (this.unbatched.delete(object)) {
      this.#scene.singles.delete(object);
      this.#scene.subtrees.delete(object);
      this.transparent.othersChanged();
    }
  }
}

function isFramed(object: Object3D): boolean {
  return object.userData.framed !== false && !('isLight' in object);
}
