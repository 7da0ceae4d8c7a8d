import { READY } from './ready.js';

/**
 * Written as `() => new Worker(new URL(…, import.meta.url), { type: 'module' })`, which bundlers
 * recognise. The package's build adds a copy for those that do not, and that copy loads on demand.
 */
export type WorkerMaker = () => Worker | Promise<Worker>;

export const workerLimits = {
  /** A script that a bundler broke, or that never arrives, may fire no event at all. */
  startSeconds: 10,
  /** After such a silence, further jobs do not wait for the same worker for this long. */
  retrySeconds: 60,
};

const silentSince = new WeakMap<WorkerMaker, number>();

/** Resolves to a worker once it listens, or to undefined if it does not start, whatever the reason. */
export async function startWorker(make: WorkerMaker, signal?: AbortSignal): Promise<Worker | undefined> {
  const silence = performance.now() - (silentSince.get(make) ?? -Infinity);
  if (silence < workerLimits.retrySeconds * 1000) return undefined;
  let worker: Worker;
  try {
    worker = await make();
  } catch {
    return undefined;
  }
  return new Promise((resolve) => {
    const end = (started: boolean): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', giveUp);
      worker.onmessage = null;
      if (!started) worker.terminate();
      resolve(started ? worker : undefined);
    };
    const giveUp = (): void => end(false);
    const timer = setTimeout(() => {
      silentSince.set(make, performance.now());
      giveUp();
    }, workerLimits.startSeconds * 1000);
    worker.onmessage = ({ data }): void => {
      if (data === READY) end(true);
    };
    worker.onerror = (event): void => {
      // The page would otherwise report it as an error of its own.
      event.preventDefault();
      giveUp();
    };
    signal?.addEventListener('abort', giveUp);
    if (signal?.aborted) giveUp();
  });
}
