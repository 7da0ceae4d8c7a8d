import { type Box3, type Object3D, type Ray, type Vector3 } from 'three/webgpu';
import type { CrossOrigin, FetchFunction } from '../core/assets/request-options.js';
import type { Vec2 } from '../core/attributes/index.js';
import { isShadowRoot } from '../utils/dom.js';
import type { ElementNode } from '../core/element-node.js';
import { ALL_ELEMENTS, showing } from '../core/motion/showing.js';
import type { Pass } from '../core/pass.js';
import { Emitter } from '../utils/emitter.js';
import type {
  FrameTask,
  Hit,
  LoadStatus,
  Phase,
  PickOptions,
  ScreenPoint,
  ViewContext,
  ViewCamera,
} from '../core/view-context.js';
import type { SharedGpu } from '../render/gpu/shared-gpu.js';
import { ALL, CONTENT } from '../render/scene/bounds-index.js';
import { SceneGraph } from '../render/scene/scene-graph.js';
import type { BoxController } from './box-controller.js';
import type { FrameScheduler } from './frame-scheduler.js';
import { FrameTasks } from './frame-tasks.js';
import type { GpuController } from './gpu-controller.js';
import { PendingWork, type WorkKind } from './pending-work.js';
import { Picker } from './picking/picker.js';
import type { ViewHost } from './view-host.js';
import type { ViewUi } from './view-ui.js';

interface Dependencies {
  readonly ui: ViewUi;
  readonly box: BoxController;
  readonly gpu: GpuController;
  readonly scheduler: FrameScheduler;
}

/** The `ViewContext` of a `<scene-view>`: its scene, cameras and tasks, as its elements see them. */
export class SceneContext implements ViewContext {
  readonly element: ViewHost;
  readonly surface: HTMLElement;
  readonly graph: SceneGraph;
  readonly tasks = new FrameTasks();
  readonly work = new PendingWork();
  /** An element with an outline has come or changed. */
  readonly outlineSet = new Emitter();
  readonly passAdded = new Emitter<Pass>();
  readonly passRemoved = new Emitter<Pass>();

  readonly #view: Dependencies;
  readonly #picker: Picker;
  #cameras: ViewCamera[] = [];
  #passes: Pass[] = [];
  #inOrder = true;
  /** Set while the scene and the cameras are known to be up to date. Each label asks for the cameras. */
  #preparedCameras?: readonly ViewCamera[];

  constructor(host: ViewHost, view: Dependencies) {
    this.element = host;
    this.#view = view;
    this.surface = view.ui.surface;
    this.graph = new SceneGraph(host);
    this.#picker = new Picker(this, this.graph.placements);
  }

  get scene(): SceneGraph['scene'] {
    return this.graph.scene;
  }

  get gpu(): SharedGpu | undefined {
    return this.#view.gpu.current;
  }

  get width(): number {
    return this.#size.width;
  }

  get height(): number {
    return this.#size.height;
  }

  get cameras(): readonly ViewCamera[] {
    if (this.#preparedCameras) return this.#preparedCameras;
    this.#sort();
    const isDefault = ({ element }: ViewCamera): boolean => element === this.#view.ui.defaultCamera;
    const authored = this.#cameras.filter((camera) => camera.active && !isDefault(camera));
    return authored.length > 0 ? authored : this.#cameras.filter(isDefault);
  }

  /** The active ones, in document order. */
  get passes(): readonly Pass[] {
    this.#sort();
    return this.#passes.filter(({ active = true }) => active);
  }

  get started(): Promise<void> {
    return this.#view.gpu.started;
  }

  get crossorigin(): CrossOrigin | null {
    return this.element.crossorigin;
  }

  get fetch(): FetchFunction | null {
    return this.element.fetch;
  }

  get contentVersion(): number {
    this.graph.sync();
    return this.graph.placements.contentVersion;
  }

  get castersVersion(): number {
    this.graph.sync();
    return this.graph.placements.castersVersion;
  }

  /** Reads the size now. Between frames the page may have restyled the view, and the observer has not said so yet. */
  measure(): { width: number; height: number } {
    const { box } = this.#view;
    const [before, now] = [box.size, box.measure()];
    if (now.width !== before.width || now.height !== before.height) this.invalidate();
    return now;
  }

  invalidate(): void {
    this.#view.scheduler.invalidate();
  }

  redrawAtRest(): void {
    this.#view.scheduler.incomplete = true;
  }

  touch(node: ElementNode): void {
    this.graph.touch(node);
    if (node.marks?.outline) this.outlineSet.emit();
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

  addPass(pass: Pass): () => void {
    this.#passes = [...this.#passes, pass];
    this.#inOrder = false;
    this.passAdded.emit(pass);
    this.invalidate();
    return () => {
      this.#passes = this.#passes.filter((other) => other !== pass);
      this.passRemoved.emit(pass);
      this.invalidate();
    };
  }

  track(work: Promise<unknown>, kind: WorkKind = 'setup'): void {
    this.work.add(work, kind);
  }

  reportLoad(source: object, status: LoadStatus): void {
    const { ui } = this.#view;
    const wasLoading = ui.isLoading;
    ui.reportLoad(source, status);
    // A frame takes the poster away, and the last load may have changed nothing that would ask for one.
    if (wasLoading && !ui.isLoading && !ui.isRevealed) this.invalidate();
  }

  locate(clientX: number, clientY: number): Vec2 {
    return this.#view.ui.corners.locate(clientX, clientY);
  }

  pick(clientX: number, clientY: number, options?: PickOptions): Hit | null {
    return this.withPrepared(() => this.#picker.pick(clientX, clientY, options));
  }

  cameraAt(clientX: number, clientY: number, layers?: number): ViewCamera {
    return this.withPrepared(() => this.#picker.cameraAt(clientX, clientY, layers));
  }

  ray(clientX: number, clientY: number, camera = this.cameraAt(clientX, clientY)): Ray {
    return this.withPrepared(() => this.#picker.ray(clientX, clientY, camera));
  }

  project(point: Vector3, layers?: number): ScreenPoint & { camera?: ViewCamera } {
    return this.withPrepared(() => this.#picker.project(point, layers));
  }

  isOccluded(point: Vector3, camera: ViewCamera, ignore?: Object3D): boolean {
    return this.withPrepared(() => this.#picker.isOccluded(point, camera, ignore));
  }

  /** Runs something with the scene and the cameras up to date, for a view of this size in CSS px. */
  withPrepared<T>(action: () => T, { width, height } = this.#size): T {
    return this.#preparedCameras
      ? action()
      : showing(ALL_ELEMENTS, () => this.#prepareAndRun(action, width, height));
  }

  #prepareAndRun<T>(action: () => T, width: number, height: number): T {
    this.graph.touchWatched();
    this.graph.sync();
    for (const viewCamera of this.cameras) {
      if (this.gpu) viewCamera.camera.coordinateSystem = this.gpu.renderer.coordinateSystem;
      viewCamera.prepare(width * viewCamera.viewport[2], height * viewCamera.viewport[3]);
    }
    this.#preparedCameras = this.cameras;
    try {
      return action();
    } finally {
      this.#preparedCameras = undefined;
    }
  }

  #sort(): void {
    if (this.#inOrder) return;
    this.#inOrder = true;
    this.#cameras.sort(byDocumentOrder);
    this.#passes.sort(byDocumentOrder);
  }

  get #size(): { width: number; height: number } {
    return this.#view.scheduler.running ? this.#view.box.size : this.measure();
  }
}

function byDocumentOrder(a: { element: Element }, b: { element: Element }): number {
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
