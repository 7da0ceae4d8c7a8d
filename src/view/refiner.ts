import { perGpu, type SharedGpu } from '../render/gpu/shared-gpu.js';
import type { Painter, PaintRequest } from '../render/painter.js';
import { Refinement, type StepResult } from '../render/refine/refinement.js';
import { delay, nextTask } from '../utils/async.js';

export interface RefineJob {
  readonly painter: Painter;
  readonly request: PaintRequest;
  /** Runs something with the view's scene and cameras up to date. */
  withPrepared(action: () => void): void;
  /** Whether the picture is no longer wanted, or no longer true. */
  isCancelled(): boolean;
  /** Called whenever there is a better picture, and with `done` for the last one. */
  improved(refinement: Refinement, done: boolean): void;
  /** Whether someone waits for the result, so that there is no time to fade in or to rest. */
  isUrgent(): boolean;
  /** Runs all steps in one task, for a scene that will not hold still. */
  readonly atOnce?: boolean;
}

/** A batch of steps takes about this long, which is all that a user who starts to drag has to wait. */
const BATCH_MS = 12;
const MAX_BATCH = 8;
/** The better pictures come no quicker than this, so that they are seen as a fade. */
const FADE_STEP_MS = 16;
/** While other views draw, this one rests for this many times as long as it has worked. */
const REST_FACTOR = 5;
const MAX_REST_MS = 300;

/** Each holds large targets, so the page's views are refined one after another. */
const queues = perGpu(() => ({ last: Promise.resolve() as Promise<unknown>, jobs: new Set<RefineJob>() }));

/** Resolves to true when the picture is complete, and to false when it was cancelled. Rejects with a GPU's error. */
export function refine(job: RefineJob): Promise<boolean> {
  if (job.atOnce) return run(job);
  const queue = queues(job.request.gpu);
  queue.jobs.add(job);
  const result = queue.last.then(() => run(job)).finally(() => queue.jobs.delete(job));
  queue.last = result.catch(() => undefined);
  return result;
}

async function run(job: RefineJob): Promise<boolean> {
  const { gpu } = job.request;
  const refinement = new Refinement(job.painter, job.request);
  const steps = refinement.steps();
  let batch = 1;
  try {
    while (!job.isCancelled() && !gpu.lost) {
      const start = performance.now();
      // A hidden page's timers are slow, and it has no user to hold up.
      const { last, checked } = runBatch(
        job,
        refinement,
        steps,
        job.atOnce || document.hidden ? Infinity : batch,
      );
      const { frame } = gpu.renderer.info;
      const [cause] = await Promise.all([checked, last, gpu.finish()]);
      if (gpu.lost) break;
      if (cause !== undefined) throw new Error(cause);
      if (!last) return true;

      const took = performance.now() - start;
      refinement.spentMs += took;
      batch = Math.max(1, Math.min(MAX_BATCH, batch + 1, Math.floor((batch * BATCH_MS) / took)));
      await nextTask();
      // Whoever waits for a later job waits for this one too.
      if ([job, ...queues(gpu).jobs].some((one) => one.isUrgent())) continue;
      if (last === 'improved') await delay(FADE_STEP_MS - took);
      if (othersDrewSince(gpu, frame)) {
        batch = 1;
        await delay(Math.min(MAX_REST_MS, took * REST_FACTOR));
      }
    }
    return false;
  } finally {
    refinement.dispose();
  }
}

function othersDrewSince({ renderer }: SharedGpu, frame: number): boolean {
  return renderer.info.frame !== frame;
}

/** `last` is the result of the last step, and undefined when there are no more. */
function runBatch(
  job: RefineJob,
  refinement: Refinement,
  steps: Generator<StepResult, void>,
  count: number,
): { last: StepResult | undefined; checked: Promise<string | undefined> } {
  let last: StepResult | undefined;
  const work = (): void => {
    const goesOn = (): boolean => last === 'working' || (typeof last === 'string' && count === Infinity);
    do last = steps.next().value ?? undefined;
    while (--count > 0 && goesOn());
    if (last === 'improved' || !last) job.improved(refinement, !last);
  };
  const checked = job.request.gpu.renderer.supervise(job.painter.guard, () => job.withPrepared(work));
  return { last, checked };
}
