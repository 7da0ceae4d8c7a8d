import type { Gpu } from '../../core/stage.js';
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

/** What this GPU lacks to run particles at all, if anything. */
export function missingAbility({ device, renderer }: Gpu): string | undefined {
  if (device) {
    const [has, needs] = [device.limits.maxColorAttachmentBytesPerSample, STATE_LAYERS * TEXEL_BYTES];
    return has < needs ? `its maxColorAttachmentBytesPerSample is ${has}, below ${needs}` : undefined;
  }
  const gl = renderer.getContext() as WebGL2RenderingContext;
  const name = 'EXT_color_buffer_float';
  return gl.getExtension(name) || gl.isContextLost() ? undefined : `it lacks ${name}`;
}
