import { type Camera, Color, type Texture } from 'three/webgpu';
import type { Rgba } from '../utils/colors.js';
import type { Lease } from '../core/shared-pool.js';
import type { ViewCamera } from '../core/view-context.js';
import { DrawGuard, type Warner } from './draw-guard.js';
import type { SharedGpu } from './gpu/shared-gpu.js';
import { beginFrame, forgetScene } from '../utils/three-internals.js';
import type { Surroundings } from './lighting/sky.js';
import { studio } from './lighting/studio.js';
import { ViewLights } from './lighting/view-lights.js';
import { composite, type ToneMapping } from './output/compositor.js';
import { type HdrTarget, leaseTarget } from './output/hdr-target.js';
import type { Presenter } from './output/presenter.js';
import type { SceneGraph } from './scene/scene-graph.js';

/** How a view wants its picture. */
export interface RenderSettings {
  background: Rgba | 'environment';
  environment: ((gpu: SharedGpu) => Surroundings) | undefined;
  exposure: number;
  toneMapping: ToneMapping;
  shadows: boolean;
  /** `blur` arrives with its module. */
  bloom: { strength: number; blur: (gpu: SharedGpu, target: HdrTarget) => Texture } | undefined;
}

export interface PaintRequest {
  readonly gpu: SharedGpu;
  readonly presenter: Presenter;
  readonly cameras: readonly ViewCamera[];
  readonly settings: RenderSettings;
  /** In device pixels. */
  readonly width: number;
  readonly height: number;
  /** Whether it is a single picture of this size, whose targets are freed at once. */
  readonly temporary?: boolean;
}

/** What the cameras drew, shadow maps included. */
export interface DrawCounts {
  drawCalls: number;
  triangles: number;
}

const CLEAR: Rgba = [0, 0, 0, 0];
const clearColor = new Color();

/** Draws one view: each camera into a target of its own size, and from there onto the canvas. */
export class Painter {
  readonly guard: DrawGuard;

  readonly #graph: SceneGraph;
  readonly #lights: ViewLights;
  #targets: Lease<HdrTarget>[] = [];
  #gpu?: SharedGpu;

  constructor(graph: SceneGraph, view: Warner) {
    this.#graph = graph;
    this.#lights = new ViewLights(graph, (message) => view.warn(message));
    this.guard = new DrawGuard(graph, this.#lights, view);
  }

  /** Call it with the renderer supervised by `guard`. */
  paint(request: PaintRequest): DrawCounts {
    const { gpu, settings } = request;
    const { guard } = this;
    if (gpu !== this.#gpu) this.#leaveGpu();
    this.#gpu = gpu;
    let counts: DrawCounts;
    do {
      guard.adapted = false;
      counts = this.#paintOnce(request);
    } while (guard.adapted);
    guard.reportAdaptations();
    if (!gpu.limits.floatTargets && (settings.bloom || (settings.environment ?? studio) !== studio))
      guard.reportLack(
        'draws without bloom or the light of an .hdr image, because this GPU has no float render targets.',
      );
    return counts;
  }

  /** Frees what only drawing needs. The next `paint` makes it again. */
  rest(): void {
    for (const target of this.#targets.splice(0)) target.release();
    this.#lights.rest();
    this.#graph.placements.transparent.keepOnly([]);
  }

  /** Frees that, and all that the renderer knows of this view. */
  release(): void {
    this.rest();
    this.#leaveGpu();
  }

  #paintOnce(request: PaintRequest): DrawCounts {
    const { gpu, settings, cameras } = request;
    const { renderer } = gpu;
    const counts = { drawCalls: 0, triangles: 0 };
    const previousTargets = this.#targets;
    this.#lights.update(settings.shadows, gpu.limits);
    const threeCameras = cameras.map(({ camera }) => camera);
    this.#graph.placements.transparent.keepOnly(threeCameras);
    this.#graph.placements.cull(threeCameras, settings.shadows);
    const surroundings = settings.environment?.(gpu);
    this.#graph.scene.environmentNode = (surroundings?.light ?? null) as never;
    beginFrame(renderer);
    this.#targets = [];
    try {
      request.presenter.present(request.width, request.height, () => {
        cameras.forEach((camera, index) =>
          this.#paintCamera(request, camera, index === 0, surroundings, counts),
        );
      });
    } finally {
      renderer.autoClear = renderer.depth = true;
      renderer.setRenderTarget(null);
      renderer.setClearColor(0, 0);
      for (const target of request.temporary ? this.#targets : previousTargets) target.release();
      if (request.temporary) this.#targets = previousTargets;
    }
    return counts;
  }

  #leaveGpu(): void {
    if (this.#gpu && !this.#gpu.lost) forgetScene(this.#gpu.renderer, this.#graph.scene);
    this.#gpu = undefined;
    this.#lights.reset();
    this.guard.reset();
  }

  #paintCamera(
    request: PaintRequest,
    viewCamera: ViewCamera,
    first: boolean,
    surroundings: Surroundings | undefined,
    counts: DrawCounts,
  ): void {
    const { gpu, settings } = request;
    const { renderer } = gpu;
    const [x, y, width, height] = pixelRect(viewCamera, request);
    const overlay = viewCamera.overlay && !first;
    const background = settings.background === 'environment' ? CLEAR : settings.background;

    const lease = leaseTarget(gpu, width, height, this.#graph.placements.hasEdges);
    const target = lease.value;
    this.#targets.push(lease);
    renderer.autoClear = renderer.depth = true;
    renderer.setClearColor(0, 0);
    renderer.setRenderTarget(target.scene);
    renderer.info.reset();
    this.#render(
      gpu,
      viewCamera.camera,
      settings.background === 'environment' && !overlay ? surroundings : undefined,
    );
    counts.drawCalls += renderer.info.render.drawCalls;
    counts.triangles += renderer.info.render.triangles;

    const glow = gpu.limits.floatTargets ? settings.bloom?.blur(gpu, target) : undefined;
    // The first camera also clears whatever no viewport covers. The canvas holds sRGB as it is.
    renderer.autoClear = first;
    renderer.depth = false;
    renderer.setClearColor(clearColor.setRGB(background[0], background[1], background[2]), background[3]);
    renderer.setRenderTarget(null);
    renderer.setViewport(x, y, width, height);
    composite(gpu, {
      picture: target.scene.texture,
      glow,
      glowStrength: settings.bloom?.strength ?? 0,
      exposure: settings.exposure,
      toneMapping: settings.toneMapping,
      background: overlay ? undefined : background,
    });
  }

  #render({ renderer }: SharedGpu, camera: Camera, backdrop: Surroundings | undefined): void {
    const { scene, placements } = this.#graph;
    scene.sorted = placements.transparent.sortFor(camera, placements.unbatched);
    if (backdrop) scene.singles.add(backdrop.sky);
    try {
      renderer.render(scene, camera);
    } finally {
      if (backdrop) scene.singles.delete(backdrop.sky);
      scene.sorted = [];
    }
  }
}

/** Rounds edges, not sizes, so that viewports side by side leave no gap. Never empty. */
function pixelRect(
  { viewport }: ViewCamera,
  { width, height }: PaintRequest,
): [number, number, number, number] {
  const span = (start: number, size: number, full: number): [number, number] => {
    const from = Math.min(full - 1, Math.max(0, Math.round(start * full)));
    return [from, Math.max(1, Math.min(full, Math.round((start + size) * full)) - from)];
  };
  const [x, w] = span(viewport[0], viewport[2], width);
  const [y, h] = span(viewport[1], viewport[3], height);
  return [x, y, w, h];
}
