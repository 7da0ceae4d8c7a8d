import { html, nothing, render, type TemplateResult } from 'lit';
import type { ElementController } from '../core/element-controller.js';
import type { LoadStatus } from '../core/view-context.js';
import { ScreenCorners } from './screen-corners.js';
import type { ViewHost } from './view-host.js';
import type { ViewStats } from './view-stats.js';

/** More failures than this are counted, not listed. */
const MAX_MESSAGES = 3;

export interface UiState {
  alt: string | null;
  poster: string | null;
  /** Whether the poster has given way to a picture. */
  revealed: boolean;
  /** Why there is no GPU. */
  failure: Error | undefined;
  stats: ViewStats | undefined;
}

/** The HTML of a view: its input surface, poster, progress bar, messages and figures. */
export class ViewUi implements ElementController {
  readonly surface = document.createElement('div');
  readonly corners = new ScreenCorners();
  readonly defaultCamera = document.createElement('orbit-camera');

  readonly #host: ViewHost;
  readonly #state: UiState = {
    alt: null,
    poster: null,
    revealed: false,
    failure: undefined,
    stats: undefined,
  };
  readonly #loading = new Map<object, number>();
  readonly #failures = new Map<object, Error>();
  /** Loads that ended while others go on, so that the bar does not jump back. */
  #finishedLoads = 0;
  #root?: DocumentFragment | HTMLElement;
  #canvas?: HTMLCanvasElement;
  #printout?: HTMLCanvasElement;
  #renderQueued = false;

  constructor(host: ViewHost) {
    this.#host = host;
    host.addController(this);
    const { surface } = this;
    surface.className = 'layer surface';
    surface.tabIndex = 0;
    // This role has screen readers pass the arrow keys on.
    surface.setAttribute('role', 'application');
    surface.setAttribute('aria-roledescription', '3D view');
    // From above and aside, since level and head-on a floor would be a line and a box a square.
    this.defaultCamera.setAttribute('yaw', '30');
    this.defaultCamera.setAttribute('pitch', '20');
  }

  get isLoading(): boolean {
    return this.#loading.size > 0;
  }

  get isRevealed(): boolean {
    return this.#state.revealed;
  }

  hostConnected(): void {
    this.#root = this.#host.renderRoot;
    this.#render();
  }

  hostUpdate(): void {
    this.set({ alt: this.#host.alt });
  }

  set(changes: Partial<UiState>): void {
    const entries = Object.entries(changes) as [keyof UiState, unknown][];
    if (entries.every(([key, value]) => this.#state[key] === value)) return;
    Object.assign(this.#state, changes);
    this.#render();
  }

  showCanvas(canvas: HTMLCanvasElement | undefined): void {
    this.#canvas = canvas;
    this.#showCanvases();
  }

  /** Shows a still picture in place of the live one, until it is taken away. */
  showPrintout(canvas: HTMLCanvasElement | undefined): void {
    canvas?.classList.add('printout');
    this.#printout = canvas;
    this.#showCanvases();
  }

  reportLoad(source: object, status: LoadStatus): void {
    if (status === undefined && !this.#loading.has(source) && !this.#failures.has(source)) return;
    if (typeof status === 'number') this.#loading.set(source, status);
    else if (this.#loading.delete(source)) this.#finishedLoads = this.isLoading ? this.#finishedLoads + 1 : 0;
    if (status instanceof Error) this.#failures.set(source, status);
    else this.#failures.delete(source);
    if (this.#renderQueued) return;
    this.#renderQueued = true;
    // A task, not a microtask: thousands of tags report one after another.
    setTimeout(() => this.flush());
  }

  /** Shows what has been reported so far. */
  flush(): void {
    if (this.#renderQueued) this.#render();
  }

  #showCanvases(): void {
    const canvases = [this.#printout, this.#canvas].filter((canvas) => canvas !== undefined);
    for (const canvas of canvases) canvas.setAttribute('part', 'canvas');
    this.surface.replaceChildren(...canvases);
  }

  #render(): void {
    this.#renderQueued = false;
    const { alt, poster, revealed, failure, stats } = this.#state;
    this.surface.setAttribute('aria-label', alt || '3D scene');
    this.surface.hidden = failure !== undefined;
    if (!this.#root) return;
    const picture = poster ? html`<img src=${poster} alt="" />` : nothing;
    render(
      html`${this.surface}${this.corners.element}
        <div class="layer overlay ${failure ? 'failed' : ''}">
          <slot class="content"></slot>${this.defaultCamera}
        </div>
        <div class="layer" part="poster" ?hidden=${revealed}><slot name="poster">${picture}</slot></div>
        <div class="layer" ?hidden=${!this.isLoading || Boolean(failure)}>
          <slot name="progress">${this.#progress()}</slot>
        </div>
        <div class="layer" ?hidden=${this.#failures.size === 0}>
          <slot name="error">${this.#errors()}</slot>
        </div>
        <div class="layer" part="fallback" ?hidden=${!failure}>
          <slot name="fallback">${failure?.message}</slot>
        </div>
        ${stats ? html`<div part="stats" aria-hidden="true">${describeStats(stats)}</div>` : nothing}
        <div class="layer focus-ring" part="focus-ring"></div>`,
      this.#root,
    );
    const bar = this.#root.querySelector<HTMLElement>('[part="progress"]');
    bar?.style.setProperty('--progress', String(this.#fraction()));
  }

  #fraction(): number {
    const sum = [...this.#loading.values()].reduce((a, b) => a + b, this.#finishedLoads);
    return this.isLoading ? sum / (this.#loading.size + this.#finishedLoads) : 0;
  }

  #progress(): TemplateResult {
    return html`<div
      part="progress"
      role="progressbar"
      aria-label="Loading"
      aria-valuenow=${Math.round(this.#fraction() * 100)}
    >
      <div part="progress-bar"></div>
    </div>`;
  }

  #errors(): TemplateResult {
    const messages = [...new Set([...this.#failures.values()].map(({ message }) => withoutQueries(message)))];
    const more = messages.splice(MAX_MESSAGES).length;
    const text = [...messages, ...(more > 0 ? [`…and ${more} more.`] : [])].join('\n');
    return html`<div part="error" role="alert">${text}</div>`;
  }
}

/** A URL's query often holds a signature, which must not end up in a screenshot. */
function withoutQueries(message: string): string {
  return message.replace(/(?<=\S)\?\S+?(?=(?::\d+)*[:.,;)"]*(?:\s|$))/g, '');
}

function describeStats({ cpuMs, drawCalls, triangles, frames, resolution }: ViewStats): string {
  const count = (value: number): string => Math.round(value).toLocaleString('en');
  const reduced = resolution < 1 ? `\n${count(resolution * 100)}% resolution` : '';
  return `${cpuMs.toFixed(1)} ms CPU\n${count(drawCalls)} draw calls\n${count(triangles)} triangles\nframe ${count(frames)}${reduced}`;
}
