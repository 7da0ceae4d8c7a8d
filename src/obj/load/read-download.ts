import type { Download } from '../../base.js';
import { type ObjReadOptions, overLimit, withDefaults } from '../limits.js';
import type { ObjModel } from '../model.js';
import { ObjReader } from '../read/obj-reader.js';

/** A file this small is read in less time than a worker takes to start. */
const SMALL_BYTES = 1 << 19;

/** Parses a file as it downloads: a small one here, a large one in a worker. */
export async function readDownload(
  file: Download,
  given: ObjReadOptions,
  signal: AbortSignal,
): Promise<ObjModel> {
  const limits = withDefaults(given);
  const chunks = file.chunks[Symbol.asyncIterator]();
  const head: Uint8Array[] = [];
  for (let bytes = 0; ;) {
    const size = Math.max(bytes, file.size);
    if (size > limits.maxBytes) throw overLimit('the file', limits, 'maxBytes');
    if (size > SMALL_BYTES)
      return (await import('./read-in-worker.js')).readInWorker(head, chunks, given, signal);
    const next = await chunks.next();
    if (next.done) break;
    head.push(next.value);
    bytes += next.value.length;
  }

  const reader = new ObjReader(given);
  for (const chunk of head) reader.write(chunk);
  const { model, concave } = reader.finish();
  if (concave.length > 0) (await import('../build/concave.js')).cutConcaveFaces(concave);
  return model;
}
