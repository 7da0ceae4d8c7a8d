import { screenSize } from 'three/tsl';
import {
  type FramebufferTexture,
  LinearSRGBColorSpace,
  type Material,
  type NodeMaterial,
  type Object3D,
  type RenderTarget,
  type Texture,
  WebGPURenderer,
} from 'three/webgpu';
import { castsShadow } from '../../core/inherited.js';
import { messageOf } from '../../utils/errors.js';
import { DrawListPipeline } from '../scene/draw-list.js';
import { SceneLighting } from '../shading/scene-lighting.js';
import { blockedShare, glassFactor } from '../shading/see-through.js';
import { type GpuLimits, limitsOf } from './limits.js';
import { withImageThatFits } from './shrink-image.js';
import {
  aroundUploads,
  buildOnce,
  checkShaders,
  disableOwnLoop,
  exposePipelineErrors,
  forgetOverride,
  freeTargetsWhole,
  isShadowMaterial,
  keepLatestPipelines,
  keyShadersByComponentType,
  labelPasses,
} from '../../utils/three-internals.js';

/** Decides what is drawn in one view's frame, and hears what could not be. */
export interface DrawSupervisor {
  /** The material to draw an object with, or undefined to leave the object out. */
  materialFor(object: Object3D, material: Material, scene: Object3D): Material | undefined;
  failed(object: Object3D, material: Material | undefined, error: unknown): void;
}

/** A shader reads more textures than this GPU allows. */
export class TooManyTexturesError extends Error {
  constructor(
    readonly needed: number,
    readonly limit: number,
  ) {
    super(`it needs ${needed} textures at once, and this GPU allows ${limit}`);
  }
}

const KEPT_PIPELINES = 32;
const ERROR_KINDS = ['validation', 'out-of-memory', 'internal'] as const;
const GL_ERRORS = [
  'INVALID_ENUM',
  'INVALID_VALUE',
  'INVALID_OPERATION',
  'OUT_OF_MEMORY',
  'INVALID_FRAMEBUFFER_OPERATION',
] as const;

/** three's renderer, driven by our loop, within the GPU's limits, and with nothing that fails silently. */
export class GuardedRenderer extends WebGPURenderer {
  readonly limits: GpuLimits;
  /** Counts the objects and images that the GPU has been given. Errors come with new ones. */
  additions = 0;

  readonly #api: GPUDevice | WebGL2RenderingContext;
  readonly #copies = new WeakSet<Texture>();
  #supervisor?: DrawSupervisor;
  #shaderLog?: string;

  private constructor(api: GPUDevice | WebGL2RenderingContext) {
    // three tells the backends apart by these options.
    super('queue' in api ? { device: api } : { canvas: api.canvas, context: api, forceWebGL: true });
    this.#api = api;
    this.lighting = new SceneLighting();
    this.limits = limitsOf(api);
  }

  static async create(api: GPUDevice | WebGL2RenderingContext): Promise<GuardedRenderer> {
    const renderer = new GuardedRenderer(api);
    await renderer.init();
    renderer.#setUp();
    return renderer;
  }

