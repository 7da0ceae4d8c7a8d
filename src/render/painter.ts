import { Color, type RenderTarget } from 'three/webgpu';
import type { Lease } from '../core/shared-pool.js';
import type { ViewCamera } from '../core/view-context.js';
import { beginFrame, forgetScene } from '../utils/three-internals.js';
import { DrawGuard, type Warner } from './draw-guard.js';
import type { SharedGpu } from './gpu/shared-gpu.js';
import { adjustSurroundings } from './lighting/surroundings.js';
import { ViewLights } from './lighting/view-lights.js';
import { displayPass, outputPicture } from './passes/compositor.js';
import { type LoadedPasses, passesFor } from './passes/pass-list.js';
import { type DrawCounts, Picture, type Stage } from './picture.js';
import type { Presenter } from './presenter.js';
import type { SceneGraph } from './scene/scene-graph.js';
import type { RenderSettings } from './settings.js';
import type { OcclusionMap } from './shading/occlusion.js';
import { blooming, exposure } from './shading/tone-mapping.js';
import type { Size } from './targets.js';

export interface PaintRequest extends Size {
  readonly gpu: SharedGpu;
  readonly cameras: readonly ViewCamera[];
  readonly settings: RenderSettings;
  readonly loaded: LoadedPasses;
  /** Pixels for each CSS px. */
  readonly pixelRatio: number;
  /** Whether it is a single picture of this size, whose targets are freed at once. */
  readonly temporary?: boolean;
  /** Whether the scene is as in the last picture, whose shadows then still hold. */
  readonly unchanged?: boolean;
  /** For each camera, in place of the view's ambient occlusion. */
  readonly occlusion?: readonly (OcclusionMap | undefined)[];
}

/** Shaders divide by the exposure. */
const LEAST_EXPOSURE = 1e-3;
const clearColor = new Color();

/** Draws one view: each camera through its list of passes, and from there onto the canvas. */
export class Painter {
  readonly guard: DrawGuard;
  readonly lights: ViewLights;

  readonly #graph: SceneGraph;
  #leases: Lease<RenderTarget>[] = [];
  #gpu?: SharedGpu;

  constructor(graph: SceneGraph, view: Warner) {
    this.#graph = graph;
    this.lights = new ViewLights(graph, (message) => view.warn(message));
    this.guard = new DrawGuard(graph, this.lights, view);
  }

  /** Call it with the renderer supervised by `guard`. */
  paint(request: PaintRequest, destination: Presenter | RenderTarget): DrawCounts {
    const { guard } = this;
    let counts: DrawCounts;
    do {
      guard.adapted = false;
      counts = this.#paintOnce(request, destination);
    } while (guard.adapted);
    guard.reportAdaptations();
    if (!request.gpu.limits.floatTargets) this.#reportMissingFloats(request);
    return counts;
  }

