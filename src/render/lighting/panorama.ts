import { equirectUV, float, mix, pmremTexture, texture } from 'three/tsl';
import { EquirectangularReflectionMapping, LinearFilter, PMREMGenerator, RepeatWrapping } from 'three/webgpu';
import { AssetCache } from '../../core/assets/asset-cache.js';
import { fetchBytes } from '../../core/assets/fetch.js';
import type { LoadContext } from '../../core/assets/load-context.js';
import { perGpu } from '../gpu/shared-gpu.js';
import { withImageThatFits } from '../gpu/shrink-image.js';
import { decodePanorama } from './panorama-formats.js';
import { studio } from './studio.js';
import { type Environment, Surroundings } from './surroundings.js';

/** The filtered map grows with the image, and takes long to make. Reflections gain little beyond this width. */
const FILTERED_WIDTH = 2048;
/** By this blur the background has gone over from the image to the filtered map, which is coarser. */
const SHARP_UNTIL = 0.05;

const environments = new AssetCache<Environment>();

/** An equirectangular image, prefiltered for each GPU on first use. */
export function loadPanorama(url: string, context: LoadContext): Promise<Environment> {
  return environments.use(url, context, async (shared) => {
    const image = await decodePanorama((await fetchBytes(url, shared)).bytes, shared);
    image.mapping = EquirectangularReflectionMapping;
    image.minFilter = image.magFilter = LinearFilter;
    image.generateMipmaps = false;
    image.wrapS = RepeatWrapping;
    image.needsUpdate = true;
    shared.defer(() => image.dispose());
    const sharp: Surroundings['options']['backdrop'] = (direction) =>
      texture(image, equirectUV(direction), float(0)).rgb;

    const surroundingsFor: Environment = ({ renderer, limits }) => {
      if (!limits.floatTargets)
        return new Surroundings({ ...studio().options, backdrop: sharp, standsIn: true });
      const generator = new PMREMGenerator(renderer);
      const longest = Math.min(limits.size, FILTERED_WIDTH);
      const filtered = withImageThatFits(image, longest, () => generator.fromEquirectangular(image));
      generator.dispose();
      // The GPU may now hold a smaller image than the background can have.
      image.dispose();
      shared.defer(() => filtered.dispose());
      return new Surroundings({
        radiance: (direction, roughness) => pmremTexture(filtered.texture, direction, roughness),
        backdrop: (direction, blur) =>
          mix(
            sharp(direction, blur),
            pmremTexture(filtered.texture, direction, blur),
            blur.div(SHARP_UNTIL).min(1),
          ),
      });
    };
    return perGpu((gpu) => {
      const surroundings = surroundingsFor(gpu);
      shared.defer(() => surroundings.dispose());
      return surroundings;
    });
  });
}
