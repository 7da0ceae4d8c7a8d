// An Ultra HDR file is a JPEG followed by a second one, the gain map, which says how much brighter each pixel
// really is. three's loader applies only part of that gain, and to sRGB values, so its light is wrong.
import { Color, DataUtils, SRGBColorSpace } from 'three/webgpu';
import { unturnedImage } from '../../utils/exif.js';

type Bytes = Uint8Array<ArrayBuffer>;

/** How to read one channel of a gain map. `min` and `max` are in stops. */
interface Gain {
  readonly min: number;
  readonly max: number;
  readonly gamma: number;
  readonly baseOffset: number;
  readonly offset: number;
}

export interface GainMap {
  readonly jpeg: Bytes;
  /** For red, green and blue. */
  readonly gains: readonly Gain[];
}

const ISO_NAME = 'urn:iso:std:iso:ts:21496:-1\0';
const [MULTICHANNEL, COMMON_DENOMINATOR] = [0x80, 0x08];
const CHANNELS = [0, 1, 2];
const GREATEST_HALF = 65504;
/** Some browsers give no canvas with more pixels than this width has. */
const MAX_WIDTH = 4096;

const latin1 = (bytes: Uint8Array): string => new TextDecoder('latin1').decode(bytes);

/** The contents of a JPEG's segments before its pixels. */
function segmentsOf(jpeg: Bytes): Bytes[] {
  const segments: Bytes[] = [];
  for (let at = 2; jpeg[at] === 0xff && jpeg[at + 1] !== 0xda && at + 4 < jpeg.length;) {
    const end = at + 2 + jpeg[at + 2] * 256 + jpeg[at + 3];
    segments.push(jpeg.subarray(at + 4, end));
    at = end;
  }
  return segments;
}

/** XMP gives a value as an attribute, or as an element with one value or a list of three. */
function gainsFromXmp(xmp: string): Gain[] | undefined {
  if (!xmp.includes('hdrgm:GainMapMax')) return undefined;
  const read = (name: string, channel: number, usual: number): number => {
    const found = new RegExp(`hdrgm:${name}(?:\\s*=\\s*["']([^"']*)|>([^]*?)</hdrgm:${name})`).exec(xmp);
    const values = (found?.[1] ?? found?.[2] ?? '').replace(/<[^>]*>/g, ' ').match(/\S+/g) ?? [];
    const value = Number(values[channel] ?? values[0]);
    return Number.isFinite(value) ? value : usual;
  };
  return CHANNELS.map((channel) => ({
    min: read('GainMapMin', channel, 0),
    max: read('GainMapMax', channel, 0),
    gamma: read('Gamma', channel, 1),
    baseOffset: read('OffsetSDR', channel, 1 / 64),
    offset: read('OffsetHDR', channel, 1 / 64),
  }));
}

/** ISO 21496-1 gives two versions, flags, two headrooms, and then five fractions for each channel. */
function gainsFromIso(segment: Bytes): Gain[] | undefined {
  if (latin1(segment.subarray(0, ISO_NAME.length)) !== ISO_NAME) return undefined;
  const view = new DataView(
    segment.buffer,
    segment.byteOffset + ISO_NAME.length,
    segment.length - ISO_NAME.length,
  );
  try {
    const flags = view.getUint8(4);
    const fraction = (index: number): number =>
      flags & COMMON_DENOMINATOR
        ? view.getInt32(9 + index * 4) / view.getUint32(5)
        : view.getInt32(5 + index * 8) / view.getUint32(9 + index * 8);
    return CHANNELS.map((channel) => {
      const first = 2 + (flags & MULTICHANNEL ? channel * 5 : 0);
      const [min, max, gamma, baseOffset, offset] = [0, 1, 2, 3, 4].map((index) => fraction(first + index));
      return { min, max, gamma, baseOffset, offset };
    });
  } catch {
    // The first image has this segment too, with only the versions in it.
    return undefined;
  }
}

/** The gain map of a JPEG, if it has one. No JPEG's pixel data can hold the bytes that begin another. */
export function findGainMap(file: Bytes): GainMap | undefined {
  for (let at = file.indexOf(0xff, 2); at >= 0; at = file.indexOf(0xff, at + 1)) {
    if (file[at + 1] !== 0xd8 || file[at + 2] !== 0xff) continue;
    const jpeg = file.subarray(at);
    const found = segmentsOf(jpeg).map((segment) => gainsFromXmp(latin1(segment)) ?? gainsFromIso(segment));
    const gains = found.find(Boolean);
    if (gains) return { jpeg, gains };
  }
  return undefined;
}

async function pixelsOf(jpeg: Bytes, size?: ImageData): Promise<ImageData> {
  const bitmap = await createImageBitmap(unturnedImage(jpeg), {
    colorSpaceConversion: size ? 'none' : 'default',
  });
  const width = size?.width ?? Math.min(MAX_WIDTH, bitmap.width);
  const height = size?.height ?? Math.ceil((bitmap.height * width) / bitmap.width);
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  context?.drawImage(bitmap, 0, 0, width, height);
  bitmap.close();
  if (!context) throw new Error('it is too large for a canvas');
  return context.getImageData(0, 0, width, height);
}

/** The image at its full brightness, in linear half floats from the top row down. */
export async function applyGainMap(
  file: Bytes,
  { jpeg, gains }: GainMap,
): Promise<{ data: Uint16Array; width: number; height: number }> {
  const base = await pixelsOf(file);
  const map = await pixelsOf(jpeg, base);
  const table = (value: (share: number) => number): Float32Array =>
    Float32Array.from({ length: 256 }, (_, byte) => value(byte / 255));
  const linear = table((share) => new Color().setRGB(share, 0, 0, SRGBColorSpace).r);
  const data = new Uint16Array(base.data.length).fill(DataUtils.toHalfFloat(1));
  gains.forEach(({ min, max, gamma, baseOffset, offset }, channel) => {
    const factors = table((share) => 2 ** (min + (max - min) * share ** (1 / gamma)));
    for (let at = channel; at < data.length; at += 4) {
      const light = (linear[base.data[at]] + baseOffset) * factors[map.data[at]] - offset;
      data[at] = DataUtils.toHalfFloat(Math.min(GREATEST_HALF, Math.max(0, light)));
    }
  });
  return { data, width: base.width, height: base.height };
}
