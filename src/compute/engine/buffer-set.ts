import { sameValue } from '../../utils/values.js';
import { decode } from '../data/decode.js';
import { type Contents, encode, ShapeError } from '../data/encode.js';
import { type Layout, lengthOf, openArrayOf, signatureOf } from '../data/layout.js';
import type { BufferPlan, ComputeData } from '../plan.js';
import { DataError, unknownBuffer } from './errors.js';
import { JobBuffer } from './job-buffer.js';

/** What a compiled program knows about its buffers. */
export interface BufferTypes {
  readonly layouts: ReadonlyMap<string, Layout>;
  /** The pairs of buffers that are swapped. */
  readonly swaps: readonly (readonly string[])[];
}

type InitialData = Pick<BufferPlan, 'data' | 'length'>;

/** Lays out data for a buffer, or throws why its type or the device cannot take it. */
export function contentsFor(
  { name, kind }: BufferPlan,
  layout: Layout,
  initial: InitialData,
  { limits }: GPUDevice,
): Contents {
  const binding = kind === 'uniform' ? 'maxUniformBufferBindingSize' : 'maxStorageBufferBindingSize';
  const limit = limits[binding] <= limits.maxBufferSize ? binding : 'maxBufferSize';
  try {
    return encode(layout, initial, (byteLength) => {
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

function isBlank({ data, length }: InitialData): boolean {
  return data === undefined && length === undefined;
}

/** A job's buffers by name. They outlive changes to its steps. */
export class BufferSet {
  /** Writes that arrived before the type of their buffer was known. The next `apply` uses them. */
  readonly pendingWrites = new Map<string, ComputeData>();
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

  /** Applies a new plan, and keeps each buffer whose data and type are unchanged. If it throws, nothing changes. */
  apply(plans: readonly BufferPlan[], types: BufferTypes, device: GPUDevice): void {
    const next = new Map<string, JobBuffer>();
    const layouts = new Map<string, Layout>();
    const lacksData = (plan: BufferPlan): number =>
      Number(isBlank(plan) && !this.pendingWrites.has(plan.name));
    // Buffers without data come last, so that each can take the length of the one it is swapped with.
    for (const plan of [...plans].sort((a, b) => lacksData(a) - lacksData(b))) {
      const layout = types.layouts.get(plan.name) ?? this.#buffers.get(plan.name)?.layout;
      if (!layout) continue;
      const partners = types.swaps.filter((pair) => pair.includes(plan.name)).flat();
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
      this.pendingWrites.delete(name);
      buffer.restore(device);
    }
  }

  /** Frees the GPU memory. The next `apply` restores the last known values. */
  free(): void {
    for (const buffer of this.#buffers.values()) buffer.free();
  }

  #successor(
    plan: BufferPlan,
    layout: Layout,
    partnerLength: number | undefined,
    device: GPUDevice,
  ): JobBuffer {
    const fill = (initial: InitialData): JobBuffer =>
      new JobBuffer(plan, layout, contentsFor(plan, layout, initial, device));
    const old = this.#buffers.get(plan.name);
    if (this.pendingWrites.has(plan.name)) {
      try {
        const written = fill({ data: this.pendingWrites.get(plan.name) });
        if (old && signatureOf(old.layout) === signatureOf(layout)) written.result = old.result;
        return written;
      } catch (thrown) {
        this.pendingWrites.delete(plan.name);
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
