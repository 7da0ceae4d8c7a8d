import { DataUtils, HalfFloatType, type Texture, type TypedArray } from 'three/webgpu';

interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Pixels extends Size {
  readonly data: TypedArray;
}

/** An image element's `width` is its size on the page, and a video's may be 0. */
function sizeOf(image: Partial<HTMLImageElement & HTMLVideoElement>): Size {
  return {
    width: image.naturalWidth ?? image.videoWidth ?? image.width ?? 0,
    height: image.naturalHeight ?? image.videoHeight ?? image.height ?? 0,
  };
}

/** Averages blocks of pixels, so that neither side is longer than `limit`. */
export function shrinkPixels({ data, width, height }: Pixels, limit: number, halfFloat: boolean): Pixels {
  const [across, down] = [Math.ceil(width / limit), Math.ceil(height / limit)];
  const size = { width: Math.ceil(width / across), height: Math.ceil(height / down) };
  const channels = data.length / (width * height);
  const shrunk = new (data.constructor as new (length: number) => TypedArray)(
    size.width * size.height * channels,
  );
  let at = 0;
  for (let top = 0; top < height; top += down) {
    const bottom = Math.min(height, top + down);
    for (let left = 0; left < width; left += across) {
      const right = Math.min(width, left + across);
      for (let channel = 0; channel < channels; channel++) {
        let sum = 0;
        for (let y = top; y < bottom; y++) {
          for (let x = left; x < right; x++) {
            const value = data[(y * width + x) * channels + channel];
            sum += halfFloat ? DataUtils.fromHalfFloat(value) : value;
          }
        }
        const mean = sum / ((bottom - top) * (right - left));
        shrunk[at++] = halfFloat ? DataUtils.toHalfFloat(mean) : mean;
      }
    }
  }
  return { data: shrunk, ...size };
}

/** Texture coordinates are fractions, so each side can shrink by itself. */
function shrinkOnCanvas(image: CanvasImageSource, { width, height }: Size, limit: number): OffscreenCanvas {
  const canvas = new OffscreenCanvas(Math.min(width, limit), Math.min(height, limit));
  const context = canvas.getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error(`an image of ${width} x ${height} pixels could not be shrunk to fit the GPU`);
  context.imageSmoothingQuality = 'high';
  context.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas;
}

/**
 * Runs an upload with a smaller image in place of one that is too large. The texture keeps its own
 * image, since it may also serve a GPU that takes it whole.
 */
export function withImageThatFits<T>(texture: Texture, limit: number, upload: () => T): T {
  const { source, mipmaps } = texture;
  const image = source.data as Partial<Pixels & { depth: number }> | null;
  const size = sizeOf(image ?? {});
  const fits = ({ width, height }: Size): boolean => Math.max(width, height) <= limit;
  if (!image || fits(size) || image.depth || texture.renderTarget) return upload();

  const levels = (mipmaps as Size[]).filter(fits);
  if (levels.length > 0) source.data = levels[0];
  else if ('isCompressedTexture' in texture)
    throw new Error(`a compressed image of ${size.width} x ${size.height} pixels is too large for this GPU`);
  else if ('isDataTexture' in texture)
    source.data = shrinkPixels(image as Pixels, limit, texture.type === HalfFloatType);
  else source.data = shrinkOnCanvas(image as CanvasImageSource, size, limit);
  texture.mipmaps = levels as Texture['mipmaps'];
  try {
    return upload();
  } finally {
    source.data = image;
    texture.mipmaps = mipmaps;
  }
}
