import {
  type BufferGeometry,
  type Camera,
  type Material,
  Matrix4,
  type Object3D,
  Vector4,
} from 'three/webgpu';
import { isShadowRoot } from '../../utils/dom.js';
import { elementOf } from '../../core/element-node.js';
import { inheritedOf } from '../../core/inherited.js';
import { shownMaterialOf } from '../../core/material-override.js';
import { hasOption } from '../../core/object-options.js';
import { SharedMesh } from '../../core/shared-mesh.js';
import { isGlass } from '../shading/glass.js';
import { BatchKey } from './batch-key.js';
import { matrixSeenBy } from './billboard.js';
import type { SortedBatch } from './draw-list.js';
import { Instances } from './instances.js';
import { Sheets } from './sheets.js';

/** Keeps runs of equal depth in order, and is far below any real difference in depth. */
const TIE_BREAK = 1e-12;

const probe = new BatchKey();
const center = new Vector4();

type Drawable = Object3D & { geometry?: BufferGeometry; material?: Material | Material[] };

/** The depth that three sorts by, so that our runs fall in place among its objects. */
function depthOf({ geometry, matrixWorld }: Drawable, viewProjection: Matrix4): number {
  if (geometry?.boundingSphere === null && geometry.hasAttribute('position'))
    geometry.computeBoundingSphere();
  const { x = 0, y = 0, z = 0 } = geometry?.boundingSphere?.center ?? {};
  return center.set(x, y, z, 1).applyMatrix4(matrixWorld).applyMatrix4(viewProjection).z;
}

function isSeeThrough(object: Drawable): boolean {
  const count =
    !(object instanceof SharedMesh) && Array.isArray(object.material) ? object.material.length : 1;
  const materials = Array.from({ length: count }, (_, index) => shownMaterialOf(object, index));
  return materials.some((material) => material && (material.transparent || isGlass(material)));
}

/** An entry of three's list of what to draw. */
type RenderItem = Record<'groupOrder' | 'renderOrder' | 'z' | 'id', number | null> & {
  object: Object3D | null;
};

/** The order in which one camera draws what is see-through. */
export interface TransparentOrder {
  readonly batches: readonly SortedBatch[];
  /** The last objects, as far as they may have a pass of their own. */
  readonly late: ReadonlySet<Object3D>;
  /** Sorts three's own list. Null where its usual order is right. */
  readonly compare: ((a: RenderItem, b: RenderItem) => number) | null;
}

const NO_ORDER: TransparentOrder = { batches: [], late: new Set(), compare: null };

/** What one camera drew last, to be reused. */
class CameraRuns implements TransparentOrder {
  batches: (SortedBatch & { instances: Instances })[] = [];
  readonly late = new Set<Object3D>();
  readonly ranks = new Map<Object3D, number>();
  sheets?: Sheets;
  version = -1;
  layers = 0;
  readonly viewProjection = new Matrix4();

  readonly compare = (a: RenderItem, b: RenderItem): number =>
    Number(a.groupOrder) - Number(b.groupOrder) ||
    Number(a.renderOrder) - Number(b.renderOrder) ||
    this.#rankOf(a.object as Object3D) - this.#rankOf(b.object as Object3D) ||
    Number(b.z) - Number(a.z) ||
    Number(a.id) - Number(b.id);

  #rankOf(object: Object3D): number {
    return this.ranks.get(object) ?? this.sheets?.rankOf(object) ?? 0;
  }
}

/**
 * Transparent meshes must be drawn back to front, so they are sorted for each camera and only
 * neighbours in that order share a draw call. At equal depth, later in the document is on top.
 */
export class TransparentRuns {
  readonly #meshes = new Set<SharedMesh>();
  /** The see-through objects that are in no batch. */
  readonly #singles = new Set<Object3D>();
  readonly #byCamera = new Map<Camera, CameraRuns>();
  readonly #root: Element;
  #inDocumentOrder?: SharedMesh[];
  #version = 0;

  constructor(root: Element) {
    this.#root = root;
  }

  get isEmpty(): boolean {
    return this.#meshes.size === 0;
  }

