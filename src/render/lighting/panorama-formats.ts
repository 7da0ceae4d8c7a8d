import { DataTexture, HalfFloatType, RGBAFormat, SRGBColorSpace, Texture } from 'three/webgpu';
import type { LoadContext } from '../../core/assets/load-context.js';
import { decodeText, describeImpostor } from '../../utils/decode-text.js';
import { messageOf } from '../../utils/errors.js';
import { unturnedImage } from '../../utils/exif.js';

type Bytes = Uint8Array<ArrayBuffer>;

/** Four half floats for each pixel. */
interface HalfFloatImage {
  readonly data?: unknown;
  readonly width?: number;
  readonly height?: number;
}

const EXR_MAGIC = [0x76, 0x2f, 0x31, 0x01];
/** The bits of a half float: its sign, the greatest finite value, and infinity. */
const [SIGN, GREATEST, INFINITE] = [0x8000, 0x7bff, 0x7c00];

/** Filtering would spread one infinite, negative or undefined value over the whole environment. */
function makeFinite(halves: Uint16Array): Uint16Array {
  for (let at = 0; at < halves.length; at++)
    if (halves[at] > GREATEST) halves[at] = halves[at] === INFINITE && !(halves[at] & SIGN) ? GREATEST : 0;
  return halves;
}

async function decodeFloats(
  format: string,
  topFirst: boolean,
  decode: () => HalfFloatImage | Promise<HalfFloatImage>,
): Promise<Texture> {
  try {
    const { data, width, height } = await decode();
    const image = new DataTexture(makeFinite(data as Uint16Array), width, height, RGBAFormat, HalfFloatType);
    image.flipY = topFirst;
    return image;
  } catch (cause) {
    const reason = messageOf(cause).replace(/^THREE\.\w+: /, '');
    throw new Error(`the ${format} image is damaged (${reason})`, { cause });
  }
}

async function decodeOrdinary(bytes: Bytes, context: LoadContext): Promise<Texture> {
  const bitmap = await createImageBitmap(unturnedImage(bytes), { imageOrientation: 'flipY' }).catch(
    (cause: unknown) => {
      throw new Error('the file is not an .hdr or .exr image, nor one that this browser can decode', {
        cause,
      });
    },
  );
  context.defer(() => bitmap.close());
  return Object.assign(new Texture(bitmap), { flipY: false, colorSpace: SRGBColorSpace });
}

/** Goes by the content, so a URL needs no extension. Each decoder loads on first use. */
export async function decodePanorama(bytes: Bytes, context: LoadContext): Promise<Texture> {
  const head = decodeText(bytes.subarray(0, 256));
  if (head.startsWith('#?')) {
    const { HDRLoader } = await import('three/addons/loaders/HDRLoader.js');
    return decodeFloats('.hdr', true, () => new HDRLoader().parse(bytes.buffer));
  }
  if (EXR_MAGIC.every((byte, index) => bytes[index] === byte)) {
    const { EXRLoader } = await import('three/addons/loaders/EXRLoader.js');
    return decodeFloats('.exr', false, () => new EXRLoader().parse(bytes.buffer));
  }
  const impostor = describeImpostor(head);
  if (impostor) throw new Error(`the file is ${impostor}`);
  if (bytes[0] === 0xff && bytes[1] === 0xd8) {
    const { applyGainMap, findGainMap } = await import('./ultra-hdr.js');
    const gainMap = findGainMap(bytes);
    if (gainMap) return decodeFloats('Ultra HDR', true, () => applyGainMap(bytes, gainMap));
  }
  return decodeOrdinary(bytes, context);
}
