import type { ElementController } from '../core/element-controller.js';
import { mediaQuery, windowOf } from '../utils/dom.js';
import type { CaptureDependencies } from './capture-controller.js';
import type { ViewHost } from './view-host.js';

/** About 300 dots per inch. */
const PRINT_PIXEL_RATIO = 3;

/** Shows a still picture while the page prints. A view out of sight has none, and some browsers print no WebGPU canvas. */
export class PrintController implements ElementController {
  readonly #host: ViewHost;
  readonly #view: CaptureDependencies;
  #connection?: AbortController;

  constructor(host: ViewHost, view: CaptureDependencies) {
    this.#host = host;
    this.#view = view;
    host.addController(this);
  }

  hostConnected(): void {
    const page = windowOf(this.#host);
    const { signal } = (this.#connection = new AbortController());
    page.addEventListener('beforeprint', () => this.#begin(), { signal });
    page.addEventListener('afterprint', () => this.#end(), { signal });
    // Chromium says this once it has laid the page out for the paper.
    mediaQuery('print', page)?.addEventListener(
      'change',
      ({ matches }) => (matches ? this.#begin() : this.#end()),
      { signal },
    );
  }

  hostDisconnected(): void {
    this.#connection?.abort();
    this.#view.ui.showPrintout(undefined);
  }

  #begin(): void {
    const { ui, box, context, output, runner } = this.#view;
    this.#view.gpu.start();
    const { gpu } = context;
    const { width, height } = context.measure();
    if (!gpu || width * height === 0) return;
    // The frame places the labels, and takes the poster away.
    runner.drawIfOutdated();
    const ratio = Math.min(PRINT_PIXEL_RATIO, this.#host.maxPixelRatio);
    ui.showPrintout(output.printout(gpu, output.sizeAt(gpu, ratio)));
    if (!box.onScreen) output.rest();
  }

  #end(): void {
    this.#view.ui.showPrintout(undefined);
    this.#view.context.measure();
  }
}