  place(mesh: SharedMesh): void {
    if (!this.#meshes.has(mesh)) this.#inDocumentOrder = undefined;
    this.#meshes.add(mesh);
    this.#version++;
  }

  remove(mesh: SharedMesh): void {
    if (!this.#meshes.delete(mesh)) return;
    this.reorder();
    if (this.isEmpty) this.keepOnly([]);
  }

  reorder(): void {
    this.#inDocumentOrder = undefined;
    this.#version++;
  }

  /** Says that an unbatched object has changed, which may split or join runs. */
  placeSingle(object: Object3D): void {
    if (!isSeeThrough(object)) return this.removeSingle(object);
    this.#singles.add(object);
    this.#version++;
  }

  removeSingle(object: Object3D): void {
    if (!this.#singles.delete(object)) return;
    this.#version++;
    for (const { late, ranks } of this.#byCamera.values())
      for (const list of [late, ranks]) list.delete(object);
  }

  /** Frees the runs of cameras that are gone. */
  keepOnly(cameras: readonly Camera[]): void {
    for (const [camera, runs] of this.#byCamera) {
      if (cameras.includes(camera)) continue;
      for (const { instances } of runs.batches) instances.dispose();
      this.#byCamera.delete(camera);
    }
  }

  /** The runs for a camera, split wherever one of the other transparent objects lies between. */
  sortFor(camera: Camera): TransparentOrder {
    if (this.isEmpty && this.#singles.size === 0) return NO_ORDER;
    const runs = this.#byCamera.get(camera) ?? new CameraRuns();
    this.#byCamera.set(camera, runs);
    const viewProjection = new Matrix4().multiplyMatrices(camera.projectionMatrix, camera.matrixWorldInverse);
    const same = runs.version === this.#version && runs.layers === camera.layers.mask;
    if (same && runs.viewProjection.equals(viewProjection)) return runs;
    runs.version = this.#version;
    runs.layers = camera.layers.mask;
    runs.viewProjection.copy(viewProjection);

    const objects = [...this.#ordered(), ...this.#singles].filter(({ layers }) => layers.test(camera.layers));
    const sheets = (runs.sheets = new Sheets(objects, camera));
    const items = objects
      .map((object) => ({
        object,
        order: inheritedOf(object).order,
        depth: depthOf(object, viewProjection),
        rank: sheets.rankOf(object),
      }))
      .sort(
        (a, b) =>
          a.order - b.order ||
          a.object.renderOrder - b.object.renderOrder ||
          a.rank - b.rank ||
          b.depth - a.depth,
      );
    this.#fill(runs, items, camera);

    runs.late.clear();
    for (const { object } of items.reverse()) {
      if (!this.#singles.has(object) || hasOption(object, 'withScene')) break;
      runs.late.add(object);
    }
    return runs;
  }

  #fill(runs: CameraRuns, items: { object: Object3D; depth: number; rank: number }[], camera: Camera): void {
    const spare = new Map<string, Instances[]>();
    for (const { instances } of runs.batches.reverse()) {
      const name = instances.key.toString();
      spare
        .set(name, spare.get(name) ?? [])
        .get(name)
        ?.push(instances);
    }
    runs.batches = [];
    runs.ranks.clear();
    let run: Instances | undefined;
    for (const { object, depth, rank } of items) {
      const mesh = object as SharedMesh;
      if (!this.#meshes.has(mesh)) {
        runs.ranks.set(object, rank);
        run = undefined;
        continue;
      }
      const matrix = matrixSeenBy(mesh, camera);
      probe.describe(mesh, matrix);
      if (!run?.key.equals(probe)) {
        run = spare.get(probe.toString())?.pop() ?? new Instances(probe.clone());
        run.mesh.count = 0;
        runs.ranks.set(run.mesh, rank);
        const nudge = runs.batches.length * TIE_BREAK * Math.max(1, Math.abs(depth));
        runs.batches.push({ instances: run, mesh: run.mesh, depth: depth - nudge });
      }
      run.write(run.mesh.count++, matrix, mesh);
    }
    for (const unused of [...spare.values()].flat()) unused.dispose();
  }

  #ordered(): SharedMesh[] {
    if (this.#inDocumentOrder) return this.#inDocumentOrder;
    const ranks = new Map<Element | undefined, number>();
    const rank = (root: ParentNode): void => {
      for (const element of root.querySelectorAll('*')) {
        ranks.set(element, ranks.size);
        if (element.shadowRoot) rank(element.shadowRoot);
      }
    };
    // A view inside a shadow root gets its content through slots, from below that root's host.
    const treeRoot = this.#root.getRootNode();
    rank(this.#root);
    if (isShadowRoot(treeRoot)) rank(treeRoot.host);
    const ranked = [...this.#meshes].map((mesh) => ({
      mesh,
      rank: ranks.get(elementOf(mesh)) ?? ranks.size,
    }));
    ranked.sort((a, b) => a.rank - b.rank || a.mesh.id - b.mesh.id);
    return (this.#inDocumentOrder = ranked.map(({ mesh }) => mesh));
  }
}
