// Every use of three's private API is in this file, and is why the kit takes only one version of three.
import type {
  BufferAttribute,
  BufferGeometry,
  RenderTarget,
  Scene,
  Texture,
  WebGPURenderer,
} from 'three/webgpu';

/** What three keeps for one object in one pass. It makes another when the shader must change. */
interface RenderObject {
  geometry: BufferGeometry;
  initialCacheKey: number;
  getNodeBuilderState(): { bindings: { bindings: { isSampledTexture?: boolean; visibility: number }[] }[] };
}

interface Internals {
  _animation: { start(): void; stop(): void };
  _bindings: { get(key: object): { initialized?: boolean }; deleteForRender(object: RenderObject): void };
  _currentSourceMaterial: unknown;
  _nodes: {
    nodeFrame: { update(): void; frameId: number };
    needsRefresh(object: RenderObject): unknown;
    getForRenderCacheKey(object: RenderObject): unknown;
    _reportBuildError(error: unknown): void;
  };
  _textures: {
    get(texture: Texture): { initialized?: boolean; version?: number };
    updateTexture(texture: Texture, options?: object): unknown;
  };
  _renderLists: { _activeLists: Set<{ clear(): void }> };
  _isDeviceLost: boolean;
}

function internals(renderer: WebGPURenderer): Internals {
  return renderer as unknown as Internals;
}

/** Each `render()` and `compute()` would start an animation-frame loop that never stops. */
export function disableOwnLoop(renderer: WebGPURenderer): void {
  const animation = internals(renderer)._animation;
  animation.stop();
  animation.start = (): void => undefined;
}

/** Does what that loop did: nodes that update once a frame, such as shadows and bones, wait for it. */
export function beginFrame(renderer: WebGPURenderer): void {
  const { nodeFrame } = internals(renderer)._nodes;
  nodeFrame.update();
  (renderer.info as { frame: number }).frame = nodeFrame.frameId;
  renderer.info.reset();
}

/** Backs an attribute with a GPU buffer of our own making. Disposing the attribute, once drawn, destroys it. */
export function adoptBuffer(renderer: WebGPURenderer, attribute: BufferAttribute, buffer: GPUBuffer): void {
  const backend = renderer.backend as unknown as { get(key: object): { buffer?: GPUBuffer } };
  backend.get(attribute).buffer = buffer;
}

/** three leaves WebGPU passes without a label. This gives each its target's name, for frame debuggers. */
export function labelPasses(renderer: WebGPURenderer): void {
  type Describe = (context: { textures: { name: string }[] }, options?: object) => { label: string };
  const backend = renderer.backend as { _getRenderPassDescriptor?: Describe };
  const describe = backend._getRenderPassDescriptor?.bind(backend);
  if (!describe) return;
  backend._getRenderPassDescriptor = (context, options) =>
    Object.assign(describe(context, options), { label: context.textures[0]?.name ?? '' });
}

/** three holds on to a scene until ten more frames have been drawn, and to what it shared with others for good. */
export function forgetScene(renderer: WebGPURenderer, scene: Scene): void {
  // All of them, since passes of the scene's own have lists too. Each is filled afresh when it is next drawn.
  const lists = internals(renderer)._renderLists._activeLists;
  for (const list of lists) list.clear();
  lists.clear();
  renderer.lighting.getNode(scene).dispose();
}

/** On WebGL, three frees a target's textures but not its multisample buffers, which are larger. */
export function freeTargetsWhole(renderer: WebGPURenderer): void {
  const backend = renderer.backend as unknown as {
    textureUtils: { deallocateRenderBuffers?(target: RenderTarget | null): void };
    destroyTexture(texture: Texture, isDefault?: boolean): void;
  };
  const destroy = backend.destroyTexture.bind(backend);
  backend.destroyTexture = (texture, isDefault) => {
    backend.textureUtils.deallocateRenderBuffers?.(texture.renderTarget);
    destroy(texture, isDefault);
  };
}

