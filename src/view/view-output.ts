import type { SharedGpu } from '../render/gpu/shared-gpu.js';
import { Painter, type PaintRequest } from '../render/painter.js';
import type { LoadedPasses } from '../render/passes/pass-list.js';
import type { DrawCounts } from '../render/picture.js';
import { createPresenter, type Presenter } from '../render/presenter.js';
import { SceneGraph } from '../render/scene/scene-graph.js';
import type { RenderSettings } from '../render/settings.js';
import type { Size } from '../render/targets.js';
import { messageOf } from '../utils/errors.js';
import { ErrorWatch } from './error-watch.js';
import type { Fault } from './find-fault.js';
import type { RefineJob } from './refiner.js';
import type { SceneContext } from './scene-context.js';
import type { ViewUi } from './view-ui.js';

/** Makes a view's pictures: onto its canvas, as snapshots, and to find out why one went wrong. */
export class ViewOutput {
  readonly #viewContext: SceneContext;
  readonly #settings: RenderSettings;
  readonly #loaded: LoadedPasses;
  readonly #ui: ViewUi;
  readonly #painter: Painter;
  readonly #errors: ErrorWatch;
  #screen?: { gpu: SharedGpu; presenter: Presenter };
  /** The size of the picture on the screen. */
  #shownSize?: Size;
  /** Falls when the GPU has no memory for a picture of the view's size. */
  #longestSide = Infinity;

