import { Box3, type Camera, Frustum, Matrix4, type Light, type Mesh, type Object3D } from 'three/webgpu';
import { hasOption } from '../../core/object-options.js';
import { SharedMesh } from '../../core/shared-mesh.js';
import { batchMaterial } from './batch-material.js';
import { ALL, BoundsIndex, CASTERS, CONTENT } from './bounds-index.js';
import type { ListedScene } from './draw-list.js';
import { worldBounds } from '../../core/object-bounds.js';
import { setGroupOrder } from './group-order.js';
import { type Member, OpaqueBatches } from './opaque-batches.js';
import { TransparentRuns } from './transparent-runs.js';

/** In an opaque batch, in a sorted transparent one, alone, or by three together with all below it. */
type DrawMode = 'hidden' | 'opaque' | 'transparent' | 'single' | 'subtree';

export interface Placement {
  readonly object: Object3D;
  /** Whoever found the object last, and will remove it. */
  finder: object | undefined;
  /** Its place in an opaque batch. */
  member: Member | undefined;
  readonly slot: number;
  mode: DrawMode;
  /** The layers that we last gave it, to tell them from ones that the page set. */
  layers: number;
  /** The `renderOrder` of the groups above it. */
  order: number;
  /** Whether it counts as content, which cameras frame. */
  framed: boolean;
}

const box = new Box3();
const viewProjection = new Matrix4();

/** Whether three must see this object together with its children to draw them properly. */
export function governsChildren(object: Object3D): boolean {
  return 'isLOD' in object || 'isClippingGroup' in object || 'isBundleGroup' in object;
}

/** Writes the object's world box to `box`, if it has one. */
function measure(object: Object3D, mode: DrawMode): boolean {
  try {
    return mode === 'subtree' ? !box.setFromObject(object).isEmpty() : worldBounds(object, box);
  } catch {
    // A broken object throws again when it is drawn, and is reported then.
    return false;
  }
}

function drawModeOf(object: Object3D): DrawMode {
  if (object instanceof SharedMesh && object.batchable)
    return object.sharedMaterial.transparent ? 'transparent' : 'opaque';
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

  /** Whether anything shown gains from multisampling, which doubles the cost of particles that fade to their edge. */
  get hasEdges(): boolean {
    const { singles, subtrees } = this.#scene;
    for (const object of singles)
      if (hasOption(object, 'multisampled') && !('isLight' in object)) return true;
    return subtrees.size > 0 || !this.transparent.isEmpty;
  }

  /** An object's placement, which is hidden until its first `update`. */
  of(object: Object3D): Placement {
    return this.#placed.get(object) ?? this.#add(object);
  }

  /** The object itself, or for a batch the first mesh in it. */
  firstDrawnAs(drawn: Object3D): Object3D {
    if (drawn.parent) return drawn;
    const { geometry, material } = drawn as Mesh;
    const isMember = (object: Object3D): boolean =>
      object instanceof SharedMesh && object.geometry === geometry && batchMaterial(object) === material;
    return (
      [...this.#placed.values()].find(({ object, mode }) => mode !== 'hidden' && isMember(object))?.object ??
      drawn
    );
  }

  /** The object's world matrix must be current. */
  update(placement: Placement, shown: boolean, layers: number, order: number): void {
    const { object } = placement;
    if (order !== placement.order) setGroupOrder(object, (placement.order = order));
    if (object.layers.mask === placement.layers) object.layers.mask = placement.layers = layers;
    const mode = shown ? drawModeOf(object) : 'hidden';
    if (mode !== placement.mode) this.#withdraw(placement);
    placement.mode = mode;

    if (mode === 'opaque') placement.member = this.#opaque.place(object as SharedMesh, placement.member);
    else if (mode === 'transparent') this.transparent.place(object as SharedMesh);
    else if (mode !== 'hidden') {
      this.#scene[mode === 'single' ? 'singles' : 'subtrees'].add(object);
      this.unbatched.add(object);
      this.transparent.othersChanged();
    }

    const bounded = shown && measure(object, mode);
    const framed = hasOption(object, 'framed') && !('isLight' in object);
    if (framed !== placement.framed) this.contentVersion++;
    placement.framed = framed;
    const kinds = ALL | (framed ? CONTENT : 0) | (object.castShadow ? CASTERS : 0);
    this.bounds.set(placement.slot, box, bounded ? kinds : 0);
  }

  /** Leaves out of the batches what none of these cameras sees. Their matrices must be current. */
  cull(cameras: readonly Camera[], shadows: boolean): void {
    const frusta = cameras.map(({ projectionMatrix, matrixWorldInverse, coordinateSystem }) =>
      new Frustum().setFromProjectionMatrix(
        viewProjection.multiplyMatrices(projectionMatrix, matrixWorldInverse),
        coordinateSystem,
      ),
    );
    this.#opaque.cull(frusta, shadows);
  }

  remove(placement: Placement): void {
    const { object } = placement;
    this.#placed.delete(object);
    if (placement.order !== 0) setGroupOrder(object, 0);
    this.#withdraw(placement);
    this.bounds.remove(placement.slot);
    this.lights.delete(object as Light);
    if (object.layers.mask === placement.layers) object.layers.mask = 1;
    if (placement.framed) this.contentVersion++;
  }

  #add(object: Object3D): Placement {
    const placement: Placement = {
      object,
      finder: undefined,
      member: undefined,
      slot: this.bounds.add(object),
      mode: 'hidden',
      layers: 1,
      order: 0,
      framed: false,
    };
    this.#placed.set(object, placement);
    if ('isLight' in object) this.lights.add(object as Light);
    return placement;
  }

  #withdraw(placement: Placement): void {
    const { object, mode, member } = placement;
    placement.member = undefined;
    if (member) this.#opaque.remove(member);
    else if (mode === 'transparent') this.transparent.remove(object as SharedMesh);
    else if (this.unbatched.delete(object)) {
      this.#scene.singles.delete(object);
      this.#scene.subtrees.delete(object);
      this.transparent.othersChanged();
    }
  }
}