/** three would give a mesh whose positions are integers the shader of one whose positions are floats. */
export function keyShadersByComponentType(renderer: WebGPURenderer): void {
  const keys = new WeakMap<RenderObject, string>();
  const describe = ({ geometry, initialCacheKey }: RenderObject): string => {
    const types = Object.entries(geometry.attributes).map(
      ([name, { array }]) => name + array.constructor.name,
    );
    return initialCacheKey + types.sort().join();
  };
  // Remembered, because the shader is let go under the same key after the geometry may have changed.
  internals(renderer)._nodes.getForRenderCacheKey = (object) =>
    keys.get(object) ?? keys.set(object, describe(object)).get(object);
}

/** The bit of the fragment stage. On WebGL no stage is marked. */
const FRAGMENT = 2;

/**
 * Has `check` see how many textures an object's shader reads, before the GPU does. While `check`
 * throws, or the shader could not be built, drawing the object throws. three would only log the
 * latter, and draw a black shape.
 */
export function checkShaders(renderer: WebGPURenderer, check: (textures: number) => void): void {
  const { _nodes: nodes, _bindings: bindings } = internals(renderer);
  const passed = new WeakSet<RenderObject>();
  const buildErrors = new WeakMap<object, unknown>();
  let buildError: unknown;
  nodes._reportBuildError = (error) => void (buildError = error);

  const needsRefresh = nodes.needsRefresh.bind(nodes);
  nodes.needsRefresh = (object) => {
    if (!passed.has(object)) {
      buildError = undefined;
      const shader = object.getNodeBuilderState();
      if (buildError) buildErrors.set(shader, buildError);
      if (buildErrors.has(shader)) throw buildErrors.get(shader);
      const all = shader.bindings.flatMap((group) => group.bindings);
      check(all.filter((one) => one.isSampledTexture && (one.visibility || FRAGMENT) & FRAGMENT).length);
      passed.add(object);
    }
    return needsRefresh(object);
  };

  // An object that was never drawn would otherwise let go of bindings that only others hold.
  const deleteForRender = bindings.deleteForRender.bind(bindings);
  bindings.deleteForRender = (object) => {
    if (bindings.get(object).initialized) deleteForRender(object);
  };
}

/** Runs a function around each upload of an image. */
export function aroundUploads(
  renderer: WebGPURenderer,
  around: (texture: Texture, isFirst: boolean, upload: () => unknown) => unknown,
): void {
  const textures = internals(renderer)._textures;
  const update = textures.updateTexture.bind(textures);
  textures.updateTexture = (texture, options) => {
    const { initialized, version } = textures.get(texture);
    if (initialized && version === texture.version) return update(texture, options);
    return around(texture, !initialized, () => update(texture, options));
  };
}

/** On WebGPU, three catches the errors of its pipelines and only logs them. This lets them reach our scopes. */
export function exposePipelineErrors(renderer: WebGPURenderer, listening: () => boolean): void {
  const backend = renderer.backend as unknown as {
    device?: Partial<GPUDevice>;
    createRenderPipeline(...args: unknown[]): void;
  };
  const { device } = backend;
  if (!device) return;
  const create = backend.createRenderPipeline.bind(backend);
  backend.createRenderPipeline = (...args) => {
    if (listening()) Object.assign(device, { pushErrorScope: () => {}, popErrorScope: async () => null });
    try {
      create(...args);
    } finally {
      delete device.pushErrorScope;
      delete device.popErrorScope;
    }
  };
}

/** When `renderObject` throws in a shadow pass, the objects after it would be taken for shadows too. */
export function forgetOverride(renderer: WebGPURenderer): void {
  internals(renderer)._currentSourceMaterial = null;
}

/** Makes the renderer ignore further work. three does so itself, but only for some losses. */
export function markLost(renderer: WebGPURenderer): void {
  internals(renderer)._isDeviceLost = true;
}

/** The property in which a material, as an `EventDispatcher`, keeps its listeners. */
export const MATERIAL_LISTENERS = '_listeners';
