import type { SharedGpu } from '../render/gpu/shared-gpu.js';
import { createPresenter, type Presenter } from '../render/output/presenter.js';
import { type DrawCounts, type RenderSettings, Painter } from '../render/painter.js';
import { SceneGraph } from '../render/scene/scene-graph.js';
import { ErrorWatch } from './error-watch.js';
import type { Fault, Size } from './find-fault.js';
import type { SceneContext } from './scene-context.js';
import type { ViewUi } from './view-ui.js';

/** Makes a view's pictures: onto its canvas, as snapshots, and to find out why one went wrong. */
export class ViewOutput {
  readonly #viewContext: SceneContext;
  readonly #settings: RenderSettings;
  readonly #ui: ViewUi;
  readonly #painter: Painter;
  readonly #errors: ErrorWatch;
  #screen?: { gpu: SharedGpu; presenter: Presenter };
  /** Falls when the GPU has no memory for a picture of the view's size. */
  #longestSide = Infinity;

  constructor(viewContext: SceneContext, settings: RenderSettings, ui: ViewUi) {
    this.#viewContext = viewContext;
    this.#settings = settings;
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
    const { cameras } = this.#viewContext;
    return this.#painter.paint({
      gpu,
      presenter: this.#presenterFor(gpu),
      cameras,
      settings: this.#settings,
      ...size,
    });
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
    this.#screen = undefined;
    this.#ui.showCanvas(undefined);
  }

  /** Draws a picture that the page does not show, and frees at once what that took. */
  #paintAside(painter: Painter, gpu: SharedGpu, size: Size, copy?: HTMLCanvasElement): void {
    const viewContext = this.#viewContext;
    if (viewContext.gpu !== gpu) return;
    const presenter = createPresenter(gpu);
    // The view's own height in CSS px, so that a 2D camera shows the same scene at any size.
    const height = viewContext.height || size.height;
    const width = copy ? (height * size.width) / size.height : viewContext.width || size.width;
    try {
      const paint = (): unknown =>
        painter.paint({
          gpu,
          presenter,
          cameras: viewContext.cameras,
          settings: this.#settings,
          ...size,
          temporary: true,
        });
      viewContext.withPrepared(paint, { width, height });
      copy?.getContext('2d')?.drawImage(presenter.canvas, 0, 0);
    } finally {
      presenter.dispose();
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

function describe({ width, height }: Size): string {
  return `${width} x ${height} pixels`;
}
