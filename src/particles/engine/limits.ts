import type { Gpu } from '../../base.js';
import { STATE_LAYERS } from './texels.js';

/** Indices pass through floats, which are exact up to here. */
const LARGEST_INDEX = 2 ** 24;
const TEXEL_BYTES = 16;

/** How many texels one store can have. */
export function texelLimit({ device, renderer }: Gpu): number {
  const gl = device ? undefined : (renderer.getContext() as WebGL2RenderingContext);
  const side = device?.limits.maxTextureDimension2D ?? (gl?.getParameter(gl.MAX_TEXTURE_SIZE) as number);
  return Math.min(LARGEST_INDEX, (side || 2048) ** 2);
}

/** WebGL has no query for its attachment bytes. A framebuffer with too many is incomplete, so this tests one. */
function probeLayers(gl: WebGL2RenderingContext): number {
  if (!gl.getExtension('EXT_color_buffer_float')) return gl.isContextLost() ? 1 : 0;
  const { DRAW_FRAMEBUFFER, RENDERBUFFER } = gl;
  const outerFramebuffer = gl.getParameter(gl.DRAW_FRAMEBUFFER_BINDING) as WebGLFramebuffer | null;
  const outerRenderbuffer = gl.getParameter(gl.RENDERBUFFER_BINDING) as WebGLRenderbuffer | null;
  const most = Math.min(STATE_LAYERS, gl.getParameter(gl.MAX_DRAW_BUFFERS) as number);
  const framebuffer = gl.createFramebuffer();
  const renderbuffers = Array.from({ length: most }, () => gl.createRenderbuffer());
  gl.bindFramebuffer(DRAW_FRAMEBUFFER, framebuffer);
  const refused = renderbuffers.findIndex((renderbuffer, layer) => {
    gl.bindRenderbuffer(RENDERBUFFER, renderbuffer);
    gl.renderbufferStorage(RENDERBUFFER, gl.RGBA32F, 1, 1);
    gl.framebufferRenderbuffer(DRAW_FRAMEBUFFER, gl.COLOR_ATTACHMENT0 + layer, RENDERBUFFER, renderbuffer);
    return gl.checkFramebufferStatus(DRAW_FRAMEBUFFER) !== gl.FRAMEBUFFER_COMPLETE;
  });
  // three remembers what it has bound, so that must be bound again.
  gl.bindFramebuffer(DRAW_FRAMEBUFFER, outerFramebuffer);
  gl.bindRenderbuffer(RENDERBUFFER, outerRenderbuffer);
  gl.deleteFramebuffer(framebuffer);
  for (const renderbuffer of renderbuffers) gl.deleteRenderbuffer(renderbuffer);
  return refused < 0 ? most : refused;
}

/** A probe waits for the GPU, so its result is cached. */
const probed = new WeakMap<Gpu, number>();

/** How many float textures one pass can write. It is 2 on older iPads, and 0 with no float render targets. */
export function layersPerPass(gpu: Gpu): number {
  const { device, renderer } = gpu;
  if (device) return Math.floor(device.limits.maxColorAttachmentBytesPerSample / TEXEL_BYTES);
  const layers = probed.get(gpu) ?? probeLayers(renderer.getContext() as WebGL2RenderingContext);
  probed.set(gpu, layers);
  return layers;
}
