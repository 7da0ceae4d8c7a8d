import { type Scene, Vector3, type Vector3Like, type WebGPURenderer } from 'three/webgpu';
import '../cameras/orbit-camera.js';
import { crossOrigin, type FetchFunction, requestOptionsChanged } from '../core/assets/request-options.js';
import {
  angle,
  attribute,
  boolean,
  color,
  either,
  keyword,
  number,
  text,
  url,
  type Vec3,
  vector,
} from '../core/attributes/index.js';
import { define } from '../core/define.js';
import { DioramaElement, flushUpdates } from '../core/diorama-element.js';
import { quote } from '../utils/errors.js';
import { registerParent, watchSlotsAround } from '../core/scene-tree.js';
import type { Backend, Hit, PickOptions, ScreenPoint, ViewContext } from '../core/view-context.js';
import { BoxController } from './box-controller.js';
import { CaptureController } from './capture-controller.js';
import { FrameRunner } from './frame-runner.js';
import { FrameScheduler } from './frame-scheduler.js';
import { GpuController } from './gpu-controller.js';
import { PassLoader } from './pass-loader.js';
import { PointerRelay } from './picking/pointer-relay.js';
import { PosterController } from './poster-controller.js';
import { PrintController } from './print-controller.js';
import { RefineController } from './refine-controller.js';
import { SceneContext } from './scene-context.js';
import { SettingsController, SKIES, strength } from './settings-controller.js';
import type { BlobOptions } from './snapshot.js';
import { ViewOutput } from './view-output.js';
import type { ViewStats } from './view-stats.js';
import { ViewUi } from './view-ui.js';
import { viewStyles } from './view-styles.js';

/**
 * Draws the scene elements inside it. All views of a page share one GPU device and one frame loop.
 *
 * @summary The box on the page that shows a scene.
 * @tag scene-view
 * @slot - Scene elements, and any HTML to lay over the picture.
 * @slot poster - Shown until the first complete picture.
 * @slot progress - Shown while files load, in place of the bar.
 * @slot error - Shown when a file has failed, in place of the message.
 * @slot fallback - Shown when there is no GPU to draw with.
 * @csspart canvas - The picture.
 * @csspart poster - The box around the poster.
 * @csspart progress - The progress bar's track.
 * @csspart progress-bar - Its filled part.
 * @csspart error - The message about failed files.
 * @csspart fallback - The box around the fallback.
 * @csspart stats - The figures of `show-stats`.
 * @csspart focus-ring - The outline that shows keyboard focus.
 * @fires {FrameEvent} frame - A frame is about to be drawn. Listening does not keep the view drawing.
 * @fires {FailureEvent} error - There is no GPU to draw with. The view keeps looking for one.
 * @fires {Event} gpu-lost - The GPU was lost, and the view is getting another.
 * @fires {Event} gpu-restored - The view draws again after a loss or an `error`.
 */
export class SceneView extends DioramaElement {
  static override styles = viewStyles;

