import { messageOf, quote } from '../../utils/errors.js';
import { minBindingSize, lengthOf, openArrayOf } from '../data/layout.js';
import type { BufferKind, PassPlan } from '../plan.js';
import { bind, type Binding, chooseEntry } from './bindings.js';
import type { BufferSet } from './buffer-set.js';
import { DataError } from './errors.js';
import { checkLimits } from './limits.js';
import type { Pipeline, Shader } from './shader.js';

/** With swaps, a pass cycles through a few sets of buffers. Bind groups are cached for this many recent sets. */
const KEPT_BIND_GROUPS = 16;

function axesOf(value: number | readonly number[], what: string): number[] {
  const axes = [value].flat();
  if (axes.length >= 1 && axes.length <= 3 && axes.every((size) => Number.isInteger(size) && size >= 0))
    return axes;
  throw new Error(`${what} must be one to three whole numbers, not ${quote(value)}`);
}

/** One shader, ready to be dispatched on a job's buffers. */
export class Pass {
  readonly #used: Binding[];
  readonly #bindGroups: { buffers: GPUBuffer[]; groups: GPUBindGroup[] }[] = [];

  private constructor(
    readonly file: string,
    /** Includes the unused bindings, because they still give a buffer its type. */
    readonly bindings: readonly Binding[],
    private readonly device: GPUDevice,
    private readonly compiled: Pipeline,
    /** The workgroups to run, given the length of the longest array. */
    private readonly dispatchSize: (longest: number) => number[],
  ) {
    this.#used = bindings.filter(({ used }) => used);
  }

  static async create(
    shader: Shader,
    plan: PassPlan & { file: string },
    kinds: ReadonlyMap<string, BufferKind>,
  ): Promise<Pass> {
    const { file, workgroups, count } = plan;
    if (workgroups !== undefined && count !== undefined)
      throw new Error(`${file} has both "workgroups" and "count", and takes only one`);
    const entry = chooseEntry(shader.reflection, plan.entry, file);
    const bindings = bind(shader.reflection, entry, plan, kinds);
    const used = bindings.filter(({ used }) => used).map(({ resource }) => resource);
    try {
      checkLimits(entry, used, shader.device);
      const compiled = await shader.pipeline(entry.name, used);
      const size = workgroups === undefined ? entry.workgroupSize() : [];
      const cover = (axes: number[]): number[] => axes.map((wanted, i) => Math.ceil(wanted / (size[i] ?? 1)));
      const given = workgroups ?? count ?? (entry.indexed ? undefined : 1);
      const fixed =
        given === undefined ? undefined : cover(axesOf(given, count === undefined ? 'workgroups' : 'count'));
      return new Pass(file, bindings, shader.device, compiled, (longest) => fixed ?? cover([longest]));
    } catch (cause) {
      throw new Error(`${file}: ${messageOf(cause)}`, { cause });
    }
  }

  /** The workgroups that a run needs now. Throws when the buffers or the device do not allow it. */
  workgroups(buffers: BufferSet): number[] {
    let longest = 1;
    for (const { name, resource } of this.#used) {
      const { layout } = resource.buffer as NonNullable<typeof resource.buffer>;
      const { byteLength, gpu } = buffers.filled(name);
      if (gpu.size < minBindingSize(layout)) {
        const needs = `"${resource.name}" in ${this.file} needs ${minBindingSize(layout)}`;
        throw new DataError(`buffer "${name}" has ${byteLength} bytes, but ${needs}`, [name]);
      }
      const isArray = resource.buffer?.type !== 'uniform' && (layout.kind === 'array' || openArrayOf(layout));
      if (isArray) longest = Math.max(longest, lengthOf(layout, byteLength));
    }
    const counts = this.dispatchSize(longest);
    const limit = this.device.limits.maxComputeWorkgroupsPerDimension;
    if (counts.every((count) => count <= limit)) return counts;
    throw new DataError(
      `${this.file} needs ${counts.join(' x ')} workgroups, and the device's limit is ${limit} along each axis (maxComputeWorkgroupsPerDimension)`,
      this.#used.map(({ name }) => name),
    );
  }

  record(encoder: GPUComputePassEncoder, buffers: BufferSet, [x, y = 1, z = 1]: number[]): void {
    if (x * y * z === 0) return;
    encoder.setPipeline(this.compiled.pipeline);
    const groups = this.#groupsFor(this.#used.map(({ name }) => buffers.filled(name).gpu));
    groups.forEach((group, index) => encoder.setBindGroup(index, group));
    encoder.dispatchWorkgroups(x, y, z);
  }

  #groupsFor(buffers: GPUBuffer[]): GPUBindGroup[] {
    const kept = this.#bindGroups.find((set) => set.buffers.every((buffer, i) => buffer === buffers[i]));
    if (kept) return kept.groups;
    const groups = this.compiled.groups.map((layout, index) => {
      const entries = this.#used.flatMap(({ resource: { group, binding } }, i) =>
        group === index ? [{ binding, resource: { buffer: buffers[i] } }] : [],
      );
      return this.device.createBindGroup({ layout, entries });
    });
    this.#bindGroups.unshift({ buffers, groups });
    this.#bindGroups.splice(KEPT_BIND_GROUPS);
    return groups;
  }
}
