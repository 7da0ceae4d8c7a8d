import { untilAborted } from '../core/async.js';
import { FailureEvent } from '../core/events.js';
import type { Backend } from '../core/stage.js';
import type { SharedGpu } from '../render/gpu/shared-gpu.js';
import { GpuLink } from './gpu-link.js';
import type { WorkKind } from './pending-work.js';
import { PointerRelay } from './picking/pointer-relay.js';
import { type BlobOptions, encodeCanvas, snapshotSize } from './snapshot.js';
import { ViewBox } from './view-box.js';
import { ViewChrome } from './view-chrome.js';
import { ViewLook } from './view-look.js';
import { ViewRunner } from './view-runner.js';
import { ViewStage } from './view-stage.js';

/** The attributes that decide when and how a view runs. */
export interface ViewSettings extends HTMLElement {
  readonly backend: Backend | 'auto';
  readonly paused: boolean;
  readonly timeScale: number;
  readonly maxPixelRatio: number;
  readonly showStats: boolean;
  warn(message: string): void;
}

/** Wires the parts of a view together, and takes them through its life. */
export class ViewRuntime {
  readonly chrome = new ViewChrome();
  readonly stage: ViewStage;
  readonly look: ViewLook;
  readonly runner: ViewRunner;
  readonly link: GpuLink;

  readonly #view: ViewSettings;
  readonly #box: ViewBox;
  #started = false;
  /** Ends the waits of `settled()` and its like when the view is removed. */
  #life = new AbortController();

  constructor(view: ViewSettings) {
    const { chrome } = this;
    this.#view = view;
    this.#box = new ViewBox(chrome.surface, {
      resized: () => this.#resized(),
      visibilityChanged: () => {
        if (!this.#box.onScreen) this.runner.rest();
        this.runner.schedule();
      },
      cameNear: () => this.start(),
    });
    this.stage = new ViewStage({
      element: view,
      surface: chrome.surface,
      defaultCamera: chrome.defaultCamera,
      gpu: () => this.link.gpu,
      size: () => (this.runner.running ? this.#box.size : this.#measure()),
      invalidate: () => this.runner.invalidate(),
      reportLoad: (source, status) => chrome.reportLoad(source, status),
    });
    this.look = new ViewLook(this.stage, (message) => view.warn(message));
    this.runner = new ViewRunner(this.stage, {
      look: this.look,
      visible: () => this.#box.onScreen && this.#box.size.width * this.#box.size.height > 0,
      speed: () => (view.paused ? 0 : view.timeScale),
      pixelRatio: () => Math.min(devicePixelRatio, view.maxPixelRatio),
      showCanvas: (canvas) => chrome.showCanvas(canvas),
      drawn: () => {
        if (!chrome.isLoading) chrome.set({ revealed: true });
        chrome.set({ stats: view.showStats ? this.runner.stats : undefined });
      },
    });
    this.link = new GpuLink({
      connected: (_, restored) => {
        chrome.set({ failure: undefined });
        this.#box.measure();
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
    new PointerRelay(this.stage);
  }

  connect(): void {
    this.#box.start();
    if (this.#life.signal.aborted) this.#life = new AbortController();
  }

  disconnect(): void {
    this.#box.stop();
    this.runner.schedule();
  }

  release(): void {
    this.#started = false;
    this.#life.abort();
    this.link.disconnect();
    this.runner.release();
    this.look.release();
  }

  /** Lets downloads begin and gets a GPU, unless that has happened. */
  start(): void {
    if (this.#started) return;
    this.#started = true;
    this.stage.start();
    this.link.connect(this.#view.backend);
  }

  backendChanged(): void {
    if (this.#started) this.link.connect(this.#view.backend);
  }

  async settled(): Promise<void> {
    do {
      await this.#whenIdle(() => {
        if (this.runner.outdated) this.runner.frame(0, 0);
      });
      // Drawing may have begun more work, such as a shader that was first needed.
    } while (this.stage.work.has() && this.#view.isConnected);
    await this.link.gpu?.finish();
  }

  async step(delta: number, count: number): Promise<void> {
    await this.#whenIdle(() => this.runner.frame(0, delta, count));
    if (!this.link.gpu) await this.#requireGpu('step()');
    await this.link.gpu?.finish();
  }

  async toBlob(options: BlobOptions): Promise<Blob> {
    const canvas = await this.#whenIdle((gpu) => {
      if (this.runner.outdated) this.runner.frame(0, 0);
      return this.runner.snapshot(gpu, ...snapshotSize(options, this.#box.size, gpu.maxSize));
    }, 'setup');
    if (canvas) return encodeCanvas(canvas, options);
    await this.#requireGpu('toBlob()');
    return this.toBlob(options);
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
        await this.stage.work.ended(only);
        return outcome.status === 'rejected';
      };
      const failed = await untilAborted(wait(), signal).catch(() => true);
      this.chrome.flush();
      const { gpu } = this.link;
      if (gpu && this.#view.isConnected) {
        this.#measure();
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

  #redraw(): void {
    this.runner.invalidate();
    this.runner.schedule();
  }

  /** Draws at once, because the browser is about to paint the old picture stretched. */
  #resized(): void {
    this.#redraw();
    if (this.#box.onScreen) this.runner.frame(0, 0);
  }
}
