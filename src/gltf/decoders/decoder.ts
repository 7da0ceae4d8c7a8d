import { fetchShipped } from '../../core/assets/fetch.js';
import { messageOf } from '../../core/errors.js';
import { afterGrace, cancelGrace } from '../../core/grace-period.js';
import type { Decode, Reply, Request } from './decoder-worker.js';

export interface DecoderParts<Job, Result> {
  readonly name: string;
  readonly wasm: URL;
  startWorker(): Worker;
  /** The same decoder for the main thread, where workers are refused. */
  inThread(): Promise<Decode<Job, Result>>;
}

/** Each has its own wasm memory, which grows to fit the largest job. */
const MAX_WORKERS = 4;

/** One worker, which starts with its first job and ends a moment after its last. */
class Lane<Job, Result> {
  /** A reply of undefined says that the worker is gone. */
  readonly waiting = new Map<number, (reply: Reply<Result> | undefined) => void>();
  readonly #startWorker: () => Worker;
  #worker?: Worker;
  #jobs = 0;

  constructor(startWorker: () => Worker) {
    this.#startWorker = startWorker;
  }

  ask(job: Job, wasm: ArrayBuffer): Promise<Reply<Result> | undefined> {
    cancelGrace(this);
    return new Promise((resolve) => {
      const request: Request<Job> = { id: this.#jobs++, job, wasm: this.#worker ? undefined : wasm };
      this.waiting.set(request.id, resolve);
      try {
        (this.#worker ??= this.#start()).postMessage(request);
      } catch {
        this.#stop();
      }
    });
  }

  #start(): Worker {
    const worker = this.#startWorker();
    worker.onmessage = ({ data }: MessageEvent<Reply<Result>>): void => {
      this.waiting.get(data.id)?.(data);
      this.waiting.delete(data.id);
      if (this.waiting.size === 0) afterGrace(this, () => this.#stop());
    };
    worker.onerror = (event): void => {
      event.preventDefault();
      this.#stop();
    };
    return worker;
  }

  #stop(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    for (const resolve of this.waiting.values()) resolve(undefined);
    this.waiting.clear();
  }
}

/** Runs a wasm decoder in workers. */
export class Decoder<Job, Result> {
  readonly #parts: DecoderParts<Job, Result>;
  readonly #lanes: Lane<Job, Result>[];
  #wasm?: Promise<ArrayBuffer>;

  constructor(parts: DecoderParts<Job, Result>) {
    const length = Math.min(MAX_WORKERS, Math.max(1, navigator.hardwareConcurrency - 1 || 1));
    this.#parts = parts;
    this.#lanes = Array.from({ length }, () => new Lane(parts.startWorker));
  }

  async decode(job: Job): Promise<Result> {
    const wasm = await (this.#wasm ??= this.#fetchWasm());
    const lane = this.#lanes.reduce((a, b) => (b.waiting.size < a.waiting.size ? b : a));
    const reply = await lane.ask(job, wasm);
    if (!reply) return (await this.#parts.inThread())(job, wasm);
    if ('error' in reply) throw new Error(reply.error);
    return reply.result;
  }

  async #fetchWasm(): Promise<ArrayBuffer> {
    const { name, wasm } = this.#parts;
    try {
      const bytes = await fetchShipped(wasm.href);
      // Some servers answer any unknown path with their front page.
      if (new TextDecoder().decode(bytes.subarray(0, 4)) !== '\0asm') throw new Error('the file is not wasm');
      return bytes.buffer;
    } catch (cause) {
      this.#wasm = undefined;
      throw new Error(`it needs the ${name} decoder at ${wasm.href}, and ${messageOf(cause)}`, { cause });
    }
  }
}