  constructor(viewContext: SceneContext, settings: RenderSettings, loaded: LoadedPasses, ui: ViewUi) {
    this.#viewContext = viewContext;
    this.#settings = settings;
    this.#loaded = loaded;
    this.#ui = ui;
    this.#painter = new Painter(viewContext.graph, viewContext.element);
    this.#errors = new ErrorWatch({
      scene: viewContext.scene,
      guard: this.#painter.guard,
      drawScene: (gpu, size) => this.#paintAside(this.#painter, gpu, size),
      drawNothing: (gpu, size) => {
        const painter = new Painter(new SceneGraph(viewContext.element), viewContext.element);
        try {
          this.#paintAside(painter, gpu, size);
        } finally {
          painter.release();
        }
      },
    });
  }

  /** The size in pixels of the view's picture at this pixel ratio, as far as the GPU can draw it. */
  sizeAt(gpu: SharedGpu, pixelRatio: number): Size {
    const { width, height } = this.#viewContext;
    const longest = Math.min(gpu.limits.size, this.#longestSide);
    const ratio = Math.min(pixelRatio, longest / Math.max(width, height));
    return { width: Math.round(width * ratio), height: Math.round(height * ratio) };
  }

  /** Runs a frame's work at once. Resolves to true when it went wrong in a way that another frame may mend. */
  async watch(gpu: SharedGpu, size: Size, work: () => void): Promise<boolean> {
    const fault = await this.#errors.run(gpu, size, work);
    const half = Math.max(size.width, size.height) / 2;
    if (fault === 'size' && half < this.#longestSide) {
      if (this.#longestSide === Infinity)
        this.#viewContext.element.warn(
          `draws fewer pixels, because the GPU has no room for ${describe(size)}.`,
        );
      this.#longestSide = half;
    }
    return fault !== undefined;
  }

  /** Draws the prepared scene onto the view's canvas. */
  show(gpu: SharedGpu, size: Size): DrawCounts {
    this.#shownSize = size;
    return this.#painter.paint(this.#request(gpu, size), this.#presenterFor(gpu));
  }

  /** Refines the picture on the canvas. Resolves to false when it was cancelled, and another try may do better. */
  async refineScreen(
    options: Pick<RefineJob, 'isCancelled' | 'isUrgent'> & { shown(): void },
  ): Promise<boolean> {
    const [gpu, size] = [this.#screen?.gpu, this.#shownSize];
    if (!gpu || !size) return true;
    const complete = await this.#refine({
      request: this.#request(gpu, size),
      withPrepared: (action) => this.#viewContext.withPrepared(action),
      isCancelled: () => options.isCancelled() || this.#screen?.gpu !== gpu,
      isUrgent: options.isUrgent,
      improved: (refinement, done) => {
        if (done) return;
        refinement.show(this.#presenterFor(gpu));
        options.shown();
      },
    });
    return complete ?? true;
  }

  /** The refined picture on a new canvas. Undefined when it was cancelled, or cannot be made. */
  async refinedSnapshot(
    gpu: SharedGpu,
    size: Size,
    options: Pick<RefineJob, 'isCancelled' | 'atOnce'>,
  ): Promise<HTMLCanvasElement | undefined> {
    const canvas = Object.assign(document.createElement('canvas'), size);
    const box = this.#boxFor(size);
    const complete = await this.#refine({
      ...options,
      request: { ...this.#request(gpu, size), temporary: true },
      withPrepared: (action) => this.#viewContext.withPrepared(action, box),
      isUrgent: () => true,
      improved: (refinement, done) =>
        done && withPresenter(gpu, canvas, (presenter) => refinement.show(presenter)),
    });
    return complete ? canvas : undefined;
  }

  /** The current state on a new canvas. `fault` says that another try may give a better one. */
  async snapshot(gpu: SharedGpu, size: Size): Promise<{ canvas: HTMLCanvasElement; fault?: Fault }> {
    const canvas = Object.assign(document.createElement('canvas'), size);
    const fault = await this.#errors.run(gpu, size, () => this.#paintAside(this.#painter, gpu, size, canvas));
    // WebGPU says that its device is lost only later, and the picture is then blank.
    if (gpu.device) await gpu.finish();
    if (gpu.device && gpu.lost) return { canvas, fault: 'gone' };
    if (fault === 'size')
      throw new RangeError(`toBlob() cannot draw ${describe(size)}: the GPU has no room for them.`);
    return { canvas, fault };
  }

  /** The current state on a new canvas, at once, since printing waits for nothing. */
  printout(gpu: SharedGpu, size: Size): HTMLCanvasElement {
    const canvas = Object.assign(document.createElement('canvas'), size);
    void this.#errors.run(gpu, size, () => this.#paintAside(this.#painter, gpu, size, canvas));
    return canvas;
  }

  /** Frees the GPU memory of a view that is out of sight. Its canvas keeps the last picture. */
  rest(): void {
    this.#painter.rest();
  }

  release(): void {
    this.#painter.release();
    this.#screen?.presenter.dispose();
    this.#screen = this.#shownSize = undefined;
    this.#ui.showCanvas(undefined);
  }

  /** Draws a picture that the page does not show, and frees at once what that took. */
  #paintAside(painter: Painter, gpu: SharedGpu, size: Size, copy?: HTMLCanvasElement): void {
    const viewContext = this.#viewContext;
    if (viewContext.gpu !== gpu) return;
    const paint = (presenter: Presenter): unknown =>
      painter.paint({ ...this.#request(gpu, size), temporary: true }, presenter);
    const { width, height } = this.#boxFor(size);
    const box = { width: copy ? width : viewContext.width || size.width, height };
    withPresenter(gpu, copy, (presenter) => viewContext.withPrepared(() => paint(presenter), box));
  }

  /** In CSS px. It has the view's own height, so that a 2D camera shows the same scene at any size. */
  #boxFor(size: Size): Size {
    const height = this.#viewContext.height || size.height;
    return { width: (height * size.width) / size.height, height };
  }

  #request(gpu: SharedGpu, size: Size): PaintRequest {
    const { cameras } = this.#viewContext;
    const pixelRatio = size.height / this.#boxFor(size).height;
    return { gpu, cameras, settings: this.#settings, loaded: this.#loaded, pixelRatio, ...size };
  }

  /** Undefined when the GPU cannot do it or it went wrong, which is said once. */
  async #refine(job: Omit<RefineJob, 'painter'>): Promise<boolean | undefined> {
    if (!job.request.gpu.limits.floatTargets) return undefined;
    try {
      const { refine } = await import('./refiner.js');
      return await refine({ ...job, painter: this.#painter });
    } catch (error) {
      if (job.request.gpu.lost) return false;
      this.#painter.guard.reportLack(`could not refine its picture: ${messageOf(error)}`);
      return undefined;
    }
  }

  /** A canvas is tied to its first kind of context, so another GPU gets another canvas. */
  #presenterFor(gpu: SharedGpu): Presenter {
    if (this.#screen?.gpu !== gpu) {
      this.#screen?.presenter.dispose();
      const holder = {
        document: this.#viewContext.element.ownerDocument,
        show: (canvas?: HTMLCanvasElement) => this.#ui.showCanvas(canvas),
      };
      this.#screen = { gpu, presenter: createPresenter(gpu, holder) };
    }
    return this.#screen.presenter;
  }
}

/** Draws with a canvas that the page does not show, and copies that if there is somewhere to. */
function withPresenter(
  gpu: SharedGpu,
  copy: HTMLCanvasElement | undefined,
  draw: (presenter: Presenter) => void,
): void {
  const presenter = createPresenter(gpu);
  try {
    draw(presenter);
    copy?.getContext('2d')?.drawImage(presenter.canvas, 0, 0);
  } finally {
    presenter.dispose();
  }
}

function describe({ width, height }: Size): string {
  return `${width} x ${height} pixels`;
}
