import { type Box3, type Object3D, type Vector3 } from 'three/webgpu';
import type { CrossOrigin, FetchFunction } from '../core/assets/request-options.js';
import { deferred } from '../utils/async.js';
import type { Vec2 } from '../core/attributes/index.js';
import { isShadowRoot } from '../utils/dom.js';
import type { ElementNode } from '../core/element-node.js';
import type {
  FrameTask,
  Hit,
  LoadStatus,
  Phase,
  ScreenPoint,
  ViewContext,
  ViewCamera,
} from '../core/view-context.js';
import type { Warner } from '../render/draw-guard.js';
import type { SharedGpu } from '../render/gpu/shared-gpu.js';
import { ALL, CONTENT } from '../render/scene/bounds-index.js';
import { SceneGraph } from '../render/scene/scene-graph.js';
import { FrameTasks } from './frame-tasks.js';
import { PendingWork, type WorkKind } from './pending-work.js';
import { Picker } from './picking/picker.js';

/** What the viewContext needs from the view around it. */
export interface StageOwner {
  readonly element: Warner & Pick<ViewContext, 'crossorigin' | 'fetch'>;
  readonly surface: HTMLElement;
  /** Draws when the page has no active camera of its own. */
  readonly defaultCamera: HTMLElement;
  gpu(): SharedGpu | undefined;
  size(): { width: number; height: number };
  locate(clientX: number, clientY: number): Vec2;
  invalidate(): void;
  reportLoad(source: object, status: LoadStatus): void;
}

/** The side of a view that its elements talk to. */
export class ViewStage implements ViewContext {
  readonly element: Warner;
  readonly surface: HTMLElement;
  readonly graph: SceneGraph;
  readonly tasks = new FrameTasks();
  readonly work = new PendingWork();

  readonly #owner: StageOwner;
  readonly #picker: Picker;
  readonly #start = deferred();
  #cameras: ViewCamera[] = [];
  #inOrder = true;
  #prepared = false;

  constructor(owner: StageOwner) {
    this.#owner = owner;
    this.element = owner.element;
    this.surface = owner.surface;
    this.graph = new SceneGraph(owner.element);
    this.#picker = new Picker(this, this.graph.placements);
  }

  get scene(): SceneGraph['scene'] {
    return this.graph.scene;
  }

  get gpu(): SharedGpu | undefined {
    return this.#owner.gpu();
  }

  get width(): number {
    return this.#owner.size().width;
  }

  get height(): number {
    return this.#owner.size().height;
  }

  get cameras(): readonly ViewCamera[] {
    if (!this.#inOrder) this.#cameras.sort(byDocumentOrder);
    this.#inOrder = true;
    const isDefault = ({ element }: ViewCamera): boolean => element === this.#owner.defaultCamera;
    const authored = this.#cameras.filter((camera) => camera.active && !isDefault(camera));
    return authored.length > 0 ? authored : this.#cameras.filter(isDefault);
  }

  get started(): Promise<void> {
    return this.#start.promise;
  }

  get crossorigin(): CrossOrigin | null {
    return this.#owner.element.crossorigin;
  }

  get fetch(): FetchFunction | null {
    return this.#owner.element.fetch;
  }

  get contentVersion(): number {
    this.graph.sync();
    return this.graph.placements.contentVersion;
  }

  start(): void {
    this.#start.resolve();
  }

  invalidate(): void {
    this.#owner.invalidate();
  }

  touch(node: ElementNode): void {
    this.graph.touch(node);
    this.invalidate();
  }

  watch(node: ElementNode): void {
    this.graph.watch(node);
  }

  drop(node: ElementNode): void {
    this.graph.drop(node);
    this.invalidate();
  }

  reorder(): void {
    this.#inOrder = false;
    this.graph.placements.transparent.reorder();
  }

  updateMatrices(): void {
    this.graph.sync();
  }

  reframe(): void {
    this.graph.placements.contentVersion++;
    this.invalidate();
  }

  bounds(kind: 'content' | 'all'): Box3 {
    this.graph.sync();
    return this.graph.placements.bounds.total(kind === 'all' ? ALL : CONTENT);
  }

  addTask(phase: Phase, task: FrameTask): () => void {
    this.invalidate();
    return this.tasks.add(phase, task);
  }

  addCamera(camera: ViewCamera): () => void {
    this.#cameras.push(camera);
    this.#inOrder = false;
    this.invalidate();
    return () => {
      this.#cameras = this.#cameras.filter((other) => other !== camera);
      this.invalidate();
    };
  }

  track(work: Promise<unknown>, kind: WorkKind = 'setup'): void {
    this.work.add(work, kind);
  }

  reportLoad(source: object, status: LoadStatus): void {
    this.#owner.reportLoad(source, status);
  }

  locate(clientX: number, clientY: number): Vec2 {
    return this.#owner.locate(clientX, clientY);
  }

  pick(clientX: number, clientY: number): Hit | null {
    return this.withPrepared(() => this.#picker.pick(clientX, clientY));
  }

  project(point: Vector3, layers?: number): ScreenPoint & { camera?: ViewCamera } {
    return this.withPrepared(() => this.#picker.project(point, layers));
  }

  isOccluded(point: Vector3, camera: ViewCamera, ignore?: Object3D): boolean {
    return this.withPrepared(() => this.#picker.isOccluded(point, camera, ignore));
  }

  /** Runs something with the scene and the cameras up to date, for a view of this size in CSS px. */
  withPrepared<T>(action: () => T, { width, height } = this.#owner.size()): T {
    if (this.#prepared) return action();
    this.graph.touchWatched();
    this.graph.sync();
    for (const eye of this.cameras) {
      if (this.gpu) eye.camera.coordinateSystem = this.gpu.renderer.coordinateSystem;
      eye.prepare(width * eye.viewport[2], height * eye.viewport[3]);
    }
    this.#prepared = true;
    try {
      return action();
    } finally {
      this.#prepared = false;
    }
  }
}

function byDocumentOrder(a: ViewCamera, b: ViewCamera): number {
  const path = (node: Node): Node[] => {
    const root = node.getRootNode();
    return isShadowRoot(root) ? [...path(root.host), node] : [node];
  };
  // Nodes in different shadow trees have no order, but the hosts around them do.
  const [first, second] = [path(a.element), path(b.element)];
  const fork = first.findIndex((node, depth) => node !== second[depth]);
  if (fork < 0 || fork >= second.length) return first.length - second.length;
  return first[fork].compareDocumentPosition(second[fork]) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1;
}
