import type { JobChange } from '../engine/job.js';

/** These are called when any worker changes, so a listener can be added before its worker exists. */
export const workerListeners = new Set<(change: JobChange) => void>();

export function notifyWorkerListeners(change: JobChange): void {
  for (const listener of workerListeners) listener(change);
}
