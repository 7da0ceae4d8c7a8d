import { deferred, nextTask, untilAborted } from '../../utils/async.js';
import { startWorker } from '../../utils/workers/start-worker.js';
import type { ObjReadOptions } from '../limits.js';
import type { ObjModel } from '../model.js';
import type { WorkerReply } from './obj-worker.js';

/** How far the download may run ahead of the worker, so that a huge file is never in memory as text. */
const MOST_BYTES_AHEAD = 1 << 23;
/** What the page reads between two of its own tasks, when it has no worker. */
const SLICE_BYTES = 1 << 18;

async function* join(head: Uint8Array[], rest: AsyncIterator<Uint8Array>): AsyncGenerator<Uint8Array> {
  yield* head;
  yield* { [Symbol.asyncIterator]: () => rest };
}

async function* inSlices(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += SLICE_BYTES) {
      yield chunk.subarray(at, at + SLICE_BYTES);
      await nextTask();
    }
  }
}

const makeWorker = (): Worker => new Worker(new URL('./obj-worker.js', import.meta.url), { type: 'module' });

function feed(worker: Worker, chunks: AsyncIterable<Uint8Array>): Promise<ObjModel> {
  const outcome = deferred<ObjModel>();
  let ahead = 0;
  let caughtUp = deferred();
  worker.onerror = (event): void => {
    event.preventDefault();
    outcome.reject(new Error(`the worker that was reading it failed (${event.message})`));
  };
  worker.onmessage = ({ data }: MessageEvent<WorkerReply>): void => {
    if (data instanceof Error) outcome.reject(data);
    else if (typeof data !== 'number') outcome.resolve(data);
    else if ((ahead -= data) < MOST_BYTES_AHEAD) caughtUp.resolve();
  };
  const send = async (): Promise<void> => {
    for await (const chunk of chunks) {
      ahead += chunk.length;
      // A download's chunk is ours, and handing it over saves the page a copy.
      const own = chunk.length === chunk.buffer.byteLength ? chunk : chunk.slice();
      worker.postMessage(own, [own.buffer]);
      if (ahead >= MOST_BYTES_AHEAD) await (caughtUp = deferred()).promise;
    }
    worker.postMessage(null);
  };
  send().catch(outcome.reject);
  return outcome.promise;
}

/** Parses the chunks that have come and those that will, off the main thread. */
export async function readInWorker(
  head: Uint8Array[],
  rest: AsyncIterator<Uint8Array>,
  options: ObjReadOptions,
  signal: AbortSignal,
): Promise<ObjModel> {
  signal.throwIfAborted();
  const chunks = join(head, rest);
  const worker = await startWorker(makeWorker, signal);
  try {
    signal.throwIfAborted();
    worker?.postMessage(options);
    if (worker) return await untilAborted(feed(worker, chunks), signal);
    return await (await import('../parse-obj.js')).parseObjStream(inSlices(chunks), { ...options, signal });
  } finally {
    worker?.terminate();
  }
}
