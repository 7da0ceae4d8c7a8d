import { type Layout, signatureOf, soleScalar } from '../data/layout.js';
import type { BufferKind, PassPlan, Plan, SwapPlan } from '../plan.js';
import type { BufferSet, BufferTypes } from './buffer-set.js';
import { DataError, unknownBuffer } from './errors.js';
import { Pass } from './pass.js';
import type { ShaderCache } from './shader.js';

function kindsOf({ buffers }: Plan): Map<string, BufferKind> {
  const kinds = new Map<string, BufferKind>();
  for (const { name, kind } of buffers) {
    if (!name) throw new Error('a buffer has no name');
    if (kinds.has(name)) throw new Error(`two buffers are named "${name}"`);
    kinds.set(name, kind);
  }
  return kinds;
}

function checkSwap({ swap }: SwapPlan, kinds: Map<string, BufferKind>): void {
  const [a, b] = swap;
  if (swap.length !== 2 || a === b)
    throw new Error(`a swap needs two different buffers, not "${swap.join(' ')}"`);
  for (const name of swap)
    if (!kinds.has(name)) throw new Error(`${unknownBuffer(name, kinds.keys())} to swap`);
  if ((kinds.get(a) === 'uniform') !== (kinds.get(b) === 'uniform'))
    throw new Error(`"${a}" and "${b}" cannot be swapped, because only one is a uniform`);
}

/** Whether two types read the same bytes alike, as `array<f32>` and `array<vec4f, 8>` do. */
function agree(a: Layout, b: Layout): boolean {
  const [first, second] = [a, b].map((layout) => (layout.kind === 'array' ? layout.item : layout));
  if (first.kind === 'struct' || second.kind === 'struct') return signatureOf(first) === signatureOf(second);
  return soleScalar(first) === soleScalar(second);
}

/** The compiled steps of a job, and the types that they give its buffers. */
export class Program implements BufferTypes {
  /** Each buffer has the type of the first variable that uses it, or of the buffer that it is swapped with. */
  readonly layouts = new Map<string, Layout>();
  readonly swaps: (readonly string[])[];
  readonly warnings: string[] = [];

  private constructor(readonly steps: readonly (Pass | SwapPlan)[]) {
    this.swaps = steps.flatMap((step) => (step instanceof Pass ? [] : [step.swap]));
    this.#findLayouts();
  }

  static async compile(plan: Plan, shaders: ShaderCache): Promise<Program> {
    const kinds = kindsOf(plan);
    const passes = plan.steps
      .filter((step): step is PassPlan => !('swap' in step))
      .map((pass, i) => ({ ...pass, file: pass.file ?? `pass-${i + 1}` }));
    for (const step of plan.steps) if ('swap' in step) checkSwap(step, kinds);
    const blank = passes.find(({ code }) => typeof code !== 'string' || !code.trim());
    if (blank) throw new Error(`${blank.file} has no WGSL code`);

    const pending = shaders
      .compile(passes)
      .map(async (shader, i) => Pass.create(await shader, passes[i], kinds));
    // Waiting for all of them reports the first error in the order of the steps, whichever failed soonest.
    await Promise.allSettled(pending);
    const steps: (Pass | SwapPlan)[] = [];
    for (const step of plan.steps)
      steps.push('swap' in step ? step : await (pending.shift() as Promise<Pass>));
    return new Program(steps);
  }

  /** The workgroups of each step. Throws when the buffers, as they are now, cannot be run on. */
  measure(buffers: BufferSet): number[][] {
    for (const pair of this.swaps) {
      const [a, b] = pair.map((name) => buffers.filled(name));
      if (a.byteLength === b.byteLength) continue;
      const lengths = `their lengths are ${a.length} and ${b.length}`;
      throw new DataError(`"${pair[0]}" and "${pair[1]}" cannot be swapped: ${lengths}`, pair);
    }
    return this.steps.map((step) => (step instanceof Pass ? step.workgroups(buffers) : []));
  }

  /** Records every step `times` times. WebGPU makes each dispatch see what the last one wrote. */
  record(commands: GPUCommandEncoder, buffers: BufferSet, times: number): void {
    const workgroups = this.measure(buffers);
    const encoder = commands.beginComputePass();
    for (let time = 0; time < times; time++) {
      this.steps.forEach((step, i) => {
        if (step instanceof Pass) step.record(encoder, buffers, workgroups[i]);
        else buffers.filled(step.swap[0]).swapWith(buffers.filled(step.swap[1]));
      });
    }
    encoder.end();
  }

  #findLayouts(): void {
    const { layouts } = this;
    const all = this.steps.flatMap((step) =>
      step instanceof Pass ? step.bindings.map((binding) => ({ ...binding, file: step.file })) : [],
    );
    for (const { name, resource, file, used } of all.sort((a, b) => Number(b.used) - Number(a.used))) {
      const layout = resource.buffer?.layout as Layout;
      const first = layouts.get(name) ?? layout;
      layouts.set(name, first);
      if (used && !agree(first, layout))
        this.warnings.push(
          `gives buffer "${name}" the type ${first.name}, but ${file} lays it out differently, as ${layout.name}.`,
        );
    }
    // The list is repeated once per swap, so that a type spreads to the end of any chain of swaps.
    for (const pair of this.swaps.flatMap(() => this.swaps)) {
      const [a, b] = pair.map((name) => layouts.get(name));
      if (a && b && !agree(a, b))
        throw new Error(
          `"${pair[0]}" and "${pair[1]}" cannot be swapped: their types ${a.name} and ${b.name} differ`,
        );
      const known = a ?? b;
      if (known) for (const name of pair) layouts.set(name, layouts.get(name) ?? known);
    }
  }
}
