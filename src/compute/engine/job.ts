import { deferred } from '../../utils/async.js';
import { toError } from '../../utils/errors.js';
import { FailureEvent, sharedDevice } from '../../base.js';
import { RetrySchedule } from '../../utils/recovery.js';
import type { ComputeJob } from '../compute-job.js';
import { decode } from '../data/decode.js';
import { type ComputeData, type Plan, type ReadForm, snapshot } from '../plan.js';
import { BufferSet, contentsFor } from './buffer-set.js';
import { DataError, sentence, unknownBuffer, UnsupportedError } from './faults.js';
import { errorOf, onLoss } from './gpu.js';
import { Program } from './program.js';
import { submitRun } from './run.js';
import { ShaderCache } from './shader.js';
import { MAX_UNDER_WAY, type Run, WorkQueue } from './work-queue.js';

export interface JobOwner {
  /** What messages call the job. */
  readonly subject: string;
  /** The job as it should be now. */
  plan(): Plan | Promise<Plan>;
  warn(message: string): void;
  /** Where the job's events are fired; the job itself by default. */
  readonly target?: EventTarget;
  /** The job has begun or ended being prepared, or its buffers have changed on the GPU. */
  changed?(what: 'state' | 'buffers'): void;
}

/** Runs a plan on the page's device, follows changes to it, and comes back from a lost device. */
export class Job extends EventTarget implements ComputeJob {
  readonly buffers = new BufferSet();
  available = false;
  /** Why the job cannot run, until it is next prepared. */
  failure?: Error;

  readonly #owner: JobOwner;
  readonly #queue = new WorkQueue();
  readonly #retries = new RetrySchedule();
  readonly #life = new AbortController();
  #ready = deferred();
  #attempt?: object;
  #gpu?: { device: GPUDevice; shaders: ShaderCache; stopListening(): void };
  /** Set only while the job can run. */
  #program?: Program;
  #warnings: string[] = [];
  #restoring = false;
  #disposed = false;

  constructor(owner: JobOwner) {
    super();
    this.#owner = owner;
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

  /** Whether a run would start at once. A continuous worker skips the frames in which it would not. */
  get hasRoom(): boolean {
    return this.canRun && this.#queue.hasRoom;
  }

  /** Asks for the plan again and follows it. Runs wait meanwhile. Calls made together count as one. */
  prepare(): void {
    if (this.#disposed) return;
    if (!this.#attempt && (this.#program || this.failure)) this.#ready = deferred();
    this.#program = this.failure = undefined;
    const attempt = (this.#attempt = {});
    const isCurrent = (): boolean => this.#attempt === attempt;
    this.#prepare(isCurrent).catch((thrown) => isCurrent() && this.#fail(toError(thrown)));
    this.#owner.changed?.('state');
  }

  execute(): Promise<void> {
    return this.run(1, false);
  }

  /** Runs the steps some times over, and reads back once. */
  run(times: number, continuous: boolean): Promise<void> {
    if (this.failure) return this.ready;
    const done = this.#queue.addRun(times, continuous);
    this.#pump();
    return done;
  }

  read<Value>(name: string, form: ReadForm = 'values'): Value {
    return this.#trying('read', () => {
      if (!['values', 'flat', 'bytes'].includes(form))
        throw new Error(`there is no form "${form}" (the forms are values, flat, bytes)`);
      const { kind } = this.buffers.plan(name);
      if (kind !== 'staging')
        throw new Error(`buffer "${name}" is of kind ${kind}, and only staging buffers are read back`);
      const buffer = this.buffers.filled(name);
      return decode(buffer.layout, buffer.handOut(), form) as Value;
    });
  }

  write(name: string, data: ComputeData): void {
    this.#trying('write', () => {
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
    this.#stop(new DOMException(`${this.#owner.subject} cannot run: ${reason}.`, 'AbortError'));
  }

  dispose(reason = 'it has been disposed of'): void {
    if (this.#disposed) return;
    this.#disposed = true;
    this.#life.abort();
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
      stopListening: onLoss(device, () => this.#lose()),
    });
    const plan = await this.#owner.plan();
    if (!isCurrent()) return;
    const program = await Program.compile(plan, shaders);
    // A write may come while the device checks the new buffers.
    do {
      if (!isCurrent()) return;
      const refusal = await errorOf(device, () => this.buffers.apply(plan.buffers, program, device));
      if (!isCurrent()) return;
      if (refusal) this.buffers.free();
      if (refusal) throw refusal;
    } while (this.buffers.all.some(({ plan }) => this.buffers.early.has(plan.name)));
    program.measure(this.buffers);
    this.#begin(program);
  }

  #begin(program: Program): void {
    const { buffers } = this;
    for (const name of buffers.early.keys()) {
      if (buffers.names.includes(name)) continue;
      buffers.early.delete(name);
      this.#owner.warn(`dropped a write: ${unknownBuffer(name, buffers.names)}.`);
    }
    for (const warning of program.warnings) if (!this.#warnings.includes(warning)) this.#owner.warn(warning);
    this.#warnings = program.warnings;
    this.#attempt = undefined;
    this.#program = program;
    this.#ready.resolve();
    this.#owner.changed?.('state');
    this.#pump();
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
    if (!contents) return void this.buffers.early.set(name, snapshot(data));
    const device = this.device as GPUDevice;
    void errorOf(device, () => this.buffers.filled(name).write(device, contents)).then((refusal) => {
      if (refusal && this.canRun) this.#fail(new DataError(`buffer "${name}": ${refusal.message}`, [name]));
    });
    this.#owner.changed?.('buffers');
  }

  #pump(): void {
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
      if (error) return run.done.reject(sentence(`${this.#owner.subject} cannot run`, error));
      this.available = true;
      run.done.resolve();
      this.#fire(new Event('result'));
      this.#pump();
    };
    try {
      const reserve = run.continuous ? MAX_UNDER_WAY : 1;
      const order = { times: run.times, reserve, after: this.#queue.before(run)?.ended, wanted };
      run.ended = submitRun(this.device as GPUDevice, program, this.buffers, order).then(end);
    } catch (thrown) {
      return end(toError(thrown));
    }
    this.#owner.changed?.('buffers');
  }

  #stop(error: Error): void {
    if (!this.#attempt) this.#ready = deferred();
    this.#attempt = this.#program = undefined;
    this.#ready.reject((this.failure = error));
    for (const { name, data } of this.#queue.cancelWaiting(error)) this.buffers.early.set(name, data);
  }

  #fail(cause: Error): void {
    const error = sentence(`${this.#owner.subject} cannot run`, cause);
    this.#stop(error);
    this.#owner.changed?.('state');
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
    this.#retries.afterFailure(() => void retry(), this.#life.signal);
  }

  #lose(): void {
    this.#dropGpu();
    this.#queue.retry(new Error(`${this.#owner.subject} could not end a run: the GPU was lost.`));
    this.#restoring = true;
    this.prepare();
    this.#fire(new Event('gpu-lost'));
  }

  #dropGpu(): void {
    this.#gpu?.stopListening();
    this.#gpu = undefined;
    this.buffers.free();
  }

  #trying<T>(verb: string, action: () => T): T {
    try {
      if (this.#disposed) throw new Error('it has been disposed of');
      return action();
    } catch (thrown) {
      throw sentence(`${this.#owner.subject} cannot ${verb}`, toError(thrown));
    }
  }

  #fire(event: Event): void {
    (this.#owner.target ?? this).dispatchEvent(event);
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
