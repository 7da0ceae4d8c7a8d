import { DataTexture, NoColorSpace, type Texture } from 'three/webgpu';

/** Browsers limit the area of a canvas, so a large image is read in bands of this many rows. */
const BAND_ROWS = 512;

interface Pixels {
  readonly data: Uint8Array;
  readonly width: number;
  readonly height: number;
}

/** A copy of an image's RGBA bytes. A canvas premultiplies the colours, but it keeps alpha exact. */
function pixelsOf(image: ImageBitmap | Pixels): Pixels {
  const { width, height } = image;
  if ('data' in image) return { data: image.data.slice(), width, height };
  const data = new Uint8Array(width * height * 4);
  const canvas = Object.assign(document.createElement('canvas'), {
    width,
    height: Math.min(height, BAND_ROWS),
  });
  const context = canvas.getContext('2d', { willReadFrequently: true }) as CanvasRenderingContext2D;
  for (let top = 0; top < height; top += BAND_ROWS) {
    context.clearRect(0, 0, width, BAND_ROWS);
    context.drawImage(image, 0, -top);
    data.set(context.getImageData(0, 0, width, Math.min(BAND_ROWS, height - top)).data, top * width * 4);
  }
  return { data, width, height };
}

/** The roughness that an image's alpha means: one number if it is the same everywhere, or else a map. */
function bake(image: ImageBitmap | Pixels, glossiness: number): number | DataTexture {
  const { data, width, height } = pixelsOf(image);
  const [, , , firstAlpha] = data;
  let isUniform = true;
  for (let i = 0; i < data.length; i += 4) {
    isUniform &&= data[i + 3] === firstAlpha;
    // Roughness is green. The other channels are white, so that it also serves as a glTF metallic-roughness map.
    data[i + 1] = Math.max(0, Math.round(255 - glossiness * data[i + 3]));
    data[i] = data[i + 2] = data[i + 3] = 255;
  }
  return isUniform ? 1 - (glossiness * firstAlpha) / 255 : new DataTexture(data, width, height);
}

/** Makes roughness maps from the glossiness in the alpha of textures, once for each image and factor. */
export class RoughnessMaps {
  readonly #baked = new Map<string, number | DataTexture>();

  /** The values for a material. The map lies on the model as `texture` does, and has its sampler. */
  roughnessOf(texture: Texture, glossiness: number): { roughness: number; roughnessMap?: Texture } {
    const key = `${texture.source.uuid} ${glossiness}`;
    const baked = this.#baked.get(key) ?? bake(texture.image as ImageBitmap | Pixels, glossiness);
    this.#baked.set(key, baked);
    if (typeof baked === 'number') return { roughness: baked };
    const roughnessMap = new DataTexture().copy(texture as DataTexture);
    Object.assign(roughnessMap, { source: baked.source, colorSpace: NoColorSpace, needsUpdate: true });
    return { roughness: 1, roughnessMap };
  }
}
