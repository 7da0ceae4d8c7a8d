import { ClampToEdgeWrapping, RepeatWrapping, type Texture } from 'three/webgpu';
import { type LoadContext, loadTexture } from '../../base.js';
import { messageOf, quote } from '../../utils/errors.js';
import { loadFirst, type FileLocation } from '../load/locations.js';
import type { MtlMap } from '../model.js';

const SAMPLE_SIZE = 32;

/** The mean red, green, blue and alpha of an image, from 0 to 255. */
export function meanColor({ image }: Texture): number[] {
  const context = new OffscreenCanvas(SAMPLE_SIZE, SAMPLE_SIZE).getContext('2d', {
    willReadFrequently: true,
  });
  context?.drawImage(image as ImageBitmap, 0, 0, SAMPLE_SIZE, SAMPLE_SIZE);
  const sums = [0, 0, 0, 0];
  context?.getImageData(0, 0, SAMPLE_SIZE, SAMPLE_SIZE).data.forEach((value, i) => (sums[i % 4] += value));
  return sums.map((sum) => sum / SAMPLE_SIZE ** 2);
}

/** The textures of one model. Maps with the same image, scale, offset and wrapping get the same texture. */
export class MapTextures {
  readonly #context: LoadContext;
  readonly #transformed = new Map<string, Texture>();
  readonly #reported = new Set<string>();

  constructor(context: LoadContext) {
    this.#context = context;
  }

  /** Warns once and returns undefined when the image cannot be loaded. */
  async load(map: MtlMap, location: FileLocation, color: boolean): Promise<Texture | undefined> {
    const context = this.#context;
    try {
      const load = /\.tga$/i.test(map.file) ? (await import('./tga.js')).loadTga : loadTexture;
      const urls = map.url ? [map.url] : location.urlsOf(map.file, context);
      return this.#withTransform(
        await loadFirst(urls, location, context, (url) => load(url, context, { color, upright: false })),
        map,
      );
    } catch (error) {
      context.signal.throwIfAborted();
      const message = `could not load the texture ${quote(map.file)}: ${messageOf(error)}.`;
      if (!this.#reported.has(message)) context.warn(message);
      this.#reported.add(message);
      return undefined;
    }
  }

  #withTransform(image: Texture, { scale = [1, 1, 1], offset = [0, 0, 0], clamp }: MtlMap): Texture {
    const key = [image.id, scale, offset, !clamp].join();
    const known = this.#transformed.get(key);
    if (known) return known;
    const texture = image.clone();
    texture.wrapS = texture.wrapT = clamp ? ClampToEdgeWrapping : RepeatWrapping;
    texture.repeat.fromArray(scale);
    texture.offset.fromArray(offset);
    this.#transformed.set(key, texture);
    this.#context.defer(() => texture.dispose());
    return texture;
  }
}
