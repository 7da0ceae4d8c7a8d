import { nextTask } from '../../utils/async.js';
import { toError } from '../../utils/errors.js';
import type { BufferSet } from './buffer-set.js';
import { errorOf } from './gpu.js';
import type { ReadBack } from './job-buffer.js';
import type { Program } from './program.js';

/** How long a failed read-back waits to hear that the device is gone, which is its usual cause. */
const LOSS_NOTICE_MS = 1000;

export interface RunOptions {
  /** How often the steps are repeated before the read-back. */
  readonly times: number;
  /** How many read-backs to make room for. */
  readonly reserve: number;
  /** The run before, if it has not ended. Its results come first. */
  readonly after?: Promise<unknown>;
  /** Whether the results are still wanted when they arrive. */
  wanted(): boolean;
}

/**
 * Submits a program and the copies of its staging buffers together. Resolves once the results are in
 * the buffers, or with the error that kept them away. Throws if nothing could be submitted.
 */
export function submitRun(
  device: GPUDevice,
  program: Program,
  buffers: BufferSet,
  { times, reserve, after, wanted }: RunOptions,
): Promise<Error | undefined> {
  let reads: ReadBack[] = [];
  const refused = errorOf(device, () => {
    const commands = device.createCommandEncoder();
    program.record(commands, buffers, times);
    const staging = buffers.all.filter(({ plan }) => plan.kind === 'staging');
    reads = staging.map((buffer) => buffer.readBack(commands, reserve));
    device.queue.submit([commands.finish()]);
  });
  const work = reads.length > 0 ? reads.map((read) => read.map()) : [device.queue.onSubmittedWorkDone()];
  const unread = Promise.all(work).then(() => undefined, toError);

  return Promise.all([refused, unread, after])
    .then(async ([refusal, failure]) => {
      if (failure && !refusal) await new Promise((resolve) => setTimeout(resolve, LOSS_NOTICE_MS));
      // Lets whoever awaited the run before read its results, before these replace them.
      if (after) await nextTask();
      if (!refusal && !failure && wanted()) for (const read of reads) read.publish();
      return refusal ?? failure;
    })
    .catch(toError)
    .finally(() => reads.forEach((read) => read.release()));
}
