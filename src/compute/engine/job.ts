import { deferred } from '../../utils/async.js';
import { toError } from '../../utils/errors.js';
import { FailureEvent, sharedDevice } from '../../base.js';
import { RetrySchedule } from '../../utils/recovery.js';
import { decode } from '../data/decode.js';
import { type ComputeData, type Plan, type ReadForm, snapshot } from '../plan.js';
import type { ComputeJob } from '../types.js';
import { BufferSet, contentsFor } from './buffer-set.js';
import { DataError, wrapError, unknownBuffer, UnsupportedError } from './errors.js';
import { errorOf, onLoss } from './gpu.js';
import { Program } from './program.js';
import { submitRun } from './run.js';
import { ShaderCache } from './shader.js';
import { MAX_UNDER_WAY, type Run, WorkQueue } from './work-queue.js';

/** `state` means that a job started preparing, became ready or failed; `buffers`, that its GPU data changed. */
export type JobChange = 'state' | 'buffers';

export interface JobOptions {
  /** What messages call the job. */
  readonly subject: string;
  /** Returns the current plan. It is called on every `prepare`. */
  plan(): Plan | Promise<Plan>;
  warn(message: string): void;
  /** Where the job's events are fired; the job itself by default. */
  readonly target?: EventTarget;
  changed?(change: JobChange): void;
}

/** Runs a plan on the page's device, follows changes to it, and comes back from a lost device. */
export class Job extends EventTarget implements ComputeJob {
  readonly buffers = new BufferSet();
  available = false;
  /** Why the job cannot run, until it is next prepared. */
  failure?: Error;

  readonly #options: JobOptions;
  readonly #queue = new WorkQueue();
  readonly #retries = new RetrySchedule();
  readonly #lifetime = new AbortController();
  #ready = deferred();
  #attempt?: object;
  #gpu?: { device: GPUDevice; shaders: ShaderCache; stopListening(): void };
  /** Set only while the job can run. */
  #program?: Program;
  #warnings: string[] = [];
  #restoring = false;
  #disposed = false;

  constructor(options: JobOptions) {
    super();
    this.#options = options;
  }

  /** Settles with the latest `prepare`. */
  get ready(): Promise<void> {
    return this.#ready.promise;
  }

  get device(): GPUDevice | undefined {
    return this.#gpu?.device;
  }

  get canRun(): boolean {
    return this.#program !== undefined;
  }

  /** Whether it failed because the browser has no WebGPU. */
  get unsupported(): boolean {
    return this.failure?.cause instanceof UnsupportedError;
  }

  /** Whether a run would start at once. A continuous worker skips the frames in which it would not. */
  get hasRoom(): boolean {
    return this.canRun && this.#queue.hasRoom;
  }

  /** Reads the plan again and compiles it. Runs wait meanwhile, and calls made together count as one. */
  prepare(): void {
    if (this.#disposed) return;
    if (!this.#attempt && (this.#program || this.failure)) this.#ready = deferred();
    this.#program = this.failure = undefined;
    const attempt = (this.#attempt = {});
    const isCurrent = (): boolean => this.#attempt === attempt;
    this.#prepare(isCurrent).catch((thrown) => isCurrent() && this.#fail(toError(thrown)));
    this.#options.changed?.('state');
  }

  execute(): Promise<void> {
    return this.run(1, false);
  }

  /** Runs the steps `times` times, and then reads the results back once. */
  run(times: number, continuous: boolean): Promise<void> {
    if (this.failure) return this.ready;
    const done = this.#queue.addRun(times, continuous);
    this.#drainQueue();
    return done;
  }

  read<Value>(name: string, form: ReadForm = 'values'): Value {
    return this.#explainErrors('read', () => {
      if (!['values', 'flat', 'bytes'].includes(form))
        throw new Error(`there is no form "${form}" (the forms are values, flat, bytes)`);
      const { kind } = this.buffers.plan(name);
      if (kind !== 'staging')
        throw new Error(`buffer "${name}" is of kind ${kind}, and only staging buffers are read back`);
      const buffer = this.buffers.filled(name);
      return decode(buffer.layout, buffer.contentsForReading(), form) as Value;
    });
  }

  write(name: string, data: ComputeData): void {
    this.#explainErrors('write', () => {
      if (data === undefined || data === null) throw new Error(`there is no data for buffer "${name}"`);
      if (!this.#queue.hasWaiting) return this.#write(name, data);
      const checked = this.canRun ? this.#encode(name, data) : undefined;
      const isWhole = checked && checked.bytes.byteLength === checked.byteLength;
      this.#queue.addWrite({ name, data: isWhole ? checked.bytes : snapshot(data) });
    });
    const cause = this.failure?.cause;
    if (cause instanceof DataError && cause.buffers.includes(name)) this.prepare();
  }

  /** Rejects `ready` and all runs, without an `error` event, until the next `prepare`. */
  halt(reason: string): void {
    this.#stop(new DOMException(`${this.#options.subject} cannot run: ${reason}.`, 'AbortError'));
  }

