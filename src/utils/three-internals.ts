// Every use of three's private API is in this file, and is why the kit takes only one version of three.
// It imports only types, so that the glTF loader still loads on first use.
// test/utils/three-internals.spec.ts lists each private member, and fails when one is gone.
import type { GLTFLoader, GLTFParser } from 'three/addons/loaders/GLTFLoader.js';
import type {
  BufferAttribute,
  BufferGeometry,
  InterleavedBufferAttribute,
  Interpolant,
  KeyframeTrack,
  LightingModel,
  Material,
  Mesh,
  Node,
  NodeBuilder,
  Object3D,
  RenderTarget,
  Scene,
  Skeleton,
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

/** three holds on to whatever it drew until ten more frames have been drawn. Each list is filled afresh when it is next drawn. */
export function forgetDrawn(renderer: WebGPURenderer): void {
  const lists = internals(renderer)._renderLists._activeLists;
  for (const list of lists) list.clear();
  lists.clear();
}

/** three also holds on to what a scene shared with others, for good. */
export function forgetScene(renderer: WebGPURenderer, scene: Scene): void {
  forgetDrawn(renderer);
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

/** What the glTF parser makes of an entry of each of a file's lists. */
interface GltfEntries {
  accessor: BufferAttribute | InterleavedBufferAttribute;
  bufferView: ArrayBuffer;
  material: Material;
  node: Object3D;
  skin: Skeleton;
}

/** Loads one entry of a glTF file. The parser does so once, however often it is asked. */
export function loadGltfEntry<Kind extends keyof GltfEntries>(
  parser: GLTFParser,
  kind: Kind,
  index: number,
): Promise<GltfEntries[Kind]> {
  return parser.getDependency(kind, index);
}

/** Loads the texture that a material refers to, with its set of coordinates and its transform. Null if it failed. */
export function loadGltfMap(parser: GLTFParser, reference: { index: number }): Promise<Texture | null> {
  return parser.assignTexture({}, 'map', reference);
}

/** Has the parser get its buffers from `load`. A plugin could supply only views, which meshopt goes past. */
export function supplyGltfBuffers(parser: GLTFParser, load: (index: number) => Promise<ArrayBuffer>): void {
  parser.loadBuffer = load;
}

/**
 * Has the parser get its images from `load`, and then set each texture's sampler as usual. A plugin
 * would not be asked for KTX2, WebP or AVIF images, because three's own plugins for those come first.
 */
export function supplyGltfImages(parser: GLTFParser, load: (index: number) => Promise<Texture>): void {
  parser.loadImageSource = load;
  // The parser only checks that there is a KTX2 loader, and hands it to the method that is now replaced.
  parser.options.ktx2Loader = {} as never;
}

/** Lets `load` read an accessor in the parser's place. When it returns undefined, the parser reads it. */
export function supplyGltfAccessors(
  parser: GLTFParser,
  load: (index: number) => Promise<GltfEntries['accessor']> | undefined,
): void {
  const loadAccessor = parser.loadAccessor.bind(parser);
  parser.loadAccessor = (index) => load(index) ?? loadAccessor(index);
}

/**
 * Has `prepare` see the geometry of each primitive, which may be shared, before the parser builds a mesh
 * of it. A plugin sees only the mesh, whose material and skin weights already depend on the geometry.
 */
export function prepareGltfGeometries<Primitive>(
  parser: GLTFParser,
  prepare: (geometry: BufferGeometry, primitive: Primitive) => void,
): void {
  const loadGeometries = parser.loadGeometries.bind(parser);
  parser.loadGeometries = async (primitives) => {
    const geometries = await loadGeometries(primitives);
    geometries.forEach((geometry, index) => prepare(geometry, primitives[index] as Primitive));
    return geometries;
  };
}

/** Swaps an object's material for a copy that suits its geometry, as for vertex colours or missing normals. */
export function adaptGltfMaterial(
  parser: GLTFParser,
  object: Object3D & { geometry: BufferGeometry; material: Material },
): void {
  parser.assignFinalMaterial(object as Mesh);
}

/** Has the loader decode Draco with `decode`. `ids` and `types` give each attribute's id and array class. */
export function supplyDracoDecoder<ArrayName>(
  loader: GLTFLoader,
  decode: (job: {
    bytes: ArrayBuffer;
    ids: Record<string, number>;
    types: Record<string, ArrayName>;
  }) => Promise<BufferGeometry>,
): void {
  // This is all that the loader asks of a `DRACOLoader`.
  const standIn = {
    preload(): void {},
    decodeDracoFile(
      bytes: ArrayBuffer,
      done: (geometry: BufferGeometry) => void,
      ids: Record<string, number>,
      types: Record<string, ArrayName>,
      _colorSpace: string,
      failed: (error: unknown) => void,
    ): void {
      decode({ bytes, ids, types }).then(done).catch(failed);
    },
  };
  loader.setDRACOLoader(standIn as never);
}

/** A track's curve, with the interpolation that its loader chose. glTF's cubic splines have no other way in. */
export function interpolantOf(track: KeyframeTrack): Interpolant {
  return (track as KeyframeTrack & { createInterpolant(): Interpolant }).createInterpolant();
}

/** What a lighting model wants from an environment's node, which it passes through the builder's context. */
export function environmentLookup(builder: NodeBuilder): {
  direction: Node<'vec3'>;
  roughness: Node<'float'>;
  /** Whether the roughness is the constant 1, with which three asks for diffuse light. */
  isMatt: boolean;
} {
  const context = builder.context as unknown as { getUV(): Node<'vec3'>; getTextureLevel(): Node<'float'> };
  const roughness = context.getTextureLevel();
  const { value } = ((roughness as { node?: object }).node ?? roughness) as { value?: unknown };
  return { direction: context.getUV(), roughness, isMatt: value === 1 };
}

/** Asks an environment's node for its light, as a lighting model would. */
export function askEnvironment(
  environment: Node<'vec3'>,
  direction: Node<'vec3'>,
  roughness: Node<'float'>,
): Node<'vec3'> {
  const asked = environment.context({ getUV: () => direction, getTextureLevel: () => roughness });
  return asked.isolate() as unknown as Node<'vec3'>;
}

/** The scene whose object a shader is being built for. */
export function sceneOf(builder: NodeBuilder): Scene | null {
  return (builder as unknown as { scene: Scene | null }).scene;
}

/** The variables that a material's lighting shares through the builder's context. */
interface LightingContext {
  lightingModel?: LightingModel & { clearcoatRadiance?: Node<'vec3'> | null };
  backdrop: Node<'vec4'>;
  radiance: Node<'vec3'>;
  irradiance: Node<'vec3'>;
  iblIrradiance: Node<'vec3'>;
}

/** The lighting model of the material being built, which is made anew for each build. */
export function lightingModelOf(builder: NodeBuilder): LightingModel | undefined {
  return (builder.context as unknown as LightingContext).lightingModel;
}

/** The variables in which three has gathered the light from all around, before the material reflects it. */
export function environmentLight(builder: NodeBuilder): {
  ambient: Node<'vec3'>;
  matt: Node<'vec3'>;
  reflection: Node<'vec3'>;
  coat: Node<'vec3'> | null | undefined;
} {
  const { irradiance, iblIrradiance, radiance, lightingModel } =
    builder.context as unknown as LightingContext;
  const coat = lightingModel?.clearcoatRadiance;
  return { ambient: irradiance, matt: iblIrradiance, reflection: radiance, coat };
}

/** The light that comes through glass, which three then leaves out of the material's colour. */
export function takeBackdrop(builder: NodeBuilder): Node<'vec4'> {
  const context = builder.context as unknown as LightingContext;
  const backdrop = context.backdrop.toVar();
  context.backdrop = backdrop.mul(0);
  return backdrop;
}

/** Whether it is the material with which three draws casters into a shadow map. */
export function isShadowMaterial(material: Material): boolean {
  return (material as { isShadowPassMaterial?: boolean }).isShadowPassMaterial === true;
}
