import { toError } from '../../utils/errors.js';
import { listenInWorker } from '../../utils/workers/ready.js';
import type { ObjReadOptions } from '../limits.js';
import type { ObjModel } from '../model.js';
import { finishModel } from '../parse-obj.js';
import { ObjReader } from '../read/obj-reader.js';

/** The options, then each chunk, then null. */
export type WorkerRequest = ObjReadOptions | Uint8Array | null;
/** The number of bytes just read, or the outcome. */
export type WorkerReply = number | ObjModel | Error;

let reader: ObjReader | undefined;

function buffersOf({ objects }: ObjModel): ArrayBuffer[] {
  const arrays = objects.flatMap((object) => Object.values(object).filter(ArrayBuffer.isView));
  return arrays.map((array) => array.buffer as ArrayBuffer);
}

function onRequest({ data }: MessageEvent<WorkerRequest>): void {
  try {
    if (!reader) {
      reader = new ObjReader(data as ObjReadOptions);
    } else if (data) {
      reader.write(data as Uint8Array);
      postMessage((data as Uint8Array).length);
    } else {
      const model = finishModel(reader);
      postMessage(model, { transfer: buffersOf(model) });
    }
  } catch (error) {
    postMessage(toError(error));
  }
}

listenInWorker(onRequest);
