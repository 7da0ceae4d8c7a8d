import { untilAborted } from '../utils/async.js';
import { mediaQuery, windowOf } from '../utils/dom.js';
import { FailureEvent } from '../core/events.js';
import type { Backend, LoadStatus, ViewContext } from '../core/view-context.js';
import type { SharedGpu } from '../render/gpu/shared-gpu.js';
import { GpuLink } from './gpu-controller.js';
import type { WorkKind } from './pending-work.js';
import { PointerRelay } from './picking/pointer-relay.js';
import { type BlobOptions, encodeCanvas, snapshotSize } from './snapshot.js';
import { ViewBox } from './box-controller.js';
import { ViewUi } from './view-ui.js';
import { ViewLook } from './settings-controller.js';
import { ViewOutput } from './view-output.js';
import { ViewPoster } from './poster-controller.js';
import { ViewRunner } from './frame-runner.js';
import { ViewStage } from './scene-context.js';

/** The attributes that decide when and how a view runs. */
export interface ViewSettings extends HTMLElement, Pick<ViewContext, 'crossorigin' | 'fetch'> {
  readonly backend: Backend | 'auto';
  readonly paused: boolean;
  readonly timeScale: number;
  readonly maxPixelRatio: number;
  readonly minResolution: number;
  readonly showStats: boolean;
  warn(message: string): void;
}

/** Each try leaves out what spoiled the last one, unless the page keeps adding more of that. */
const MAX_TRIES = 8;
/** About 300 dots per inch. */
const PRINT_PIXEL_RATIO = 3;

/** Wires the parts of a view together, and takes them through its life. */
export class ViewRuntime {
  readonly chrome = new ViewUi();
  readonly viewContext: ViewStage;
  readonly look: ViewLook;
  readonly poster: ViewPoster;
  readonly runner: ViewRunner;
  readonly link: GpuLink;

  readonly #view: ViewSettings;
  readonly #box: ViewBox;
  readonly #output: ViewOutput;
  #started = false;
  #connection?: AbortController;
  /** Ends the waits of `settled()` and its like when the view is removed. */
  #life = new AbortController();

  constructor(view: ViewSettings) {
    const { chrome } = this;
    this.#view = view;
    this.#box = new ViewBox(chrome.surface, chrome.corners, {
      resized: () => this.#resized(),
      visibilityChanged: () => {
        if (!this.#box.onScreen) this.#output.rest();
        this.runner.schedule();
      },
      cameNear: () => this.start(),
    });
    this.viewContext = new ViewStage({
      element: view,
      surface: chrome.surface,
      defaultCamera: chrome.defaultCamera,
      gpu: () => this.link.gpu,
      size: () => (this.runner.running ? this.#box.size : this.#measure()),
      locate: (x, y) => chrome.corners.locate(x, y),
      invalidate: () => this.runner.invalidate(),
      reportLoad: (source, status) => this.#reportLoad(source, status),
    });
    this.look = new ViewLook(this.viewContext, (message) => view.warn(message));
    this.poster = new ViewPoster(
      this.viewContext,
      (poster) => chrome.set({ poster }),
      (message) => view.warn(message),
    );
    this.#output = new ViewOutput(this.viewContext, this.look, (canvas) => chrome.showCanvas(canvas));
    this.runner = new ViewRunner(this.viewContext, this.#output, {
      visible: () => this.#box.onScreen && this.#box.size.width * this.#box.size.height > 0,
      speed: () => (view.paused ? 0 : view.timeScale),
      pixelRatio: () => Math.min(this.#box.pixelRatio, view.maxPixelRatio),
      minResolution: () => view.minResolution,
      drawn: () => {
        if (!chrome.isLoading) chrome.set({ revealed: true });
        chrome.set({ stats: view.showStats ? this.runner.stats : undefined });
      },
    });
    this.link = new GpuLink({
      connected: (_, restored) => {
        chrome.set({ failure: undefined });
        this.#box.measure();
        this.#box.measureScale();
        this.#redraw();
        if (restored) view.dispatchEvent(new Event('gpu-restored'));
      },
      lost: () => view.dispatchEvent(new Event('gpu-lost')),
      failed: (failure) => {
        this.runner.release();
        chrome.set({ failure, revealed: false });
        view.dispatchEvent(new FailureEvent(failure));
      },
    });
    new PointerRelay(this.viewContext);
  }

