import type { GltfJson } from './gltf-json.js';

const NEAREST_MIPMAP_NEAREST = 9984;
const LINEAR_MIPMAP_LINEAR = 9987;

/**
 * The samplers as three's loader is to see them, with every mipmap filter made trilinear. WebGPU filters
 * anisotropically only then, whereas WebGL also does so for `NEAREST_MIPMAP_LINEAR`, which hides its jags.
 * A sampler without mipmaps stays as it is, because they would make the parts of an atlas run together.
 */
export function samplersForLoader({ samplers }: GltfJson): GltfJson['samplers'] {
  return samplers?.map((sampler) =>
    (sampler.minFilter ?? 0) >= NEAREST_MIPMAP_NEAREST
      ? { ...sampler, minFilter: LINEAR_MIPMAP_LINEAR }
      : sampler,
  );
}