  /** The graphics API. `auto` is WebGPU where the browser has it, and WebGL 2 elsewhere. */
  @attribute(keyword('auto', 'webgpu', 'webgl'), 'auto') declare backend: 'auto' | 'webgpu' | 'webgl';
  /** A CSS colour, or `environment` to show the surroundings. */
  @attribute(either(keyword('environment'), color()), 'transparent') declare background: string;
  /** Blurs the surroundings where they are the background, from 0 to 1. */
  @attribute(number({ min: 0, max: 1 }), 0) declare backgroundBlur: number;
  /** The light from all around: a built-in one, or the URL of an equirectangular .hdr, .exr, Ultra HDR or ordinary image. */
  @attribute(either(keyword('studio', ...SKIES, 'none'), url()), 'studio') declare environment: string;
  /** Turns the environment and the view's key light about Y. */
  @attribute(angle(), 0) declare environmentRotation: number;
  /** Multiplies the environment's light. */
  @attribute(number({ min: 0 }), 1) declare environmentIntensity: number;
  /** Multiplies the light before tone mapping. */
  @attribute(number({ min: 0 }), 1) declare exposure: number;
  /** How the light on lit surfaces is brought into range. Unlit colours stay as they are. */
  @attribute(keyword('neutral', 'aces', 'agx', 'none'), 'neutral') declare toneMapping:
    'neutral' | 'aces' | 'agx' | 'none';
  /** Lets lights cast shadows. */
  @attribute(boolean(), false) declare shadows: boolean;
  /** Blurs the edges of those shadows, from 0 to 1. */
  @attribute(number({ min: 0, max: 1 }), 0) declare shadowSoftness: number;
  /** Makes light brighter than white glow. May carry a strength, which is 1 when left out. */
  @attribute(strength(), 0) declare bloom: number;
  /** Darkens creases in every frame. May carry a strength, which is 1 when left out. */
  @attribute(strength(), 0) declare ambientOcclusion: number;
  /** Once nothing moves, adds smooth edges, and soft shadows and bounced light from the whole environment. */
  @attribute(boolean(), false) declare refine: boolean;
  /** The width of the elements' outlines, in CSS px. */
  @attribute(number({ min: 0, max: 32 }), 3) declare outlineWidth: number;
  /** Stops simulated time. Cameras and attribute changes still draw. */
  @attribute(boolean(), false) declare paused: boolean;
  /** Simulated seconds per real second. */
  @attribute(number({ min: 0 }), 1) declare timeScale: number;
  /** Describes the scene for those who cannot see it. */
  @attribute(text()) declare alt: string | null;
  /** The URL of an image to show until the first complete picture. */
  @attribute(url()) declare poster: string | null;
  /** `lazy` puts off downloads and drawing until the view is near the viewport. */
  @attribute(keyword('eager', 'lazy'), 'eager') declare loading: 'eager' | 'lazy';
  /** `use-credentials` sends cookies with the requests of all tags in it, to other origins too. */
  @attribute(crossOrigin()) declare crossorigin: 'anonymous' | 'use-credentials' | null;
  /** The most device pixels to draw per CSS px. */
  @attribute(number({ above: 0 }), 2) declare maxPixelRatio: number;
  /** While frames are slow it draws at down to this share of its pixel ratio. A picture at rest is always full. 1 turns it off. */
  @attribute(number({ above: 0, max: 1 }), 0.5) declare minResolution: number;
  /** Shows the frame's cost in a corner. */
  @attribute(boolean(), false) declare showStats: boolean;

  readonly #ui: ViewUi;
  readonly #gpu: GpuController;
  readonly #context: SceneContext;
  readonly #runner: FrameRunner;
  readonly #capture: CaptureController;
  #fetch: FetchFunction | null = null;