  connect(): void {
    this.#box.start();
    const page = windowOf(this.#view);
    const { signal } = (this.#connection = new AbortController());
    page.addEventListener('beforeprint', () => this.#print(), { signal });
    page.addEventListener('afterprint', () => this.#endPrint(), { signal });
    // Chromium says this once it has laid the page out for the paper.
    mediaQuery('print', page)?.addEventListener(
      'change',
      ({ matches }) => (matches ? this.#print() : this.#endPrint()),
      { signal },
    );
    if (this.#life.signal.aborted) this.#life = new AbortController();
  }

  disconnect(): void {
    this.#box.stop();
    this.#connection?.abort();
    this.chrome.showPrintout(undefined);
    this.runner.schedule();
  }

  release(): void {
    this.#started = false;
    this.#life.abort();
    this.link.disconnect();
    this.runner.release();
    this.look.release();
    this.poster.release();
  }

  /** The view has been moved into another document, where it gets a new canvas. */
  adopted(): void {
    this.runner.release();
  }

  /** Lets downloads begin and gets a GPU, unless that has happened. */
  start(): void {
    if (this.#started) return;
    this.#started = true;
    this.viewContext.start();
    this.link.connect(this.#view.backend);
  }

  backendChanged(): void {
    if (this.#started) this.link.connect(this.#view.backend);
  }

  async settled(): Promise<void> {
    do {
      await this.#whenIdle(() => this.#drawIfOutdated());
      await this.#mendPicture();
      // Drawing may have begun more work, such as a shader that was first needed.
    } while (this.viewContext.work.has() && this.#view.isConnected);
    await this.link.gpu?.finish();
  }

  async step(delta: number, count: number): Promise<void> {
    await this.#whenIdle(() => this.runner.frame(delta, count));
    await this.#mendPicture();
    if (!this.link.gpu) await this.#requireGpu('step()');
    await this.link.gpu?.finish();
  }

  async toBlob(options: BlobOptions, tries = 1): Promise<Blob> {
    const snapshot = await this.#whenIdle((gpu) => {
      this.#drawIfOutdated();
      return this.#output.snapshot(gpu, snapshotSize(options, this.#box.size, gpu.limits.size));
    }, 'setup');
    if (snapshot && (!snapshot.fault || tries >= MAX_TRIES)) return encodeCanvas(snapshot.canvas, options);
    await this.#requireGpu('toBlob()');
    return this.toBlob(options, tries + 1);
  }

  /** A frame takes the poster away, and the last load may have changed nothing that would ask for one. */
  #reportLoad(source: object, status: LoadStatus): void {
    const wasLoading = this.chrome.isLoading;
    this.chrome.reportLoad(source, status);
    if (wasLoading && !this.chrome.isLoading && !this.chrome.isRevealed) this.runner.invalidate();
  }

  #drawIfOutdated(): void {
    if (this.runner.outdated) this.runner.frame(0);
  }

  /** Waits for the GPU's answer to the latest frame, and draws again while that went wrong. */
  async #mendPicture(): Promise<void> {
    for (let tries = 1; tries < MAX_TRIES && (await this.runner.checked) && this.#view.isConnected; tries++)
      await this.#whenIdle(() => this.runner.frame(0), 'setup');
  }

  async #requireGpu(method: string): Promise<void> {
    if (!this.#view.isConnected) throw new Error(`${method} needs the <scene-view> to be in a document.`);
    await this.link.ready;
  }

  /** Runs an action once there is a GPU and no pending work. Skips it when there will be no GPU. */
  async #whenIdle<T>(action: (gpu: SharedGpu) => T, only?: WorkKind): Promise<T | undefined> {
    const { signal } = this.#life;
    while (this.#view.isConnected && !signal.aborted) {
      this.start();
      const { ready } = this.link;
      const wait = async (): Promise<boolean> => {
        const [outcome] = await Promise.allSettled([ready]);
        await this.viewContext.work.ended(only);
        return outcome.status === 'rejected';
      };
      const failed = await untilAborted(wait(), signal).catch(() => true);
      this.chrome.flush();
      const { gpu } = this.link;
      if (gpu && this.#view.isConnected) {
        this.#measure();
        if (this.#box.measureScale()) this.runner.invalidate();
        return action(gpu);
      }
      if (failed && ready === this.link.ready) break;
    }
    return undefined;
  }

  /** Between frames the page may have restyled the view, and the observer has not said so yet. */
  #measure(): { width: number; height: number } {
    const [before, now] = [this.#box.size, this.#box.measure()];
    if (now.width !== before.width || now.height !== before.height) this.runner.invalidate();
    return now;
  }

  /** A view out of sight has no picture yet, and some browsers print no WebGPU canvas. */
  #print(): void {
    this.start();
    const { gpu } = this.link;
    const { width, height } = this.#measure();
    if (!gpu || width * height === 0) return;
    // The frame places the labels, and takes the poster away.
    this.#drawIfOutdated();
    const ratio = Math.min(PRINT_PIXEL_RATIO, this.#view.maxPixelRatio);
    this.chrome.showPrintout(this.#output.printout(gpu, this.#output.sizeAt(gpu, ratio)));
    if (!this.#box.onScreen) this.#output.rest();
  }

  #endPrint(): void {
    this.chrome.showPrintout(undefined);
    this.#measure();
  }

  #redraw(): void {
    this.runner.invalidate();
    this.runner.schedule();
  }

  /** Draws at once, because the browser is about to paint the old picture stretched. */
  #resized(): void {
    this.#redraw();
    if (this.#box.onScreen) this.runner.frame(0);
  }
}
