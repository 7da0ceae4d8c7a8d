import { toError } from '../../utils/errors.js';
import { DioramaElement } from '../../base.js';
import { ComputeBuffer } from '../compute-buffer.js';
import { ComputePass } from '../compute-pass.js';
import { ComputeSwap } from '../compute-swap.js';
import { JobPart } from '../plan-controller.js';
import type { BufferPlan, PassPlan, Plan } from '../plan.js';

/** A worker's tags in order, through wrappers, slots and open shadow roots. */
export function partsIn(element: Element): JobPart[] {
  const slot = element.localName === 'slot' && (element as HTMLSlotElement);
  const children =
    slot && slot.assignedNodes().length > 0
      ? slot.assignedElements()
      : [...(element.shadowRoot ?? element).children];
  return children.flatMap((child) =>
    child instanceof JobPart ? [child] : child instanceof DioramaElement ? [] : partsIn(child),
  );
}

function bufferPlan({ name, kind, initial, length }: ComputeBuffer): BufferPlan {
  return { name: name?.trim() ?? '', kind, data: initial ?? undefined, length: length ?? undefined };
}

async function sourceOf(pass: ComputePass, number: number): Promise<{ code: string; file: string }> {
  const [source] = pass.chosen;
  if (source === 'src' && pass.src) {
    await pass.loaded.catch((cause) => Promise.reject(new Error(`its ${toError(cause).message}`, { cause })));
    return { code: pass.fetched ?? '', file: /^(data|blob):/.test(pass.src) ? `pass-${number}` : pass.src };
  }
  const code = pass.code ?? pass.querySelector('script[type="text/wgsl" i]')?.textContent;
  const file = pass.id ? `pass #${pass.id}` : `pass-${number}`;
  if (code) return { code, file };
  throw new Error(`${file} has no shader: give it src, code or a child <script type="text/wgsl">`);
}

async function passPlan(pass: ComputePass, number: number): Promise<PassPlan> {
  const [, reach] = pass.chosen;
  return {
    entry: pass.entry?.trim(),
    bindings: pass.bindings ?? undefined,
    ...(reach && { [reach]: pass[reach] }),
    ...(await sourceOf(pass, number)),
  };
}

/** The job that these tags describe, once their files have loaded. */
export async function readPlan(parts: JobPart[]): Promise<Plan> {
  let passes = 0;
  const steps = parts.flatMap((part): (Promise<PassPlan> | { swap: string[] })[] => {
    if (part instanceof ComputePass) return [passPlan(part, ++passes)];
    return part instanceof ComputeSwap ? [{ swap: part.buffers ?? [] }] : [];
  });
  const buffers = parts.filter((part) => part instanceof ComputeBuffer).map(bufferPlan);
  return { buffers, steps: await Promise.all(steps) };
}
