// @ts-expect-error -- `npm run setup` writes it, without types.
import createBasis from '../vendor/basis.js';

/** The transcoder's numbers for the formats that it can write. */
const TARGETS = { etc2: 1, bc7: 7, astc: 10, rgba: 13 };

export type TextureFormat = keyof typeof TARGETS;

/** The best first. ETC1S data is a subset of ETC2, and UASTC of ASTC. */
const PREFERRED: Record<'etc1s' | 'uastc', TextureFormat[]> = {
  etc1s: ['etc2', 'bc7', 'astc'],
  uastc: ['astc', 'bc7', 'etc2'],
};

export interface TextureSupport {
  /** The compressed formats that may be used. */
  formats: TextureFormat[];
  /** The longest side of a texture, in pixels. */
  maxSide: number;
}

export interface Ktx2Job extends TextureSupport {
  bytes: Uint8Array;
}

export interface Ktx2Result {
  format: TextureFormat;
  levels: { data: Uint8Array; width: number; height: number }[];
}

type Image = [level: number, layer: number, face: number, format: number];

interface Basis {
  initializeBasis(): void;
  KTX2File: new (bytes: Uint8Array) => Record<'getWidth' | 'getHeight' | 'getLevels', () => number> &
    Record<'isValid' | 'isETC1S' | 'isUASTC' | 'startTranscoding' | 'close' | 'delete', () => boolean> & {
      getImageTranscodedSizeInBytes(...image: Image): number;
      transcodeImage(into: Uint8Array, ...rest: [...Image, number, number, number]): boolean;
    };
}

let started: Promise<Basis> | undefined;

async function start(wasmBinary: ArrayBuffer): Promise<Basis> {
  const basis = (await createBasis({ wasmBinary })) as Basis;
  basis.initializeBasis();
  return basis;
}

/**
 * Transcodes a KTX2 image with Basis Universal data into a format that the GPU takes, without the mip levels
 * that are too large for it. If all of them are, the smallest is unpacked, so that the renderer can shrink it.
 */
export async function decodeKtx2(
  { bytes, formats, maxSide }: Ktx2Job,
  wasm: ArrayBuffer,
): Promise<Ktx2Result> {
  const basis = await (started ??= start(wasm));
  const file = new basis.KTX2File(bytes);
  try {
    if (!file.isValid() || !(file.isETC1S() || file.isUASTC()) || !file.startTranscoding())
      throw new Error('the KTX2 image is damaged, or holds neither ETC1S nor UASTC data');
    const stored = Array.from({ length: file.getLevels() }, (_, level) => ({
      level,
      width: Math.max(1, file.getWidth() >> level),
      height: Math.max(1, file.getHeight() >> level),
    }));
    const fitting = stored.filter(({ width, height }) => Math.max(width, height) <= maxSide);
    const first = fitting.at(0) ?? stored[stored.length - 1];
    // Compressed formats are made of whole blocks of 4 by 4.
    const usable = fitting.length > 0 && first.width % 4 === 0 && first.height % 4 === 0 ? formats : [];
    const format =
      PREFERRED[file.isETC1S() ? 'etc1s' : 'uastc'].find((one) => usable.includes(one)) ?? 'rgba';
    const levels = (format === 'rgba' ? [first] : fitting).map(({ level, width, height }) => {
      const image: Image = [level, 0, 0, TARGETS[format]];
      const data = new Uint8Array(file.getImageTranscodedSizeInBytes(...image));
      if (!file.transcodeImage(data, ...image, 0, -1, -1)) throw new Error('the KTX2 image is damaged');
      return { data, width, height };
    });
    return { format, levels };
  } finally {
    file.close();
    file.delete();
  }
}
