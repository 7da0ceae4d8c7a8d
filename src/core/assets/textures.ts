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
const NOT_AN_IMAGE = 'the file is not an image that this browser can decode';
const VIDEO_NAME = /^[^?#]*\.(mp4|m4v|mov|webm|ogv|m3u8)([?#]|$)/i;
/** WebM, Ogg and MP4. AVIF and HEIC images begin as an MP4 does, but with another brand. */
const VIDEO_START = /^(\x1aE\xdf\xa3|OggS|.{4}ftyp(?!avi[fs]|hei|hev|m[is]f1))/s; // eslint-disable-line no-control-regex

const textures = new AssetCache<Texture>();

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
    throw new Error(NOT_AN_IMAGE, { cause });
  }
}

async function fetchTexture(
  url: string,
  context: LoadContext,
  color: boolean,
  upright: boolean,
): Promise<Texture> {
  const videos = (): Promise<typeof import('./live/video-file.js')> => import('./live/video-file.js');
  const streamed = VIDEO_NAME.test(url) && (await (await videos()).streamVideo(url, context));
  if (streamed) return streamed;
  const { bytes } = await fetchBytes(url, context);
  const start = String.fromCharCode(...bytes.subarray(0, 16));
  if (VIDEO_START.test(start)) return (await videos()).playVideoBytes(bytes, context);
  if (start.startsWith('«KTX 20»')) return (await import('./ktx2-file.js')).decodeKtx2File(bytes);
  const bitmap = await decodeImage(bytes, color, upright);
  context.defer(() => bitmap.close());
  return new Texture(bitmap);
}

/** An image, a KTX2 file or a video as a texture, shared by URL. */
export function loadTextureFile(
  url: string,
  context: LoadContext,
  { color = true, upright = true }: TextureOptions,
): Promise<Texture> {
  return textures.use(`${color} ${upright} ${url}`, context, async (shared) => {
    const texture = await fetchTexture(url, shared, color, upright);
    texture.name = url.slice(0, 200);
    texture.flipY = false;
    texture.colorSpace = color ? SRGBColorSpace : NoColorSpace;
    texture.anisotropy = ANISOTROPY;
    texture.needsUpdate = true;
    shared.defer(() => texture.dispose());
    return texture;
  });
}

/**
 * An image as a texture with v = 0 at its bottom, shared by URL.
 * To change its wrapping, filter or transform, clone it, and dispose the clone through `defer`.
 */
export async function loadTexture(
  url: string,
  context: LoadContext,
  options: TextureOptions = {},
): Promise<Texture<ImageBitmap>> {
  const texture = await loadTextureFile(url, context, options);
  if (!(texture.image instanceof ImageBitmap)) throw new Error(NOT_AN_IMAGE);
  return texture as Texture<ImageBitmap>;
}