  dispose(reason = 'it has been disposed of'): void {
    if (this.#disposed) return;
    this.#disposed = true;
    this.#lifetime.abort();
    this.halt(reason);
    this.#queue.cancelAll(this.failure as Error);
    this.#dropGpu();
  }

  async #prepare(isCurrent: () => boolean): Promise<void> {
    const device = await sharedDevice();
    if (!isCurrent()) return;
    if (!device) throw new UnsupportedError('this browser offers no WebGPU');
    const { shaders } = (this.#gpu ??= {
      device,
      shaders: new ShaderCache(device),
      stopListening: onLoss(device, () => this.#deviceLost()),
    });
    const plan = await this.#options.plan();
    if (!isCurrent()) return;
    const program = await Program.compile(plan, shaders);
    // A write may come while the device checks the new buffers.
    do {
      if (!isCurrent()) return;
      const refusal = await errorOf(device, () => this.buffers.apply(plan.buffers, program, device));
      if (!isCurrent()) return;
      if (refusal) this.buffers.free();
      if (refusal) throw refusal;
    } while (this.buffers.all.some(({ plan }) => this.buffers.pendingWrites.has(plan.name)));
    program.measure(this.buffers);
    this.#begin(program);
  }

  #begin(program: Program): void {
    const { buffers } = this;
    for (const name of buffers.pendingWrites.keys()) {
      if (buffers.names.includes(name)) continue;
      buffers.pendingWrites.delete(name);
      this.#options.warn(`dropped a write: ${unknownBuffer(name, buffers.names)}.`);
    }
    for (const warning of program.warnings)
      if (!this.#warnings.includes(warning)) this.#options.warn(warning);
    this.#warnings = program.warnings;
    this.#attempt = undefined;
    this.#program = program;
    this.#ready.resolve();
    this.#options.changed?.('state');
    this.#drainQueue();
    if (!this.#restoring) return;
    this.#restoring = false;
    this.#fire(new Event('gpu-restored'));
  }

  #encode(name: string, data: ComputeData): ReturnType<typeof contentsFor> | undefined {
    const buffer = this.buffers.find(name);
    return buffer && contentsFor(buffer.plan, buffer.layout, { data }, this.device as GPUDevice);
  }

  #write(name: string, data: ComputeData): void {
    const contents = this.canRun && (this.buffers.find(name)?.recycle(data) ?? this.#encode(name, data));
    this.#queue.wrote();
    if (!contents) return void this.buffers.pendingWrites.set(name, snapshot(data));
    const device = this.device as GPUDevice;
    void errorOf(device, () => this.buffers.filled(name).write(device, contents)).then((refusal) => {
      if (refusal && this.canRun) this.#fail(new DataError(`buffer "${name}": ${refusal.message}`, [name]));
    });
    this.#options.changed?.('buffers');
  }

  #drainQueue(): void {
    for (let next; this.canRun && (next = this.#queue.next());) {
      if ('done' in next) this.#submit(next);
      else {
        try {
          this.#write(next.name, next.data);
        } catch (thrown) {
          this.#fail(new DataError(toError(thrown).message, this.buffers.names));
        }
      }
    }
  }

  #submit(run: Run): void {
    const program = this.#program as Program;
    const wanted = (): boolean => this.#queue.isUnderWay(run);
    const end = (error: Error | undefined): void => {
      if (!wanted()) return;
      this.#queue.end(run);
      if (error && program === this.#program) this.#fail(error);
      if (error) return run.done.reject(wrapError(`${this.#options.subject} cannot run`, error));
      this.available = true;
      run.done.resolve();
      this.#fire(new Event('result'));
      this.#drainQueue();
    };
    try {
      const reserve = run.continuous ? MAX_UNDER_WAY : 1;
      const options = { times: run.times, reserve, after: this.#queue.before(run)?.ended, wanted };
      run.ended = submitRun(this.device as GPUDevice, program, this.buffers, options).then(end);
    } catch (thrown) {
      return end(toError(thrown));
    }
    this.#options.changed?.('buffers');
  }

  #stop(error: Error): void {
    if (!this.#attempt) this.#ready = deferred();
    this.#attempt = this.#program = undefined;
    this.#ready.reject((this.failure = error));
    for (const { name, data } of this.#queue.cancelWaiting(error)) this.buffers.pendingWrites.set(name, data);
  }

  #fail(cause: Error): void {
    const error = wrapError(`${this.#options.subject} cannot run`, cause);
    this.#stop(error);
    this.#options.changed?.('state');
    this.#fire(new FailureEvent(error));
    if (this.#restoring && !this.#gpu) this.#resumeWithNextDevice(error);
  }

  #resumeWithNextDevice(failure: Error): void {
    const retry = async (): Promise<void> => {
      const device = await sharedDevice().catch(() => undefined);
      if (this.failure !== failure) return;
      if (device) this.prepare();
      else this.#resumeWithNextDevice(failure);
    };
    this.#retries.afterFailure(() => void retry(), this.#lifetime.signal);
  }

  #deviceLost(): void {
    this.#dropGpu();
    this.#queue.retry(new Error(`${this.#options.subject} could not end a run: the GPU was lost.`));
    this.#restoring = true;
    this.prepare();
    this.#fire(new Event('gpu-lost'));
  }

  #dropGpu(): void {
    this.#gpu?.stopListening();
    this.#gpu = undefined;
    this.buffers.free();
  }

  #explainErrors<T>(verb: string, action: () => T): T {
    try {
      if (this.#disposed) throw new Error('it has been disposed of');
      return action();
    } catch (thrown) {
      throw wrapError(`${this.#options.subject} cannot ${verb}`, toError(thrown));
    }
  }

  #fire(event: Event): void {
    (this.#options.target ?? this).dispatchEvent(event);
  }
}

/** A job for a plan that never changes. */
export async function buildJob(plan: Plan): Promise<Job> {
  const subject = 'The compute job';
  const job = new Job({
    subject,
    plan: () => plan,
    warn: (message) => console.warn(`${subject} ${message}`),
  });
  job.prepare();
  try {
    await job.ready;
  } catch (error) {
    job.dispose();
    throw error;
  }
  return job;
}
