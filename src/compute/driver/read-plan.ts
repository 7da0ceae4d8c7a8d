import { toError } from '../../utils/errors.js';
import { DioramaElement } from '../../base.js';
import { ComputeBuffer } from '../compute-buffer.js';
import { ComputePass } from '../compute-pass.js';
import { ComputeSwap } from '../compute-swap.js';
import type { BufferPlan, PassPlan, Plan } from '../plan.js';

export type PlanTag = ComputeBuffer | ComputePass | ComputeSwap;

function isPlanTag(element: Element): element is PlanTag {
  return element instanceof ComputeBuffer || element instanceof ComputePass || element instanceof ComputeSwap;
}

/** Finds a worker's tags in document order, looking through wrappers, slots and open shadow roots. */
export function planTagsIn(element: Element): PlanTag[] {
  const slot = element.localName === 'slot' && (element as HTMLSlotElement);
  const children =
    slot && slot.assignedNodes().length > 0
      ? slot.assignedElements()
      : [...(element.shadowRoot ?? element).children];
  return children.flatMap((child) =>
    isPlanTag(child) ? [child] : child instanceof DioramaElement ? [] : planTagsIn(child),
  );
}

function bufferPlan({ name, kind, initial, length }: ComputeBuffer): BufferPlan {
  return { name: name?.trim() ?? '', kind, data: initial ?? undefined, length: length ?? undefined };
}

async function sourceOf(pass: ComputePass, number: number): Promise<{ code: string; file: string }> {
  if (pass.sourceAttribute === 'src' && pass.src) {
    await pass.loaded.catch((cause) => Promise.reject(new Error(`its ${toError(cause).message}`, { cause })));
    return {
      code: pass.fetchedCode ?? '',
      file: /^(data|blob):/.test(pass.src) ? `pass-${number}` : pass.src,
    };
  }
  const code = pass.code ?? pass.querySelector('script[type="text/wgsl" i]')?.textContent;
  const file = pass.id ? `pass #${pass.id}` : `pass-${number}`;
  if (code) return { code, file };
  throw new Error(`${file} has no shader: give it src, code or a child <script type="text/wgsl">`);
}

async function passPlan(pass: ComputePass, number: number): Promise<PassPlan> {
  const { sizeAttribute } = pass;
  return {
    entry: pass.entry?.trim(),
    bindings: pass.bindings ?? undefined,
    ...(sizeAttribute && { [sizeAttribute]: pass[sizeAttribute] }),
    ...(await sourceOf(pass, number)),
  };
}

/** The job that these tags describe, once their files have loaded. */
export async function readPlan(tags: PlanTag[]): Promise<Plan> {
  let passes = 0;
  const steps = tags.flatMap((tag): (Promise<PassPlan> | { swap: string[] })[] => {
    if (tag instanceof ComputePass) return [passPlan(tag, ++passes)];
    return tag instanceof ComputeSwap ? [{ swap: tag.buffers ?? [] }] : [];
  });
  const buffers = tags.filter((tag) => tag instanceof ComputeBuffer).map(bufferPlan);
  return { buffers, steps: await Promise.all(steps) };
}
