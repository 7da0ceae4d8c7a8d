import { CanvasTarget } from 'three/webgpu';
import { perGpu, type SharedGpu } from './gpu/shared-gpu.js';

/** Gets the shared renderer's output onto one canvas. */
export interface Presenter {
  /** Where the latest picture is. */
  readonly canvas: HTMLCanvasElement;
  /** Runs `draw` with the renderer aimed at a picture of this size, whose top left is at 0 0. */
  present(width: number, height: number, draw: () => void): void;
  dispose(): void;
}

/** Where a view's canvas goes. */
export interface CanvasHolder {
  readonly document: Document;
  /** Puts a canvas on the page in place of the last one. */
  show(canvas: HTMLCanvasElement): void;
}

/** WebGPU draws straight to any number of canvases. */
class WebGpuPresenter implements Presenter {
  readonly canvas = document.createElement('canvas');
  readonly #target = new CanvasTarget(this.canvas);

  constructor(private readonly gpu: SharedGpu) {}

  present(width: number, height: number, draw: () => void): void {
    const { renderer } = this.gpu;
    const usual = renderer.getCanvasTarget();
    renderer.setCanvasTarget(this.#target);
    try {
      if (this.canvas.width !== width || this.canvas.height !== height)
        renderer.setSize(width, height, false);
      draw();
    } finally {
      renderer.setCanvasTarget(usual);
    }
  }

  dispose(): void {
    this.#target.dispose();
    (this.canvas.getContext('webgpu') as GPUCanvasContext | null)?.unconfigure();
  }
}

/** Handing the canvas over resizes it, which is slow, so views that take turns do not. */
const FRAMES_TO_EARN_CANVAS = 10;

/** The users of a WebGL context's one canvas. */
const sharing = perGpu(() => ({
  presenters: new Set<WebGlPresenter>(),
  last: undefined as WebGlPresenter | undefined,
  /** How many pictures in a row were the last presenter's. */
  run: 0,
}));

/**
 * A WebGL context has one canvas. A view that is the only one, or the only one that moves, shows
 * that canvas itself. The others' pictures are drawn there and copied, which is slow in some browsers.
 */
class WebGlPresenter implements Presenter {
  readonly #copy = document.createElement('canvas');
  #width = 1;
  #height = 1;
  #showsOriginal = false;

  constructor(
    private readonly gpu: SharedGpu,
    private readonly holder?: CanvasHolder,
  ) {
    sharing(gpu).presenters.add(this);
  }

  get canvas(): HTMLCanvasElement {
    return this.#showsOriginal ? this.gpu.renderer.domElement : this.#copy;
  }

  present(width: number, height: number, draw: () => void): void {
    const shared = sharing(this.gpu);
    const { last, presenters } = shared;
    if (last !== this) {
      if (last && last.#showsOriginal) last.#showCopy();
      [shared.last, shared.run] = [this, 0];
    }
    [this.#width, this.#height] = [width, height];
    const alone = presenters.size === 1 || ++shared.run >= FRAMES_TO_EARN_CANVAS;
    // In another document the context would end with that document.
    if (alone && this.holder?.document === document && !this.#showsOriginal) {
      this.#showsOriginal = true;
      this.#copy.width = this.#copy.height = 0;
      this.holder.show(this.canvas);
    }
    this.#fitOriginal(this.#showsOriginal ? [this] : [...presenters]);
    draw();
    if (!this.#showsOriginal) this.#copyPicture();
  }

  dispose(): void {
    const shared = sharing(this.gpu);
    shared.presenters.delete(this);
    this.#copy.width = this.#copy.height = 0;
    // Its view may have taken it along into a document that will not last.
    if (this.#showsOriginal) document.adoptNode(this.canvas);
    if (shared.last !== this) return;
    shared.last = undefined;
    // A large snapshot would otherwise leave it large.
    if (!this.gpu.lost) this.#fitOriginal([...shared.presenters]);
  }

  /** Large enough for all of these, because resizing it between them would be slow. */
  #fitOriginal(users: WebGlPresenter[]): void {
    const { renderer } = this.gpu;
    const width = Math.max(1, ...users.map((user) => user.#width));
    const height = Math.max(1, ...users.map((user) => user.#height));
    if (renderer.domElement.width !== width || renderer.domElement.height !== height)
      renderer.setSize(width, height, false);
  }

  #showCopy(): void {
    this.#showsOriginal = false;
    this.#copyPicture();
    this.holder?.show(this.#copy);
  }

  #copyPicture(): void {
    const [copy, width, height] = [this.#copy, this.#width, this.#height];
    if (copy.width !== width || copy.height !== height) Object.assign(copy, { width, height });
    const context = copy.getContext('2d');
    context?.clearRect(0, 0, width, height);
    context?.drawImage(this.gpu.renderer.domElement, 0, 0, width, height, 0, 0, width, height);
  }
}

/** The holder is given the canvas for the page, now and whenever that changes. A snapshot has none. */
export function createPresenter(gpu: SharedGpu, holder?: CanvasHolder): Presenter {
  const presenter = gpu.backend === 'webgpu' ? new WebGpuPresenter(gpu) : new WebGlPresenter(gpu, holder);
  holder?.show(presenter.canvas);
  return presenter;
}
