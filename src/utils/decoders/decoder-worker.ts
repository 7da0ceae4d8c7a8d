import { messageOf } from '../errors.js';
import { listenInWorker } from '../workers/ready.js';

export type Decode<Job, Result> = (job: Job, wasm: ArrayBuffer) => Promise<Result>;

export interface Request<Job> {
  id: number;
  job: Job;
  /** Only in a worker's first request. */
  wasm?: ArrayBuffer;
}

export type Reply<Result> = { id: number; result: Result } | { id: number; error: string };

/** Makes this worker answer a `Decoder`. Does nothing outside a worker. */
export function answerWith<Job, Result>(
  decode: Decode<Job, Result>,
  arraysOf: (result: Result) => ArrayBufferView[],
): void {
  let binary: ArrayBuffer;
  listenInWorker(async ({ data: { id, job, wasm } }: MessageEvent<Request<Job>>): Promise<void> => {
    try {
      const result = await decode(job, (binary = wasm ?? binary));
      const transfer = arraysOf(result).map(({ buffer }) => buffer as ArrayBuffer);
      postMessage({ id, result }, { transfer });
    } catch (error) {
      postMessage({ id, error: messageOf(error) });
    }
  });
}
