import {
  type Camera,
  type ContextNode,
  DoubleSide,
  NoBlending,
  type Material,
  type Object3D,
  type RenderTarget,
  type Texture,
} from 'three/webgpu';
import { castsShadow } from '../core/inherited.js';
import type { MaskOptions, PassFrame } from '../core/pass.js';
import type { Lease } from '../core/shared-pool.js';
import type { ViewCamera } from '../core/view-context.js';
import { type Rgba, toLinear } from '../utils/colors.js';
import type { SharedGpu } from './gpu/shared-gpu.js';
import type { Surroundings } from './lighting/surroundings.js';
import type { SceneGraph } from './scene/scene-graph.js';
import type { TransparentOrder } from './scene/transparent-runs.js';
import type { RenderSettings } from './settings.js';
import {
  NEARLY_OPAQUE,
  type OcclusionMap,
  output,
  OUTPUTS,
  setOcclusion,
  solidFrom,
} from './shading/occlusion.js';
import { blockedShare, glassFactor } from './shading/see-through.js';
import { background, maskContext, shadingContext, skyBlur } from './shading/shading.js';
import { leaseTarget, type Size, type TargetOptions } from './targets.js';

/** What the cameras drew, shadow maps included. */
export interface DrawCounts {
  drawCalls: number;
  triangles: number;
}

/** What the pictures of all of a view's cameras have in common. */
export interface Stage {
  readonly gpu: SharedGpu;
  readonly graph: SceneGraph;
  readonly settings: RenderSettings;
  readonly surroundings: Surroundings | undefined;
  /** Pixels of the picture for each CSS px. */
  readonly pixelRatio: number;
  readonly counts: DrawCounts;
  /** Collects the targets that the passes took. */
  readonly leases: Lease<RenderTarget>[];
}

export interface SceneOptions {
  readonly target: RenderTarget;
  /** By default the picture's own. */
  readonly camera?: Camera;
  readonly output?: keyof typeof OUTPUTS;
  /** For another output than the picture: the opacity from which a see-through surface is drawn, as a solid one. */
  readonly solidFrom?: number;
  readonly occlusion?: OcclusionMap;
  /** Draws over what the target holds. */
  readonly keep?: boolean;
  /** Draws see-through materials as solid ones, as every other output than the picture does. */
  readonly solid?: boolean;
  include(object: Object3D, material: Material): boolean;
}

/** One step in making a camera's picture. */
export interface RenderPass {
  /** Whether it reads `picture.depth`, which is kept only then. */
  readonly readsDepth?: boolean;
  draw(picture: Picture): void;
}

/** Fog shows none of the environment's fine detail. */
const HAZE_BLUR = 0.15;
const CLEAR: Rgba = [0, 0, 0, 0];

/** One camera's picture while it is being made. Each pass reads what the earlier ones left here. */
export class Picture implements PassFrame, Size {
  readonly stage: Stage;
  readonly gpu: SharedGpu;
  readonly camera: ViewCamera['camera'];
  readonly width: number;
  readonly height: number;
  /** Whether it goes over earlier cameras, and so has no background. */
  readonly overlay: boolean;
  readonly order: TransparentOrder;

  /** Whether a later pass reads `depth`. */
  keepsDepth = false;
  occlusion?: OcclusionMap;
  /** Linear light, and after the compositor premultiplied sRGB. */
  color!: RenderTarget;
  /** A target with one sample, whose depth texture is the scene's. */
  depth?: RenderTarget;
  glow?: Texture;

  constructor(stage: Stage, camera: ViewCamera['camera'], { width, height }: Size, overlay: boolean) {
    this.stage = stage;
    this.gpu = stage.gpu;
    this.camera = camera;
    this.width = width;
    this.height = height;
    this.overlay = overlay;
    this.order = stage.graph.placements.transparent.sortFor(camera);
  }

  /** The colour that goes under the picture. */
  get background(): Rgba {
    const { background } = this.stage.settings;
    return this.overlay || background === 'environment' ? CLEAR : background;
  }

  /** The surroundings, if they are its background. */
  get backdrop(): Surroundings | undefined {
    const { settings, surroundings } = this.stage;
    return settings.background === 'environment' && !this.overlay ? surroundings : undefined;
  }