  constructor() {
    super();
    // Each of these uses only the ones above it.
    const ui = (this.#ui = new ViewUi(this));
    const box = new BoxController(this, ui);
    const gpu = (this.#gpu = new GpuController(this, ui, box));
    const scheduler = new FrameScheduler(this, box, gpu);
    const context = (this.#context = new SceneContext(this, { ui, box, gpu, scheduler }));
    const settings = new SettingsController(this, context);
    const output = new ViewOutput(context, settings, new PassLoader(this, context), ui);
    const runner = (this.#runner = new FrameRunner(this, { ui, box, gpu, scheduler, context, output }));
    const refiner = new RefineController(this, { box, scheduler, context, output, runner });
    this.#capture = new CaptureController(this, {
      ui,
      box,
      gpu,
      scheduler,
      context,
      output,
      runner,
      refiner,
    });
    new PrintController(this, { ui, box, gpu, context, output, runner });
    new PosterController(this, ui);
    new PointerRelay(this, context, runner.drawn);
    registerParent({ element: this, viewContext: context, anchor: context.scene, object: context.scene });
  }

  /** Gets every file of this view, those that its models name too, in place of the browser's `fetch`. */
  get fetch(): FetchFunction | null {
    return this.#fetch;
  }

  set fetch(fetch: FetchFunction | null | undefined) {
    const valid = typeof fetch === 'function' ? fetch : null;
    if (fetch && !valid) this.warn(`cannot use fetch=${quote(fetch)}. It accepts a function.`);
    const toggled = !valid !== !this.#fetch;
    this.#fetch = valid;
    if (!toggled) return;
    requestOptionsChanged();
    this.requestUpdate();
  }

  /** Resolves when the view can draw, and rejects when there is no GPU. */
  get ready(): Promise<void> {
    return this.#gpu.ready;
  }

  /** The API in use; null until the view is ready. */
  get activeBackend(): Backend | null {
    return this.#gpu.current?.backend ?? null;
  }

  /** The page's three.js renderer; null until the view is ready, and another after a lost GPU. */
  get renderer(): WebGPURenderer | null {
    return this.#gpu.current?.renderer ?? null;
  }

  /** The three.js scene. Once it is taken, every frame checks all of it for changes. */
  get scene(): Scene {
    const { graph } = this.#context;
    graph.watch();
    return graph.scene;
  }

  /** What the view has drawn. */
  get stats(): ViewStats {
    return this.#runner.stats;
  }

  /** @internal */
  get viewContext(): ViewContext {
    return this.#context;
  }

  /** @internal */
  override waitForCode(work: Promise<unknown>): void {
    this.#context.track(work);
  }

  /** Asks for a frame, after a change made through three.js. */
  invalidate(): void {
    this.#context.invalidate();
  }

  /** Resolves when every load and shader compile has ended, well or badly, and the result is drawn and refined. */
  settled(): Promise<void> {
    return this.#capture.settled();
  }

  /** Waits for loads, advances by `count` steps of `dt` seconds, draws once, and waits for the GPU. */
  async step(dt: number, count: number = 1): Promise<void> {
    if (!Number.isFinite(dt) || dt < 0)
      throw new RangeError(`step() cannot use ${quote(dt)} as dt. It accepts 0 or more seconds.`);
    if (!Number.isInteger(count) || count < 0)
      throw new RangeError(
        `step() cannot use ${quote(count)} as count. It accepts a whole number of 0 or more.`,
      );
    await this.#capture.step(dt, count);
  }

  /** A picture of the scene at the size asked for; by default the view's size in CSS px. */
  toBlob(options: BlobOptions = {}): Promise<Blob> {
    return this.#capture.toBlob(options);
  }

  /** What is at a point of the browser's viewport, or null. `ignore` names elements to look through. */
  pick(clientX: number, clientY: number, options?: PickOptions): Hit | null {
    flushUpdates();
    return this.#context.pick(clientX, clientY, options);
  }

  /** The world ray through a point of the browser's viewport, from the topmost camera there. */
  ray(clientX: number, clientY: number): { origin: Vec3; direction: Vec3 } {
    flushUpdates();
    const { origin, direction } = this.#context.ray(clientX, clientY);
    return { origin: origin.toArray(), direction: direction.toArray() };
  }

  /** Where a world point appears, in CSS px from the view's top left. */
  project(point: Readonly<Vec3> | Vector3Like | string): ScreenPoint {
    const type = vector(3);
    const world = type.parse(point);
    if (!world) throw new TypeError(`project() cannot use ${quote(point)}. It accepts ${type.accepts}.`);
    flushUpdates();
    const { x, y, visible } = this.#context.project(new Vector3(...world));
    return { x, y, visible };
  }

  /** Gives the view the keyboard. */
  override focus(options?: FocusOptions): void {
    this.#ui.surface.focus(options);
  }

  override blur(): void {
    this.#ui.surface.blur();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    watchSlotsAround(this);
  }

  override adoptedCallback(): void {
    super.adoptedCallback();
    // A canvas cannot follow into another document.
    this.#runner.dropCanvas();
  }
}

define('scene-view', SceneView);

declare global {
  interface HTMLElementTagNameMap {
    'scene-view': SceneView;
  }
}
