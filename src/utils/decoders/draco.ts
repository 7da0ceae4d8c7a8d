import { BufferAttribute, BufferGeometry, InterleavedBuffer, InterleavedBufferAttribute } from 'three/webgpu';
import type { FetchBytes } from '../fetch-wasm.js';
import { Decoder } from './decoder.js';
import type { DracoJob, DracoResult } from './draco-decode.js';

let decoder: Decoder<DracoJob, DracoResult> | undefined;

/** three's `DRACOLoader` starts its workers from blob URLs, which a strict Content Security Policy refuses. */
export async function dracoGeometry(job: DracoJob, fetchBytes: FetchBytes): Promise<BufferGeometry> {
  decoder ??= new Decoder({
    name: 'Draco',
    fetchBytes,
    wasm: () => new URL('../vendor/draco_decoder.wasm', import.meta.url),
    makeWorker: () => new Worker(new URL('./draco-worker.js', import.meta.url), { type: 'module' }),
    inThread: async () => (await import('./draco-decode.js')).decodeDraco,
  });
  const { index, attributes } = await decoder.decode(job);
  const geometry = new BufferGeometry();
  if (index) geometry.setIndex(new BufferAttribute(index, 1));
  for (const { name, values, itemSize, stride } of attributes) {
    const attribute =
      stride === itemSize
        ? new BufferAttribute(values, itemSize)
        : new InterleavedBufferAttribute(new InterleavedBuffer(values, stride), itemSize, 0);
    geometry.setAttribute(name, attribute);
  }
  return geometry;
}
