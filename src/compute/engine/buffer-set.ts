import { sameValue } from '../../utils/values.js';
import { decode } from '../data/decode.js';
import { type Contents, encode, ShapeError } from '../data/encode.js';
import { type Layout, lengthOf, openArrayOf, signatureOf } from '../data/layout.js';
import type { BufferPlan, ComputeData } from '../plan.js';
import { DataError, unknownBuffer } from './faults.js';
import { JobBuffer } from './job-buffer.js';
import type { Program } from './program.js';

type Seed = Pick<BufferPlan, 'data' | 'length'>;

/** Lays out data for a buffer, or throws why its type or the device cannot take it. */
export function contentsFor(
  { name, kind }: BufferPlan,
  layout: Layout,
  seed: Seed,
  { limits }: GPUDevice,
): Contents {
  const binding = kind === 'uniform' ? 'maxUniformBufferBindingSize' : 'maxStorageBufferBindingSize';
  const limit = limits[binding] <= limits.maxBufferSize ? binding : 'maxBufferSize';
  try {
    return encode(layout, seed, (byteLength) => {
      if (byteLength <= limits[limit]) return;
      throw new ShapeError(
        `needs ${byteLength} bytes, and the device's limit is ${limits[limit]} (${limit})`,
      );
    });
  } catch (thrown) {
    if (!(thrown instanceof ShapeError)) throw thrown;
    const place = thrown.path ? `${name}${thrown.path}` : `buffer "${name}"`;
    throw new DataError(`${place} ${thrown.message}`, [name]);
  }
}

function isBlank({ data, length }: Seed): boolean {
  return data === undefined && length === undefined;
}

/** A job's buffers by name. They outlive changes to its steps. */
export class BufferSet {
  /** Writes that came while no type was known for them. The next `apply` uses them. */
  readonly early = new Map<string, ComputeData>();
  #plans = new Map<string, BufferPlan>();
  #buffers = new Map<string, JobBuffer>();

  get all(): JobBuffer[] {
    return [...this.#buffers.values()];
  }

  get names(): string[] {
    return [...this.#plans.keys()];
  }

  /** Throws, with the known names, when there is no such buffer. */
  plan(name: string): BufferPlan {
    const plan = this.#plans.get(name);
    if (!plan) throw new Error(unknownBuffer(name, this.names));
    return plan;
  }

  /** Undefined while no shader has given the buffer a type. */
  find(name: string): JobBuffer | undefined {
    return this.#buffers.get(this.plan(name).name);
  }

  filled(name: string): JobBuffer {
    const buffer = this.find(name);
    if (!buffer) throw new Error(`buffer "${name}" has no type, because no pass binds it`);
    return buffer;
  }

  /** Follows a new plan, keeping each buffer whose data and type stay. If it throws, none has changed. */
  apply(plans: readonly BufferPlan[], program: Program, device: GPUDevice): void {
    const next = new Map<string, JobBuffer>();
    const layouts = new Map<string, Layout>();
    const lacksData = (plan: BufferPlan): number => Number(isBlank(plan) && !this.early.has(plan.name));
    // Those without data come last, to take the length of the buffer that they are swapped with.
    for (const plan of [...plans].sort((a, b) => lacksData(a) - lacksData(b))) {
      const layout = program.layouts.get(plan.name) ?? this.#buffers.get(plan.name)?.layout;
      if (!layout) continue;
      const partners = program.swaps.filter((pair) => pair.includes(plan.name)).flat();
      const partner = partners.map((name) => next.get(name)).find(Boolean);
      const length =
        lacksData(plan) && partner && openArrayOf(layout) ? lengthOf(layout, partner.byteLength) : undefined;
      next.set(plan.name, this.#successor(plan, layout, length, device));
      layouts.set(plan.name, layout);
    }
    for (const [name, old] of this.#buffers) if (next.get(name) !== old) old.free();
    this.#plans = new Map(plans.map((plan) => [plan.name, plan]));
    this.#buffers = next;
    for (const [name, buffer] of next) {
      Object.assign(buffer, { plan: this.#plans.get(name), layout: layouts.get(name) });
      this.early.delete(name);
      buffer.restore(device);
    }
  }

  /** Frees the GPU's side. `apply` brings the last known values back. */
  free(): void {
    for (const buffer of this.#buffers.values()) buffer.free();
  }

  #successor(
    plan: BufferPlan,
    layout: Layout,
    partnerLength: number | undefined,
    device: GPUDevice,
  ): JobBuffer {
    const fill = (seed: Seed): JobBuffer =>
      new JobBuffer(plan, layout, contentsFor(plan, layout, seed, device));
    const old = this.#buffers.get(plan.name);
    if (this.early.has(plan.name)) {
      try {
        const written = fill({ data: this.early.get(plan.name) });
        if (old && signatureOf(old.layout) === signatureOf(layout)) written.result = old.result;
        return written;
      } catch (thrown) {
        this.early.delete(plan.name);
        throw thrown;
      }
    }
    const isKept = old && sameValue(old.plan.data, plan.data) && old.plan.length === plan.length;
    if (isKept && (partnerLength ?? old.length) === old.length) {
      const sameUsage = (old.plan.kind === 'uniform') === (plan.kind === 'uniform');
      if (sameUsage && signatureOf(old.layout) === signatureOf(layout)) return old;
      try {
        const converted = fill({ data: decode(old.layout, old.known) });
        if (converted.length === old.length) return converted;
      } catch {
        // Its values do not fit the new type, so it starts over.
      }
    }
    return fill(partnerLength ? { length: partnerLength } : plan);
  }
}