  /**
   * Runs drawing code at once, under a supervisor. The result is the first error that it caused.
   * Asking WebGL waits for the GPU's process, so unless `thorough` it is asked only after additions.
   */
  async supervise(
    supervisor: DrawSupervisor,
    draw: () => void,
    { thorough = false } = {},
  ): Promise<string | undefined> {
    const [outer, additions, api] = [this.#supervisor, this.additions, this.#api];
    let thrown: string | undefined;
    this.#supervisor = supervisor;
    this.#shaderLog = undefined;
    if ('queue' in api) for (const kind of ERROR_KINDS) api.pushErrorScope(kind);
    else if (thorough) this.#takeGlError(api);
    try {
      draw();
    } catch (error) {
      thrown = messageOf(error);
    }
    this.#supervisor = outer;
    if ('queue' in api) {
      const errors = await Promise.all(ERROR_KINDS.map(() => api.popErrorScope().catch(() => null)));
      return thrown ?? errors.find(Boolean)?.message;
    }
    const reported = thorough || this.additions > additions ? this.#takeGlError(api) : undefined;
    return thrown ?? reported;
  }

  /** An exception inside a pass would leave it open, and break every view that shares the renderer. */
  override renderObject(...args: Parameters<WebGPURenderer['renderObject']>): void {
    const [object, scene, , , material] = args;
    const shown = this.#supervisor ? this.#supervisor.materialFor(object, material, scene) : material;
    if (!shown) return;
    const { side } = (args[4] = shown);
    const override = scene.overrideMaterial as NodeMaterial | null;
    if (override && isShadowMaterial(override)) {
      if (!castsShadow(object)) return;
      blockedShare.value = (shown.transparent ? shown.opacity : 1) * glassFactor(shown);
    }
    const nodes = override && { colorNode: override.colorNode, positionNode: override.positionNode };
    try {
      super.renderObject(...args);
    } catch (error) {
      // three changes these for the length of the call, and the next object would inherit them.
      shown.side = side;
      if (override) Object.assign(override, nodes);
      forgetOverride(this);
      this.#failed(object, material, error);
    }
  }

  /** Glass has a copy of each target that it was drawn in, which three would keep after the target. */
  override copyFramebufferToTexture(...args: Parameters<WebGPURenderer['copyFramebufferToTexture']>): void {
    const copy: FramebufferTexture = args[0];
    const target: RenderTarget | null = this.getRenderTarget();
    if (!this.#copies.has(copy)) target?.addEventListener('dispose', () => copy.dispose());
    this.#copies.add(copy);
    // Without float targets ours is stored as sRGB, and WebGL copies only between equal formats.
    if (target && !this.limits.floatTargets) copy.colorSpace = target.texture.colorSpace;
    super.copyFramebufferToTexture(...args);
  }

  #setUp(): void {
    const { limits } = this;
    disableOwnLoop(this);
    labelPasses(this);
    freeTargetsWhole(this);
    keyShadersByComponentType(this);
    keepLatestPipelines(this, KEPT_PIPELINES);
    buildOnce(screenSize);
    exposePipelineErrors(this, () => this.#supervisor !== undefined);
    aroundUploads(this, (texture, isFirst, upload) => {
      if (isFirst) this.additions++;
      return withImageThatFits(texture, limits.size, upload);
    });
    checkShaders(this, (textures) => {
      this.additions++;
      if (textures > limits.textures) throw new TooManyTexturesError(textures, limits.textures);
    });
    this.debug.onShaderError = (gl, program, ...shaders) => {
      const logs = [...shaders.map((shader) => gl.getShaderInfoLog(shader)), gl.getProgramInfoLog(program)];
      this.#shaderLog ??= logs.find(Boolean) ?? undefined;
      if (!this.#supervisor) reportError(new Error(this.#shaderLog));
    };
    this.drawingPipeline = new DrawListPipeline((object, error) => this.#failed(object, undefined, error));
    this.outputColorSpace = LinearSRGBColorSpace;
    this.shadowMap.enabled = true;
    // Multiplies model and view in 64 bits, which keeps survey coordinates from jittering.
    this.highPrecision = true;
  }

  #failed(object: Object3D, material: Material | undefined, error: unknown): void {
    if (this.#supervisor) this.#supervisor.failed(object, material, error);
    else reportError(error);
  }

  #takeGlError(gl: WebGL2RenderingContext): string | undefined {
    const first = gl.getError();
    // It keeps one of each kind, and a lost context may never stop answering.
    if (first !== gl.NO_ERROR) GL_ERRORS.forEach(() => gl.getError());
    const name = GL_ERRORS.find((kind) => gl[kind] === first);
    return name && (this.#shaderLog ?? `WebGL reported ${name}`);
  }
}
