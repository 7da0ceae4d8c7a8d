import { type FetchBytes, fetchWasm, type WasmLocator } from '../fetch-wasm.js';
import { afterGrace, cancelGrace } from '../grace-period.js';
import { startWorker, type WorkerMaker } from '../workers/start-worker.js';
import type { Decode, Reply, Request } from './decoder-worker.js';

export interface DecoderParts<Job, Result> {
  readonly name: string;
  readonly wasm: WasmLocator;
  readonly fetchBytes: FetchBytes;
  readonly makeWorker: WorkerMaker;
  /** The same decoder for the main thread, where its worker does not run. */
  inThread(): Promise<Decode<Job, Result>>;
}

/** Each has its own wasm memory, which grows to fit the largest job. */
const MAX_WORKERS = 4;

/** One worker, which starts with its first job and ends a moment after its last. */
class Lane<Job, Result> {
  /** A reply of undefined says that the worker is gone. */
  readonly waiting = new Map<number, (reply: Reply<Result> | undefined) => void>();
  readonly #makeWorker: WorkerMaker;
  #worker?: Promise<Worker | undefined>;
  #jobs = 0;

  constructor(makeWorker: WorkerMaker) {
    this.#makeWorker = makeWorker;
  }

  ask(job: Job, wasm: ArrayBuffer): Promise<Reply<Result> | undefined> {
    cancelGrace(this);
    return new Promise((resolve) => {
      const request: Request<Job> = { id: this.#jobs++, job, wasm: this.#worker ? undefined : wasm };
      this.waiting.set(request.id, resolve);
      (this.#worker ??= this.#start())
        .then((worker) => (worker ? worker.postMessage(request) : this.#stop()))
        .catch(() => this.#stop());
    });
  }

  async #start(): Promise<Worker | undefined> {
    const worker = await startWorker(this.#makeWorker);
    if (!worker) return undefined;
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
    void this.#worker?.then((worker) => worker?.terminate());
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
    this.#lanes = Array.from({ length }, () => new Lane(parts.makeWorker));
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
    const { name, wasm, fetchBytes } = this.#parts;
    try {
      return (
        await fetchWasm(
          fetchBytes,
          wasm,
          (url, cause) => `it needs the ${name} decoder at ${url}, and ${cause}`,
        )
      ).buffer;
    } catch (error) {
      this.#wasm = undefined;
      throw error;
    }
  }
}
