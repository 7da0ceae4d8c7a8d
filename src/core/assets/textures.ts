import { NoColorSpace, SRGBColorSpace, Texture } from 'three/webgpu';
import { AssetCache } from './asset-cache.js';
import { decodeText, describeImpostor } from '../../utils/decode-text.js';
import { unturnedImage } from '../../utils/exif.js';
import { fetchBytes } from './fetch.js';
import type { LoadContext } from './load-context.js';

export interface TextureOptions {
  /** False for data such as normals and roughness. */
  color?: boolean;
  /** False ignores the EXIF tag that turns a photograph, as modelling tools do. */
  upright?: boolean;
}

const ANISOTROPY = 4;
const textures = new AssetCache<Texture<ImageBitmap>>();

/** `createImageBitmap` takes no SVG file, but does take an image element that shows one. */
async function svgImage(bytes: Uint8Array<ArrayBuffer>): Promise<HTMLImageElement> {
  const { sizedSvg } = await import('./svg.js');
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([sizedSvg(bytes)], { type: 'image/svg+xml' }));
  try {
    await image.decode();
    return image;
  } finally {
    URL.revokeObjectURL(image.src);
  }
}

async function decodeImage(
  bytes: Uint8Array<ArrayBuffer>,
  color: boolean,
  upright: boolean,
): Promise<ImageBitmap> {
  const head = decodeText(bytes.subarray(0, 1024));
  const impostor = describeImpostor(head);
  if (impostor) throw new Error(`the file is ${impostor}`);
  try {
    const isSvg = /^\s*</.test(head);
    const source = isSvg ? await svgImage(bytes) : upright ? new Blob([bytes]) : unturnedImage(bytes);
    // Flipped here, because the two backends differ on whether they can flip a bitmap.
    return await createImageBitmap(source, {
      imageOrientation: 'flipY',
      premultiplyAlpha: 'none',
      colorSpaceConversion: color ? 'default' : 'none',
    });
  } catch (cause) {
    throw new Error('the file is not an image that this browser can decode', { cause });
  }
}

/**
 * An image as a texture with v = 0 at its bottom, shared by URL.
 * To change its wrapping, filter or transform, clone it, and dispose the clone through `defer`.
 */
export function loadTexture(
  url: string,
  context: LoadContext,
  { color = true, upright = true }: TextureOptions = {},
): Promise<Texture<ImageBitmap>> {
  return textures.use(`${color} ${upright} ${url}`, context, async (shared) => {
    const bitmap = await decodeImage((await fetchBytes(url, shared)).bytes, color, upright);
    const texture = new Texture(bitmap);
    texture.name = url.slice(0, 200);
    texture.flipY = false;
    texture.colorSpace = color ? SRGBColorSpace : NoColorSpace;
    texture.anisotropy = ANISOTROPY;
    texture.needsUpdate = true;
    shared.defer(() => {
      texture.dispose();
      bitmap.close();
    });
    return texture;
  });
}
