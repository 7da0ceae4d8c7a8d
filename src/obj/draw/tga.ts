import { TGALoader } from 'three/addons/loaders/TGALoader.js';
import type { Texture } from 'three/webgpu';
import {
  AssetCache,
  fetchBytes,
  type LoadContext,
  loadTexture,
  type TextureOptions,
  urlOfFile,
} from '../../base.js';
import { decodeText, describeImpostor } from '../../utils/decode-text.js';
import { messageOf } from '../../utils/errors.js';

const BMP_HEADER_BYTES = 122;
const images = new AssetCache<string>();

function decode(bytes: Uint8Array<ArrayBuffer>): { data: Uint8Array; width: number; height: number } {
  const impostor = describeImpostor(decodeText(bytes.subarray(0, 256)));
  if (impostor) throw new Error(`the file is ${impostor}`);
  try {
    return new TGALoader().parse(bytes.buffer) as unknown as ReturnType<typeof decode>;
  } catch (cause) {
    const reason = messageOf(cause).replace(/^THREE\.TGALoader: |\.$/g, '');
    throw new Error(`the file is not a valid TGA image (${reason})`, { cause });
  }
}

/** Wraps RGBA rows as a BMP, so that they take the same way to the GPU as every other image. */
function toBmp({ data, width, height }: ReturnType<typeof decode>): Blob {
  // Many programs write an alpha channel and leave it all zero.
  if (data.every((value, i) => i % 4 < 3 || value === 0))
    for (let i = 3; i < data.length; i += 4) data[i] = 255;
  const sizes = [BMP_HEADER_BYTES + data.length, 0, BMP_HEADER_BYTES, BMP_HEADER_BYTES - 14];
  // The top row first, one plane of 32 bits, and channels given by masks.
  const layout = [width, -height, 1 | (32 << 16), 3, data.length, 0, 0, 0, 0];
  const masksAndSrgb = [0xff, 0xff00, 0xff0000, 0xff000000, 0x73524742];
  const header = new Uint32Array((BMP_HEADER_BYTES - 2) / 4);
  header.set([...sizes, ...layout, ...masksAndSrgb]);
  return new Blob(['BM', header, data as Uint8Array<ArrayBuffer>]);
}

/** As `loadTexture`, for a format that browsers do not decode. */
export async function loadTga(
  url: string,
  user: LoadContext,
  options: TextureOptions,
): Promise<Texture<ImageBitmap>> {
  const decoded = await images.use(url, user, async (context) =>
    urlOfFile(toBmp(decode((await fetchBytes(url, context)).bytes)), context),
  );
  return loadTexture(decoded, user, options);
}
