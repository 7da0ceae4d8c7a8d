import {
  CompressedTexture,
  DataTexture,
  RGBA_ASTC_4x4_Format,
  RGBA_BPTC_Format,
  RGBA_ETC2_EAC_Format,
  type Texture,
} from 'three/webgpu';
import type { FetchBytes } from '../fetch-wasm.js';
import { Decoder } from './decoder.js';
import type { Ktx2Job, Ktx2Result, TextureFormat, TextureSupport } from './ktx2-decode.js';

const FORMATS = {
  bc7: { three: RGBA_BPTC_Format, webgpu: 'bc', webgl: 'EXT_texture_compression_bptc' },
  astc: { three: RGBA_ASTC_4x4_Format, webgpu: 'astc', webgl: 'WEBGL_compressed_texture_astc' },
  etc2: { three: RGBA_ETC2_EAC_Format, webgpu: 'etc2', webgl: 'WEBGL_compressed_texture_etc' },
} as const;

/** What a small phone takes. It stands in while there is no GPU to ask. */
const SAFE_SIDE = 4096;

let decoder: Decoder<Ktx2Job, Ktx2Result> | undefined;
let support: Promise<TextureSupport> | undefined;

/**
 * The formats that every backend takes, since one texture serves views of both. A backend that the browser
 * lacks has no say. With neither, as after a GPU crash, only plain pixels are sure to suit what comes back.
 */
export function commonFormats(
  features: Pick<ReadonlySet<string>, 'has'> | undefined,
  extensions: readonly string[] | undefined,
): TextureFormat[] {
  if (!features && !extensions) return [];
  const formats = (Object.keys(FORMATS) as (keyof typeof FORMATS)[]).filter(
    (format) =>
      (features?.has(`texture-compression-${FORMATS[format].webgpu}`) ?? true) &&
      (extensions?.includes(FORMATS[format].webgl) ?? true),
  );
  // A desktop driver that offers the other two as well may only unpack them in software.
  return formats.includes('bc7') ? ['bc7'] : formats;
}

async function findSupport(): Promise<TextureSupport> {
  const adapter = await (navigator as Partial<Navigator>).gpu?.requestAdapter().catch(() => null);
  const gl = document.createElement('canvas').getContext('webgl2');
  // A context that is born lost lists nothing, and what it will offer is unknown.
  const extensions = gl ? (gl.getSupportedExtensions() ?? []) : undefined;
  const glSide = gl?.getParameter(gl.MAX_TEXTURE_SIZE) as number | null | undefined;
  const sides = [adapter?.limits.maxTextureDimension2D, glSide].filter((side) => typeof side === 'number');
  gl?.getExtension('WEBGL_lose_context')?.loseContext();
  return {
    formats: commonFormats(adapter?.features, extensions),
    maxSide: sides.length > 0 ? Math.min(...sides) : SAFE_SIDE,
  };
}

/** A texture from a KTX2 file. It stays compressed on the GPU where it can, unless `unpack` asks for plain pixels. */
export async function ktx2Texture(
  bytes: Uint8Array,
  fetchBytes: FetchBytes,
  unpack = false,
): Promise<Texture> {
  decoder ??= new Decoder({
    name: 'KTX2',
    fetchBytes,
    wasm: () => new URL('../vendor/basis_transcoder.wasm', import.meta.url),
    makeWorker: () => new Worker(new URL('./ktx2-worker.js', import.meta.url), { type: 'module' }),
    inThread: async () => (await import('./ktx2-decode.js')).decodeKtx2,
  });
  const { formats, maxSide } = await (support ??= findSupport());
  const { format, levels } = await decoder.decode({ bytes, formats: unpack ? [] : formats, maxSide });
  const [{ data, width, height }] = levels;
  return format === 'rgba'
    ? new DataTexture(data, width, height)
    : new CompressedTexture(levels, width, height, FORMATS[format].three);
}
