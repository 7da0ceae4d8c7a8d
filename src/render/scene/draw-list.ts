import {
  type Camera,
  type Material,
  type Mesh,
  type Object3D,
  Scene,
  StandardDrawingPipeline,
} from 'three/webgpu';
import { inheritedOf } from '../../core/inherited.js';
import { overriddenMaterial } from '../../core/material-override.js';
import { SharedMesh } from '../../core/shared-mesh.js';
import { refreshMaterial } from '../../utils/material-copies.js';

type ProjectArguments = Parameters<StandardDrawingPipeline['project']>;

/** A batch whose place among the transparent objects has been worked out already. */
export interface SortedBatch {
  readonly mesh: Mesh;
  readonly depth: number;
}

/** A scene that is drawn from flat lists, so that a frame never walks thousands of idle nodes. */
export class ListedScene extends Scene {
  /** Drawn one by one, without their children. */
  readonly singles = new Set<Object3D>();
  /** Drawn by three with all below them, because they affect how their children are drawn. */
  readonly subtrees = new Set<Object3D>();
  sorted: readonly SortedBatch[] = [];

  constructor() {
    super();
    // Keeps the renderer from walking the whole tree; `SceneGraph` updates what changed.
    this.matrixWorldAutoUpdate = false;
  }
}

/** Feeds three's render list from a `ListedScene`'s lists. Other scenes are drawn as usual. */
export class DrawListPipeline extends StandardDrawingPipeline {
  readonly #failed: (object: Object3D, error: unknown) => void;
  #single: Object3D | undefined;

  /** `failed` hears of an object that throws when it is culled or sorted. The others are still drawn. */
  constructor(failed: (object: Object3D, error: unknown) => void) {
    super();
    this.#failed = failed;
  }

  /** A `SharedMesh`'s `material` is a stand-in, which would turn into a private copy in the renderer's hands. */
  override pushRenderItem(...args: Parameters<StandardDrawingPipeline['pushRenderItem']>): void {
    const [, object, , material] = args;
    const isStandIn = object instanceof SharedMesh && material === object.material;
    args[3] = refreshMaterial(isStandIn ? object.unbatchedMaterial() : overriddenMaterial(object, material));
    super.pushRenderItem(...args);
  }

  override project(
    object: Object3D,
    camera: Camera,
    order: number,
    list: ProjectArguments[3],
    clipping: ProjectArguments[4],
  ): void {
    if (this.#single) return;
    const add = (one: Object3D): void => {
      try {
        super.project(one, camera, inheritedOf(one).order || order, list, clipping);
      } catch (error) {
        this.#failed(one, error);
      }
    };
    if (!(object instanceof ListedScene)) return add(object);
    if (!object.visible) return;
    for (this.#single of object.singles) add(this.#single);
    this.#single = undefined;
    for (const root of object.subtrees) add(root);
    for (const { mesh, depth } of object.sorted) {
      this.pushRenderItem(
        list,
        mesh,
        mesh.geometry,
        mesh.material as Material,
        inheritedOf(mesh).order,
        depth,
        null,
        clipping,
      );
    }
  }
}