  /** Sets the renderer up for the view, and runs `draw` with a picture for each camera. */
  withPictures<T>(request: PaintRequest, draw: (pictures: Picture[], stage: Stage) => T): T {
    const { gpu, settings, cameras, pixelRatio } = request;
    const { renderer } = gpu;
    const graph = this.#graph;
    if (gpu !== this.#gpu) this.#leaveGpu();
    this.#gpu = gpu;

    const surroundings = settings.environment?.(gpu);
    this.lights.update(settings, gpu.limits, surroundings?.options.sun, request.unchanged);
    graph.placements.useCameras(cameras.map(({ camera }) => camera));
    graph.scene.environmentNode = (surroundings?.light ?? null) as never;
    adjustSurroundings(settings.environmentRotation, settings.environmentIntensity, settings.backgroundBlur);
    exposure.value = Math.max(settings.exposure, LEAST_EXPOSURE);
    blooming.value = Number(settings.bloom > 0 && gpu.limits.floatTargets);
    beginFrame(renderer);

    const counts = { drawCalls: 0, triangles: 0 };
    const stage: Stage = { gpu, graph, settings, surroundings, pixelRatio, counts, leases: [] };
    try {
      const pictures = cameras.map((viewCamera, index) => {
        const [, , width, height] = pixelRect(viewCamera, request);
        return new Picture(stage, viewCamera.camera, { width, height }, viewCamera.overlay && index > 0);
      });
      return draw(pictures, stage);
    } finally {
      renderer.autoClear = renderer.depth = true;
      renderer.setRenderTarget(null);
      renderer.setClearColor(0, 0);
      for (const lease of request.temporary ? stage.leases : this.#leases) lease.release();
      if (!request.temporary) this.#leases = stage.leases;
    }
  }

  /** Frees what only drawing needs. The next `paint` makes it again. */
  rest(): void {
    for (const lease of this.#leases.splice(0)) lease.release();
    this.lights.rest();
    this.#graph.placements.useCameras([]);
  }

  /** Frees that, and all that the renderer knows of this view. */
  release(): void {
    this.rest();
    this.#leaveGpu();
  }

  #paintOnce(request: PaintRequest, destination: Presenter | RenderTarget): DrawCounts {
    return this.withPictures(request, (pictures, { counts }) => {
      const target = 'present' in destination ? null : destination;
      const draw = (): void =>
        pictures.forEach((picture, index) => this.#paintCamera(request, picture, index, target));
      if ('present' in destination) destination.present(request.width, request.height, draw);
      else draw();
      return counts;
    });
  }

  #paintCamera(request: PaintRequest, picture: Picture, index: number, target: RenderTarget | null): void {
    const { renderer } = request.gpu;
    const { background } = request.settings;
    picture.occlusion = request.occlusion?.[index];
    const passes = passesFor(picture, request.loaded);
    picture.keepsDepth = passes.some(({ readsDepth }) => readsDepth);
    renderer.autoClear = renderer.depth = true;
    for (const pass of request.settings.passes) pass.prepare?.(picture);
    for (const pass of passes) pass.draw(picture);

    // The first camera also clears whatever no viewport covers. The canvas holds sRGB as it is.
    const [r, g, b, a] = background === 'environment' ? [0, 0, 0, 0] : background;
    const rect = pixelRect(request.cameras[index], request);
    renderer.autoClear = index === 0;
    renderer.depth = false;
    renderer.setClearColor(clearColor.setRGB(r, g, b), a);
    renderer.setRenderTarget(target);
    if (target) target.viewport.set(...rect);
    else renderer.setViewport(...rect);
    outputPicture(picture, passes.includes(displayPass));
  }

  #reportMissingFloats({ gpu, settings }: PaintRequest): void {
    const { bloom, ambientOcclusion, refine, environment } = settings;
    if (bloom > 0 || environment?.(gpu).options.standsIn)
      this.guard.reportLack(
        'draws without bloom or the light of an .hdr image, because this GPU has no float render targets.',
      );
    if (ambientOcclusion > 0 || refine)
      this.guard.reportLack(
        'draws without ambient occlusion or refine, because this GPU has no float render targets.',
      );
  }

  #leaveGpu(): void {
    if (this.#gpu && !this.#gpu.lost) forgetScene(this.#gpu.renderer, this.#graph.scene);
    this.#gpu = undefined;
    this.lights.reset();
    this.guard.reset();
  }
}

/** Rounds edges, not sizes, so that viewports side by side leave no gap. Never empty. */
function pixelRect({ viewport }: ViewCamera, { width, height }: Size): [number, number, number, number] {
  const span = (start: number, size: number, full: number): [number, number] => {
    const from = Math.min(full - 1, Math.max(0, Math.round(start * full)));
    return [from, Math.max(1, Math.min(full, Math.round((start + size) * full)) - from)];
  };
  const [x, w] = span(viewport[0], viewport[2], width);
  const [y, h] = span(viewport[1], viewport[3], height);
  return [x, y, w, h];
}
