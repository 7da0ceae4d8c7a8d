import { afterGrace, cancelGrace } from '../../core/grace-period.js';
import type { Decode, Reply, Request } from './decoder-worker.js';

export interface DecoderParts<Job, Result> {
  readonly name: string;
  readonly wasm: URL;
  startWorker(): Worker;
  /** The same decoder for the main thread, where workers are refused. */
  inThread(): Promise<Decode<Job, Result>>;
}

/** Runs a wasm decoder in a worker, which ends a moment after its last job. */
export class Decoder<Job, Result> {
  readonly #parts: DecoderParts<Job, Result>;
  #wasm?: Promise<ArrayBuffer>;
  #worker?: Worker;
  /** A reply of undefined says that the worker is gone. */
  readonly #waiting = new Map<number, (reply: Reply<Result> | undefined) => void>();
  #jobs = 0;

  constructor(parts: DecoderParts<Job, Result>) {
    this.#parts = parts;
  }

  async decode(job: Job): Promise<Result> {
    const wasm = await (this.#wasm ??= this.#fetchWasm());
    const reply = await this.#askWorker(job, wasm);
    if (!reply) return (await this.#parts.inThread())(job, wasm);
    if ('error' in reply) throw new Error(reply.error);
    return reply.result;
  }

  async #fetchWasm(): Promise<ArrayBuffer> {
    const { name, wasm } = this.#parts;
    try {
      const response = await fetch(wasm);
      const bytes = await response.arrayBuffer();
      // Some servers answer any unknown path with their front page.
      if (response.ok && new TextDecoder().decode(bytes.slice(0, 4)) === '\0asm') return bytes;
    } catch {
      // Reported below, with the address.
    }
    this.#wasm = undefined;
    throw new Error(`the ${name} decoder is not at ${wasm.href}`);
  }

  #askWorker(job: Job, wasm: ArrayBuffer): Promise<Reply<Result> | undefined> {
    cancelGrace(this);
    return new Promise((resolve) => {
      const request: Request<Job> = { id: this.#jobs++, job, wasm: this.#worker ? undefined : wasm };
      this.#waiting.set(request.id, resolve);
      try {
        (this.#worker ??= this.#start()).postMessage(request);
      } catch {
        this.#stop();
      }
    });
  }

  #start(): Worker {
    const worker = this.#parts.startWorker();
    worker.onmessage = ({ data }: MessageEvent<Reply<Result>>): void => {
      this.#waiting.get(data.id)?.(data);
      this.#waiting.delete(data.id);
      if (this.#waiting.size === 0) afterGrace(this, () => this.#stop());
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
    for (const resolve of this.#waiting.values()) resolve(undefined);
    this.#waiting.clear();
  }
}
