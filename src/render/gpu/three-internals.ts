// Every use of three's private API is in this file, and is why the peer range is narrow.
import type { BufferAttribute, RenderTarget, Scene, Texture, WebGPURenderer } from 'three/webgpu';

interface Internals {
  _animation: { start(): void; stop(): void };
  _nodes: { nodeFrame: { update(): void; frameId: number } };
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

/** Makes the renderer ignore further work. three does so itself, but only for some losses. */
export function markLost(renderer: WebGPURenderer): void {
  internals(renderer)._isDeviceLost = true;
}
