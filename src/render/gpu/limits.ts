/** What a GPU can do, where devices differ. */
export interface GpuLimits {
  /** The longest side of a picture or an image, in pixels. */
  readonly size: number;
  /** How many textures one shader can read. Each shadow is one of them. */
  readonly textures: number;
  /** The size of one block of a shader's values, which is where the lights are. */
  readonly uniformBytes: number;
  /** Whether it can draw into half floats, which light brighter than white needs. */
  readonly floatTargets: boolean;
  /** The samples per pixel of a picture with smooth edges; 0 where there is no multisampling. */
  readonly samples: number;
}

/** The only count that WebGPU has. */
const SAMPLES = 4;

export function limitsOf(api: GPUDevice | WebGL2RenderingContext): GpuLimits {
  if ('queue' in api) {
    const { limits } = api;
    return {
      size: limits.maxTextureDimension2D,
      textures: Math.min(limits.maxSampledTexturesPerShaderStage, limits.maxSamplersPerShaderStage),
      uniformBytes: limits.maxUniformBufferBindingSize,
      floatTargets: true,
      samples: SAMPLES,
    };
  }
  const least = (...names: number[]): number =>
    Math.min(...names.map((name) => api.getParameter(name) as number));
  const floatTargets = ['float', 'half_float'].some((type) => api.getExtension(`EXT_color_buffer_${type}`));
  const format = floatTargets ? api.RGBA16F : api.SRGB8_ALPHA8;
  const counts = api.getInternalformatParameter(api.RENDERBUFFER, format, api.SAMPLES) as Int32Array | null;
  return {
    size: least(api.MAX_TEXTURE_SIZE, api.MAX_RENDERBUFFER_SIZE),
    textures: least(api.MAX_TEXTURE_IMAGE_UNITS),
    uniformBytes: least(api.MAX_UNIFORM_BLOCK_SIZE),
    floatTargets,
    samples: Math.min(SAMPLES, counts?.[0] ?? 0),
  };
}
