import { HDRLoader } from 'three/addons/loaders/HDRLoader.js';
import { equirectUV, float, pmremTexture, texture } from 'three/tsl';
import {
  DataTexture,
  EquirectangularReflectionMapping,
  HalfFloatType,
  LinearFilter,
  PMREMGenerator,
  RepeatWrapping,
  RGBAFormat,
} from 'three/webgpu';
import { AssetCache } from '../../core/assets/asset-cache.js';
import { decodeText, describeImpostor } from '../../utils/decode-text.js';
import { fetchBytes } from '../../core/assets/fetch.js';
import type { LoadContext } from '../../core/assets/load-context.js';
import { messageOf } from '../../utils/errors.js';
import { perGpu, type SharedGpu } from '../gpu/shared-gpu.js';
import { withImageThatFits } from '../gpu/shrink-image.js';
import { createSky, type Surroundings } from './sky.js';
import { studio } from './studio.js';

export type Environment = (gpu: SharedGpu) => Surroundings;

const environments = new AssetCache<Environment>();

function decode(bytes: Uint8Array<ArrayBuffer>): DataTexture {
  const head = decodeText(bytes.subarray(0, 256));
  if (!head.startsWith('#?'))
    throw new Error(`the file is ${describeImpostor(head) ?? 'not a Radiance .hdr image'}`);
  try {
    const { data, width, height } = new HDRLoader().parse(bytes.buffer);
    const image = new DataTexture(
      data,
      width,
      height,
      RGBAFormat,
      HalfFloatType,
      EquirectangularReflectionMapping,
    );
    image.minFilter = image.magFilter = LinearFilter;
    image.wrapS = RepeatWrapping;
    image.flipY = image.needsUpdate = true;
    return image;
  } catch (cause) {
    throw new Error(`the .hdr image is damaged (${messageOf(cause).replace(/^THREE\.\w+: /, '')})`, {
      cause,
    });
  }
}

/** An .hdr panorama, prefiltered for each GPU on first use. */
export function loadHdr(url: string, context: LoadContext): Promise<Environment> {
  return environments.use(url, context, async (shared) => {
    const image = decode((await fetchBytes(url, shared)).bytes);
    const sky = createSky((direction) => texture(image, equirectUV(direction), float(0)).rgb);
    shared.defer(() => [sky, sky.geometry, sky.material, image].forEach((resource) => resource.dispose()));
    return perGpu(({ renderer, limits }) => {
      if (!limits.floatTargets) return { light: studio().light, sky };
      const generator = new PMREMGenerator(renderer);
      // The size of the filtered map follows the image's, so that must be the size that the GPU gets.
      const filtered = withImageThatFits(image, limits.size, () => generator.fromEquirectangular(image));
      generator.dispose();
      shared.defer(() => filtered.dispose());
      return { light: pmremTexture(filtered.texture), sky };
    });
  });
}
