import { Box3, type Camera, Frustum, Matrix4, type Light, type Mesh, type Object3D } from 'three/webgpu';
import { type Inherited, NOTHING_INHERITED, setInherited } from '../../core/inherited.js';
import { hasOption } from '../../core/object-options.js';
import { SharedMesh } from '../../core/shared-mesh.js';
import { batchMaterial } from './batch-material.js';
import { ALL, BoundsIndex, CASTERS, CONTENT } from './bounds-index.js';
import { isPlacedByShader, shapeOf } from './caster-shape.js';
import type { ListedScene } from './draw-list.js';
import { worldBounds } from '../../core/object-bounds.js';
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
  inherited: Inherited;
  /** Whether it counts as content, which cameras frame. */
  framed: boolean;
  /** Changes with the shadow that it casts, and is 0 while it casts none. */
  shape: number;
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
    return object.shownMaterial.transparent ? 'transparent' : 'opaque';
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
  readonly outlined = new Set<Object3D>();
  contentVersion = 0;

  readonly #scene: ListedScene;
  readonly #opaque: OpaqueBatches;
  readonly #placed = new Map<Object3D, Placement>();
  #cameras: readonly Camera[] = [];
  #culled = false;
  #castersVersion = 0;
  /** Casters that a shader places, and so may move unseen. */
  readonly #restless = new Set<Object3D>();

  constructor(scene: ListedScene, root: Element) {
    this.#scene = scene;
    this.#opaque = new OpaqueBatches(scene.singles);
    this.transparent = new TransparentRuns(root);
  }

  /** Grows whenever something that casts a shadow may have changed. */
  get castersVersion(): number {
    return this.#restless.size > 0 ? ++this.#castersVersion : this.#castersVersion;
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
  update(placement: Placement, shown: boolean, layers: number, inherited: Inherited): void {
    const { object } = placement;
    if (inherited !== placement.inherited) setInherited(object, (placement.inherited = inherited));
    if (shown && inherited.outline) this.outlined.add(object);
    else if (this.outlined.size > 0) this.outlined.delete(object);
    if (object.layers.mask === placement.layers) object.layers.mask = placement.layers = layers;
    const mode = shown ? drawModeOf(object) : 'hidden';
    if (mode !== placement.mode) this.#withdraw(placement);
    placement.mode = mode;

    if (mode === 'opaque') placement.member = this.#opaque.place(object as SharedMesh, placement.member);
    else if (mode === 'transparent') this.transparent.place(object as SharedMesh);
    else if (mode !== 'hidden') {
      this.#scene[mode === 'single' ? 'singles' : 'subtrees'].add(object);
      this.unbatched.add(object);
      this.transparent.placeSingle(object);
    }

    const bounded = shown && measure(object, mode);
    const framed = hasOption(object, 'framed') && !('isLight' in object);
    if (framed !== placement.framed) this.contentVersion++;
    placement.framed = framed;
    const casts = shown && object.castShadow && !inherited.noShadow && !('isLight' in object);
    const shape = casts ? shapeOf(object) : 0;
    if (shape !== placement.shape) this.#castersVersion++;
    placement.shape = shape;
    if (casts && mode === 'single' && isPlacedByShader(object)) this.#restless.add(object);
    else if (this.#restless.size > 0) this.#restless.delete(object);
    const kinds = ALL | (framed ? CONTENT : 0) | (casts ? CASTERS : 0);
    this.bounds.set(placement.slot, box, bounded ? kinds : 0);
  }

  /** Names the cameras of the next picture, whose matrices must be current, and frees what others had. */
  useCameras(cameras: readonly Camera[]): void {
    this.#cameras = cameras;
    this.#culled = false;
    this.transparent.keepOnly(cameras);
  }

  /** Leaves out of the batches what none of those cameras sees. */
  cull(shadows: boolean): void {
    if (this.#culled) return;
    this.#culled = true;
    const frusta = this.#cameras.map(({ projectionMatrix, matrixWorldInverse, coordinateSystem }) =>
      new Frustum().setFromProjectionMatrix(
        viewProjection.multiplyMatrices(projectionMatrix, matrixWorldInverse),
        coordinateSystem,
      ),
    );
    this.#opaque.cull(frusta, shadows);
  }

  uncull(): void {
    this.#culled = false;
    this.#opaque.uncull();
  }

  remove(placement: Placement): void {
    const { object } = placement;
    this.#placed.delete(object);
    if (placement.inherited !== NOTHING_INHERITED) setInherited(object, NOTHING_INHERITED);
    this.outlined.delete(object);
    this.#restless.delete(object);
    if (placement.shape !== 0) this.#castersVersion++;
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
      inherited: NOTHING_INHERITED,
      framed: false,
      shape: 0,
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
      this.transparent.removeSingle(object);
    }
  }
}
