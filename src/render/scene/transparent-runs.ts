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
import type { SharedMesh } from '../../core/shared-mesh.js';
import { BatchKey } from './batch-key.js';
import { matrixSeenBy } from './billboard.js';
import type { SortedBatch } from './draw-list.js';
import { groupOrderOf } from './group-order.js';
import { Instances } from './instances.js';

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

/** What one camera drew last, to be reused. */
class CameraRuns {
  batches: (SortedBatch & { instances: Instances })[] = [];
  version = -1;
  layers = 0;
  readonly viewProjection = new Matrix4();
}

/**
 * Transparent meshes must be drawn back to front, so they are sorted for each camera and only
 * neighbours in that order share a draw call. At equal depth, later in the document is on top.
 */
export class TransparentRuns {
  readonly #meshes = new Set<SharedMesh>();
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

  /** Says that an unbatched object has moved, which may split or join runs. */
  othersChanged(): void {
    this.#version++;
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
  sortFor(camera: Camera, others: Iterable<Drawable>): readonly SortedBatch[] {
    if (this.isEmpty) return [];
    const runs = this.#byCamera.get(camera) ?? new CameraRuns();
    this.#byCamera.set(camera, runs);
    const viewProjection = new Matrix4().multiplyMatrices(camera.projectionMatrix, camera.matrixWorldInverse);
    const same = runs.version === this.#version && runs.layers === camera.layers.mask;
    if (same && runs.viewProjection.equals(viewProjection)) return runs.batches;
    runs.version = this.#version;
    runs.layers = camera.layers.mask;
    runs.viewProjection.copy(viewProjection);

    const dividers = [...others].filter(({ material }) => [material].flat().some((one) => one?.transparent));
    const items = [...this.#ordered(), ...dividers]
      .filter((object) => object.layers.test(camera.layers))
      .map((object) => ({ object, order: groupOrderOf(object), depth: depthOf(object, viewProjection) }))
      .sort((a, b) => a.order - b.order || b.depth - a.depth);
    this.#fill(runs, items, camera);
    return runs.batches;
  }

  #fill(runs: CameraRuns, items: { object: Object3D; depth: number }[], camera: Camera): void {
    const spare = new Map<string, Instances[]>();
    for (const { instances } of runs.batches.reverse()) {
      const name = instances.key.toString();
      spare
        .set(name, spare.get(name) ?? [])
        .get(name)
        ?.push(instances);
    }
    runs.batches = [];
    let run: Instances | undefined;
    for (const { object, depth } of items) {
      const mesh = object as SharedMesh;
      if (!this.#meshes.has(mesh)) {
        run = undefined;
        continue;
      }
      const matrix = matrixSeenBy(mesh, camera);
      probe.describe(mesh, matrix);
      if (!run?.key.equals(probe)) {
        run = spare.get(probe.toString())?.pop() ?? new Instances(probe.clone());
        run.mesh.count = 0;
        const nudge = runs.batches.length * TIE_BREAK * Math.max(1, Math.abs(depth));
        runs.batches.push({ instances: run, mesh: run.mesh, depth: depth - nudge });
      }
      run.write(run.mesh.count++, matrix, mesh.color);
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
