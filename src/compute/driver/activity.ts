/** A worker has begun or ended being prepared, or its buffers have changed on the GPU. */
export type Activity = 'state' | 'buffers';

/** Hear of every change to any worker's state or buffers, so that they need not find a worker first. */
export const activityListeners = new Set<(what: Activity) => void>();

export function announceActivity(what: Activity): void {
  for (const listener of activityListeners) listener(what);
}
