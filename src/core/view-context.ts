import type {
  Box3,
  Object3D,
  OrthographicCamera,
  PerspectiveCamera,
  Ray,
  Scene,
  Vector3,
} from 'three/webgpu';
import type { CrossOrigin, FetchFunction } from './assets/request-options.js';
import type { Vec2, Vec3, Vec4 } from './attributes/index.js';
import type { ElementNode } from './element-node.js';
import type { Backend, Gpu } from './gpu.js';
import type { Pass } from './pass.js';

export type { Backend, Gpu };

/**
 * The parts of a frame, in order.
 * - `input` runs on real time, also while the view is paused.
 * - `animate` (scripts, animation) and `simulate` (compute, particles) run on simulated time, once
 *   per step. World matrices are current when `simulate` runs.
 * - `overlay` runs once before drawing, when transforms and cameras are final.
 */
export type Phase = 'input' | 'animate' | 'simulate' | 'overlay';

export interface Frame {
  /** Seconds to advance by. It is 0 in the simulated phases of a frame that only redraws. */
  readonly delta: number;
  /** Simulated seconds so far, this step included. */
  readonly time: number;
  /** Whoever holds GPU state compares this with the last one, and rebuilds when it differs. */
  readonly gpu: Gpu;
  /** True in a run of frames, as in an animation or a drag. A task may then put work off, and call `redrawAtRest()`. */
  readonly draft: boolean;
}

/** Returns true to ask for another frame. A paused view ignores that from the simulated phases. */
export type FrameTask = (frame: Frame) => boolean | void;

/** What a view needs from a camera element. */
export interface ViewCamera {
  readonly element: HTMLElement;
  /** With its layers set. The view sets nothing on it but its coordinate system. */
  readonly camera: PerspectiveCamera | OrthographicCamera;
  /** `x y width height`, as fractions of the view from its top left. */
  readonly viewport: Vec4;
  /** False while it, or an element around it, is hidden. */
  readonly active: boolean;
  /** Whether it draws over earlier cameras, instead of filling its viewport with the background. */
  readonly overlay: boolean;
  /** Brings the camera's matrices up to date for a viewport of this size in CSS px. */
  prepare(width: number, height: number): void;
}

export interface Hit {
  element: HTMLElement;
  point: Vec3;
  normal: Vec3;
  /** From the eye. */
  distance: number;
  /** The authored name of the material there, or null when it has none. */
  material: string | null;
  /** The mesh's first texture coordinates there, or null when it has none. */
  uv: Vec2 | null;
  /** Which of a mesh's copies it is, from 0, as in a `<mesh-instances>`. Null for a mesh that has none. */
  instance: number | null;
}

export interface PickOptions {
  /** Elements that the ray passes through, with all that is inside them. */
  ignore?: Element | Iterable<Element> | null;
}

/** A point in CSS px from the view's top left. */
export interface ScreenPoint {
  x: number;
  y: number;
  /** Whether it is in front of a camera and inside its viewport. */
  visible: boolean;
}

/** How one element's load is going: a fraction, a failure, or undefined once it has ended well. */
export type LoadStatus = number | Error | undefined;

/** A view, as the elements inside it see it. */
export interface ViewContext {
  /** The `<scene-view>`. */
  readonly element: HTMLElement;
  /** The focusable element that covers the picture and receives its input. */
  readonly surface: HTMLElement;
  /** The root of the elements' nodes. */
  readonly scene: Scene;
  /** Undefined until the view is ready, and while it recovers from a lost GPU. */
  readonly gpu: Gpu | undefined;
  /** The view's size in CSS px. */
  readonly width: number;
  readonly height: number;
  /** The active cameras, in drawing order. */
  readonly cameras: readonly ViewCamera[];
  /**
   * Resolves when downloads may begin, which a lazy view puts off.
   * @internal
   */
  readonly started: Promise<void>;
  /** How the view wants its files asked for. */
  readonly crossorigin: CrossOrigin | null;
  readonly fetch: FetchFunction | null;
  /** Grows when framed content comes or goes, but not when it moves. */
  readonly contentVersion: number;
  /** Grows whenever something that casts a shadow may have changed. */
  readonly castersVersion: number;

  /** Asks for a frame. */
  invalidate(): void;
  /** Asks for a frame that is no draft, once the view has come to rest or someone waits for it. */
  redrawAtRest(): void;
  /**
   * Says that something changed in or below this node, and asks for a frame.
   * @internal
   */
  touch(node: ElementNode): void;
  /**
   * Checks this node for changes in every frame, because the page holds it.
   * @internal
   */
  watch(node: ElementNode): void;
  /**
   * Forgets a node that has left.
   * @internal
   */
  drop(node: ElementNode): void;
  /**
   * Says that an element has moved in the document, whose order decides what is drawn on top.
   * @internal
   */
  reorder(): void;
  /** Brings the world matrices of all that has changed up to date, without waiting for a frame. */
  updateMatrices(): void;
  /** Says that content changed its size in a way that automatic framing should follow. */
  reframe(): void;
  /**
   * The world box of what is visible. `content` leaves out objects whose `framed` option is
   * off; `all` includes them. Both skip objects without bounds. Do not keep or change the box.
   */
  bounds(kind: 'content' | 'all'): Box3;

  /** Each returns a function that undoes it. */
  addTask(phase: Phase, task: FrameTask): () => void;
  addCamera(camera: ViewCamera): () => void;
  addPass(pass: Pass): () => void;

  /** Makes `settled()` and `step()` wait. `toBlob()` waits for `setup` work, but not for downloads. */
  track(work: Promise<unknown>, kind?: 'setup' | 'download'): void;
  /** Feeds the view's progress bar and error message. */
  reportLoad(source: object, status: LoadStatus): void;

  /** A point of the browser's viewport as fractions of the view from its top left, through any CSS transform. */
  locate(clientX: number, clientY: number): Vec2;
  pick(clientX: number, clientY: number, options?: PickOptions): Hit | null;
  /** The topmost camera at a point of the browser's viewport that sees one of the layers in the mask, or else the first. */
  cameraAt(clientX: number, clientY: number, layers?: number): ViewCamera;
  /** The world ray through such a point, which may lie outside the camera's viewport. */
  ray(clientX: number, clientY: number, camera?: ViewCamera): Ray;
  /** Through the first camera that sees the point and one of the layers in the mask. */
  project(point: Vector3, layers?: number): ScreenPoint & { camera?: ViewCamera };
  /** Whether an opaque mesh lies between a camera and a point; those below `ignore` do not count. */
  isOccluded(point: Vector3, camera: ViewCamera, ignore?: Object3D): boolean;
}