  /** A target that lasts for this picture, by default of its size. */
  target(name: string, options: TargetOptions, size: Size = this): RenderTarget {
    const lease = leaseTarget(this.gpu, name, size, options);
    this.stage.leases.push(lease);
    return lease.value;
  }

  /** Draws the scene with its materials and lights. */
  drawScene(options: SceneOptions): void {
    const { settings } = this.stage;
    const surfaces = [...new Set(settings.passes.flatMap(({ surface }) => surface ?? []))];
    const context = shadingContext(this.gpu.renderer, {
      toneMapping: settings.toneMapping,
      occluded: this.gpu.limits.floatTargets && (settings.refine || settings.ambientOcclusion > 0),
      surfaces,
      onSky: surfaces.length > 0 && settings.background === 'environment',
    });
    toLinear(this.background, background.value);
    skyBlur.value = Math.max(settings.backgroundBlur, this.backdrop?.options.leastBlur ?? HAZE_BLUR);
    output.value = OUTPUTS[options.output ?? 'picture'];
    solidFrom.value = options.solidFrom ?? NEARLY_OPAQUE;
    setOcclusion(options.occlusion);
    try {
      this.#render(context, options);
    } finally {
      setOcclusion(undefined);
    }
  }

  drawMask(options: MaskOptions & Pick<SceneOptions, 'keep' | 'solid'>): void {
    const { shader, include = castsShadow } = options;
    const { lighting } = this.gpu.renderer;
    const includeAndMeasure = (
      object: Object3D,
      material: Material & { fragmentNode?: unknown },
    ): boolean => {
      blockedShare.value = glassFactor(material);
      // Such a material writes its own colour, whatever the context says.
      return !material.fragmentNode && include(object, material);
    };
    lighting.enabled = false;
    try {
      this.#render(maskContext(this.gpu.renderer, shader), { ...options, include: includeAndMeasure });
    } finally {
      lighting.enabled = true;
    }
  }

  #render(context: ContextNode<unknown>, options: SceneOptions & Partial<MaskOptions>): void {
    const { target, camera = this.camera, keep = false, include, name, root, bothSides } = options;
    const { graph, counts, settings } = this.stage;
    const { scene, placements } = graph;
    const { renderer } = this.gpu;
    const [usualContext, { background }] = [renderer.contextNode, scene];
    // A background that the page gave the scene would be taken for a surface.
    if (name || options.output) scene.background = null;
    if (camera === this.camera) placements.cull(settings.shadows);
    else placements.uncull();
    scene.sorted = this.order.batches;
    renderer.contextNode = context;
    renderer.autoClear = !keep;
    renderer.setClearColor(0, 0);
    renderer.setRenderTarget(target);
    renderer.setTransparentSort(this.order.compare);
    renderer.setRenderObjectFunction((...drawn) => {
      const [object, , seenBy, , material] = drawn;
      // An object may run passes of its own as it is drawn, as sorted particles do.
      if (seenBy !== camera) return renderer.renderObject(...drawn);
      if (!include(object, material)) return;
      const { side, blending, depthWrite } = material;
      const asSolid = (options.solid ?? options.output !== undefined) && material.transparent;
      if (asSolid) Object.assign(material, { blending: NoBlending, depthWrite: true });
      if (bothSides) material.side = DoubleSide;
      // three keeps an object's shaders apart by this name, and would otherwise rebuild them for each pass.
      if (name || asSolid) drawn[8] = (name ?? 'solid') + (drawn[8] ?? '');
      renderer.renderObject(...drawn);
      if (asSolid || bothSides) Object.assign(material, { side, blending, depthWrite });
    });
    renderer.info.reset();
    try {
      renderer.render(root ?? scene, camera);
    } finally {
      renderer.setRenderObjectFunction(null);
      renderer.setTransparentSort(null);
      renderer.contextNode = usualContext;
      scene.sorted = [];
      scene.background = background;
    }
    counts.drawCalls += renderer.info.render.drawCalls;
    counts.triangles += renderer.info.render.triangles;
  }
}
