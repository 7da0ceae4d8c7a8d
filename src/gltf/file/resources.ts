import type { GLTFLoaderPlugin, GLTFParser } from 'three/addons/loaders/GLTFLoader.js';
import { Texture } from 'three/webgpu';
import { describeImpostor } from '../../utils/decode-text.js';
import { fetchBytes, type LoadContext } from '../../base.js';
import { unturnedImage } from '../../utils/exif.js';
import { messageOf } from '../../utils/errors.js';
import { loadGltfEntry, supplyGltfBuffers, supplyGltfImages } from '../../utils/three-internals.js';
import type { Container } from './container.js';
import type { GltfJson } from './gltf-json.js';

type Bytes = Uint8Array<ArrayBuffer>;

/** Reads a file that the model names. */
export type ReadFile = (uri: string) => Promise<Bytes>;

const ANISOTROPY = 4;

function headOf(bytes: Bytes): string {
  return new TextDecoder('latin1').decode(bytes.subarray(0, 64));
}

async function readUri(uri: string, read: ReadFile): Promise<Bytes> {
  if (!uri.startsWith('data:')) return read(uri);
  const response = await fetch(uri).catch((cause: unknown) => {
    throw new Error('its data URI is damaged', { cause });
  });
  return new Uint8Array(await response.arrayBuffer());
}

/** A file's name, or for embedded data its place in the model. */
function label(uri: string | undefined, embedded: string): string {
  return uri === undefined || uri.startsWith('data:') ? embedded : uri;
}

async function loadBuffer({ json, bin }: Container, index: number, read: ReadFile): Promise<ArrayBuffer> {
  const { uri, byteLength = 0 } = json.buffers?.[index] ?? {};
  try {
    const embedded = index === 0 && bin ? new Uint8Array(bin) : undefined;
    const bytes = uri === undefined ? embedded : await readUri(uri, read);
    if (!bytes) throw new Error('the model does not hold it or say where it is');
    const impostor = describeImpostor(headOf(bytes));
    if (impostor) throw new Error(`the file is ${impostor}`);
    if (bytes.length < byteLength)
      throw new Error(`it is truncated, with ${bytes.length} of ${byteLength} bytes`);
    return bytes.buffer;
  } catch (cause) {
    throw new Error(`it needs ${label(uri, `buffers[${index}]`)}, and ${messageOf(cause)}`, { cause });
  }
}

async function decodeImage(bytes: Bytes, context: LoadContext, unpack?: boolean): Promise<Texture> {
  const head = headOf(bytes);
  if (head.startsWith('«KTX 20»'))
    return (await import('../../utils/decoders/ktx2.js')).ktx2Texture(bytes, fetchBytes, unpack);
  // glTF says to ignore an image's own colour profile.
  const options = { premultiplyAlpha: 'none', colorSpaceConversion: 'none' } as const;
  const bitmap = await createImageBitmap(unturnedImage(bytes), options).catch((cause: unknown) => {
    const what = describeImpostor(head) ?? 'not an image that this browser can decode';
    throw new Error(`the file is ${what}`, { cause });
  });
  context.defer(() => bitmap.close());
  return new Texture(bitmap);
}

/**
 * Has three's parser get buffers and images from us, which gives them progress, cancelling, hot
 * reload, dropped files and messages that name the cause. KTX2 images among `unpackedImages` become plain pixels.
 */
export function supplyResources(
  parser: GLTFParser,
  container: Container,
  read: ReadFile,
  context: LoadContext,
  unpackedImages?: readonly unknown[],
): void {
  const images = new Map<number, Promise<Texture>>();

  async function loadImage(index: number): Promise<Texture> {
    const { uri, bufferView, name } = container.json.images?.[index] ?? {};
    // A buffer that fails is the model's error, and needs no warning on top.
    const stored =
      bufferView === undefined ? undefined : await loadGltfEntry(parser, 'bufferView', bufferView);
    try {
      if (!stored && uri === undefined) throw new Error('the model does not say where it is');
      const bytes = stored ? new Uint8Array(stored) : await readUri(uri as string, read);
      return await decodeImage(bytes, context, unpackedImages?.includes(index));
    } catch (error) {
      const what = label(uri, name || `images[${index}]`);
      if (!context.signal.aborted) context.warn(`could not load the texture ${what}: ${messageOf(error)}.`);
      throw error;
    }
  }

  supplyGltfBuffers(parser, (index) => loadBuffer(container, index, read));
  supplyGltfImages(parser, async (index) => {
    const image = images.get(index) ?? loadImage(index);
    images.set(index, image);
    // Each user sets its own sampler on it.
    return Object.assign((await image).clone(), { anisotropy: ANISOTROPY });
  });
}

/** A plugin that leaves out a texture which has no image. It is asked after three's own plugins. */
export function skipMissingImages({ images, textures }: GltfJson, context: LoadContext): GLTFLoaderPlugin {
  return {
    name: 'skip-missing-images',
    loadTexture(index) {
      if (images?.[textures?.[index]?.source ?? -1]) return null;
      context.warn(`has no image that it can use for textures[${index}].`);
      // The parser takes null for a texture that failed, which its types do not say.
      return Promise.resolve(null as never);
    },
  };
}
