/** Gets the real seconds since its last frame, and returns true to have another. */
export type LoopClient = (delta: number) => boolean;

/** A longer gap is a stall or a hidden tab, and must not arrive as one giant step. */
const MAX_DELTA = 0.1;

/** Each client that wants a frame, with the time at which it last ran or woke. */
const awake = new Map<LoopClient, number>();
let request: number | undefined;

function tick(now: number): void {
  request = undefined;
  const due = [...awake];
  awake.clear();
  for (const [client, since] of due) {
    try {
      const delta = Math.min(MAX_DELTA, Math.max(0, (now - since) / 1000));
      if (client(delta)) wake(client);
    } catch (error) {
      reportError(error);
    }
    if (awake.has(client)) awake.set(client, now);
  }
}

/** Asks the page's one loop for a frame. While nobody asks, it makes no requests. */
export function wake(client: LoopClient): void {
  if (!awake.has(client)) awake.set(client, performance.now());
  request ??= requestAnimationFrame(tick);
}

export function sleep(client: LoopClient): void {
  awake.delete(client);
  if (awake.size > 0 || request === undefined) return;
  cancelAnimationFrame(request);
  request = undefined;
}
