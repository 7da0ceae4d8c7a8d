import {
  DataTexture,
  DataUtils,
  FloatType,
  HalfFloatType,
  RGBAFormat,
  SRGBColorSpace,
  Texture,
} from 'three/webgpu';
import type { LoadContext } from '../../core/assets/load-context.js';
import { decodeText, describeImpostor } from '../../utils/decode-text.js';
import { messageOf } from '../../utils/errors.js';
import { unturnedImage } from '../../utils/exif.js';

type Bytes = Uint8Array<ArrayBuffer>;

/** Four floats or half floats for each pixel. */
interface FloatImage {
  readonly data?: unknown;
  readonly width?: number;
  readonly height?: number;
}

const EXR_MAGIC = [0x76, 0x2f, 0x31, 0x01];
const [EXR_HEADER_START, EXR_MULTIPART] = [8, 0x10];
const GREATEST_HALF = 65504;

/** Filtering would spread one infinite, negative or undefined value over the whole environment. */
function toHalves(floats: Float32Array): Uint16Array {
  const halves = new Uint16Array(floats.length);
  for (let at = 0; at < floats.length; at++)
    if (floats[at] > 0) halves[at] = DataUtils.toHalfFloat(Math.min(floats[at], GREATEST_HALF));
  return halves;
}

/** three's loader looks for the end of a name for ever, so the headers must be whole and the file end in a zero. */
function withWholeExrHeader(bytes: Bytes): ArrayBuffer {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const afterName = (from: number): number => bytes.indexOf(0, from) + 1 || Infinity;
  let at = EXR_HEADER_START;
  do {
    // Each attribute is a name, a type, a size and a value. An empty name ends a header.
    while (at < bytes.length && bytes[at] !== 0) {
      at = afterName(afterName(at));
      at += at + 4 <= bytes.length ? 4 + view.getUint32(at, true) : Infinity;
    }
    if (++at >= bytes.length) throw new Error('its header is cut short');
  } while (bytes[5] & EXR_MULTIPART && bytes[at] !== 0);
  const padded = new Uint8Array(bytes.length + 1);
  padded.set(bytes);
  return padded.buffer;
}

async function decodeFloats(
  format: string,
  topFirst: boolean,
  decode: () => FloatImage | Promise<FloatImage>,
): Promise<Texture> {
  try {
    const { data, width, height } = await decode();
    const halves = data instanceof Float32Array ? toHalves(data) : (data as Uint16Array);
    const image = new DataTexture(halves, width, height, RGBAFormat, HalfFloatType);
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
    return decodeFloats('.exr', false, () =>
      new EXRLoader().setDataType(FloatType).parse(withWholeExrHeader(bytes)),
    );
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
