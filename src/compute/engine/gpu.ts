/** The values of `GPUBufferUsage`, which is absent in Node and from TypeScript's library. */
export const USAGE = { mapRead: 1, copyFrom: 4, copyTo: 8, uniform: 64, storage: 128 };
export const MAP_READ = 1;
export const COMPUTE_STAGE = 4;

/** Does some GPU work, and gives the error that it caused instead of having the browser log it. */
export function errorOf(device: GPUDevice, work: () => void): Promise<Error | undefined> {
  const filters: GPUErrorFilter[] = ['validation', 'out-of-memory'];
  for (const filter of filters) device.pushErrorScope(filter);
  let scopes: Promise<GPUError | null>[];
  try {
    work();
  } finally {
    scopes = filters.map(() => device.popErrorScope().catch(() => null));
  }
  return Promise.all(scopes).then((errors) => {
    const error = errors.find(Boolean);
    return error ? new Error(firstLine(error.message)) : undefined;
  });
}

/** After its first line, a browser's message lists the WebGPU calls that led to it. */
export function firstLine(message: string): string {
  return message.trim().split('\n')[0];
}

const lossListeners = new WeakMap<GPUDevice, Set<() => void>>();

/** Calls back when the device is lost. Unlike a `then` on its promise, this can be undone. */
export function onLoss(device: GPUDevice, listener: () => void): () => void {
  const listeners = lossListeners.get(device) ?? listen(device);
  listeners.add(listener);
  return () => listeners.delete(listener);
}

function listen(device: GPUDevice): Set<() => void> {
  const listeners = new Set<() => void>();
  lossListeners.set(device, listeners);
  void device.lost.then(() => listeners.forEach((listener) => listener()));
  return listeners;
}
