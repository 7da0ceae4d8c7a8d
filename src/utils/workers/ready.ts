/** A worker's first message. */
export const READY = 'ready';

/** Runs in a worker: takes its messages from now on, and tells `startWorker` that it has come this far. */
export function listenInWorker<Request>(listener: (event: MessageEvent<Request>) => unknown): void {
  // A bundler may also evaluate a worker's module on a server or in the page.
  if (!('WorkerGlobalScope' in globalThis)) return;
  onmessage = listener;
  postMessage(READY);
}
