import { materialReference, sRGBTransferEOTF, vec4 } from 'three/tsl';
import { NearestFilter, NoColorSpace, type Node, Texture } from 'three/webgpu';
import { type LoadContext, loadImage, SharedPool, type ViewChildElement } from '../base.js';

type Sized = Texture<{ width: number; height: number }>;

/** One picture with each of the two filters. Only those in use reach the GPU. */
interface SpriteTextures {
  readonly smooth: Sized;
  readonly pixelated: Sized;
  /** For a material whose `map` is one of the two. */
  readonly colorNode: Node<'vec4'> | null;
}

export interface SpriteImage {
  /** Undefined while an element has no picture. */
  textures?: SpriteTextures;
  refresh(): void;
}

/** The textures that are made from one image, and their end. */
interface Prepared {
  readonly textures: SpriteTextures | Promise<SpriteTextures>;
  dispose(): void;
}

const pool = new SharedPool<Prepared>();
const texel = materialReference('map', 'texture') as unknown as Node<'vec4'>;
const tint = materialReference('color', 'color') as unknown as Node<'vec3'>;
const straight = sRGBTransferEOTF(texel.rgb.div(texel.a.max(1e-4)).saturate()) as Node<'vec3'>;
const colorNode = vec4(straight.mul(tint), texel.a);

/** With premultiplied alpha, since filtering would otherwise show the colour of clear pixels as a fringe. */
function texturesOf(source: Texture): SpriteTextures {
  // Pixels that come from a KTX2 file cannot be multiplied as they are uploaded.
  const asItIs = 'isCompressedTexture' in source || 'isDataTexture' in source;
  const changes = asItIs ? {} : { premultiplyAlpha: true, colorSpace: NoColorSpace };
  const smooth = Object.assign(source.clone() as Sized, changes);
  const pixelated = Object.assign(smooth.clone(), { magFilter: NearestFilter, anisotropy: 1 });
  return { smooth, pixelated, colorNode: asItIs ? null : colorNode };
}

function dispose({ smooth, pixelated }: SpriteTextures): void {
  smooth.dispose();
  pixelated.dispose();
  if (smooth.image instanceof ImageBitmap) smooth.image.close();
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

function prepare(source: Texture): Prepared {
  const { image, anisotropy } = source;
  const textures =
    image instanceof ImageBitmap
      ? premultiplied(image).then((bitmap) =>
          texturesOf(Object.assign(new Texture(bitmap), { anisotropy, flipY: false })),
        )
      : texturesOf(source);
  return { textures, dispose: () => void Promise.resolve(textures).then(dispose, () => undefined) };
}

/** `changed` is called when the picture of a video or an element has come, gone or changed its size. */
export async function loadSpriteImage(
  source: string,
  host: ViewChildElement,
  context: LoadContext,
  changed: () => void,
): Promise<SpriteImage> {
  let prepared: Prepared | undefined;
  const texturesNow = (): Prepared['textures'] | undefined => {
    const { texture } = loaded;
    if (!texture) return undefined;
    if (!prepared) {
      const lease = pool.lease(texture.uuid, () => prepare(texture));
      context.defer(() => lease.release());
      prepared = lease.value;
    }
    return prepared.textures;
  };
  const reshaped = (): void => {
    // Only an image file takes time to prepare, and that never changes.
    image.textures = texturesNow() as SpriteTextures | undefined;
    changed();
  };
  const image: SpriteImage = { refresh: () => loaded.refresh() };
  const loaded = await loadImage(source, host, context, { changed: reshaped });
  image.textures = await texturesNow();
  return image;
}
