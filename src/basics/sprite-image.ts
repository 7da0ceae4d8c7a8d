import { materialReference, sRGBTransferEOTF, vec4 } from 'three/tsl';
import { NearestFilter, type Node, Texture } from 'three/webgpu';
import { AssetCache, type LoadContext, loadTexture } from '../base.js';

/** One picture with each of the two filters. Only those in use reach the GPU. */
export interface SpriteImage {
  readonly smooth: Texture<ImageBitmap>;
  readonly pixelated: Texture<ImageBitmap>;
  /** For a material whose `map` is one of the two. */
  readonly colorNode: Node<'vec4'>;
}

const images = new AssetCache<SpriteImage>();
const texel = materialReference('map', 'texture') as unknown as Node<'vec4'>;
const tint = materialReference('color', 'color') as unknown as Node<'vec3'>;
const straight = sRGBTransferEOTF(texel.rgb.div(texel.a.max(1e-4)).saturate()) as Node<'vec3'>;
const colorNode = vec4(straight.mul(tint), texel.a);

function textureOf(bitmap: ImageBitmap): Texture<ImageBitmap> {
  const texture = new Texture(bitmap);
  texture.flipY = false;
  texture.premultiplyAlpha = texture.needsUpdate = true;
  return texture;
}

/**
 * The image goes through a canvas, because WebKit multiplies by alpha twice when it makes one bitmap
 * from another.
 */
function premultiplied(image: ImageBitmap): Promise<ImageBitmap> {
  const context = new OffscreenCanvas(image.width, image.height).getContext('2d', {
    willReadFrequently: true,
  });
  context?.drawImage(image, 0, 0);
  // A phone gives no context for a very large canvas.
  return createImageBitmap(context?.canvas ?? image, { premultiplyAlpha: 'premultiply' });
}

/**
 * Loads an image with premultiplied alpha. Otherwise filtering would show its clear pixels' colour as
 * a fringe.
 */
export function loadSpriteImage(url: string, context: LoadContext): Promise<SpriteImage> {
  return images.use(url, context, async (shared) => {
    const { image, anisotropy } = await loadTexture(url, shared);
    const bitmap = await premultiplied(image);
    const [smooth, pixelated] = [textureOf(bitmap), textureOf(bitmap)];
    smooth.anisotropy = anisotropy;
    pixelated.magFilter = NearestFilter;
    shared.defer(() => {
      smooth.dispose();
      pixelated.dispose();
      bitmap.close();
    });
    return { smooth, pixelated, colorNode };
  });
}
