/** Gets the real seconds since its last frame, and returns true to have another. */
export type LoopClient = (delta: number) => boolean;

/** A longer gap is a stall or a hidden tab, and must not arrive as one giant step. */
const MAX_DELTA = 0.1;

/** The frames of one window. While nobody asks for one, it makes no requests. */
class FrameLoop {
  readonly #window: Window;
  /** Each client that wants a frame, with the time at which it last ran or woke. */
  readonly #awake = new Map<LoopClient, number>();
  #request?: number;

  constructor(window: Window) {
    this.#window = window;
  }

  wake(client: LoopClient): void {
    if (!this.#awake.has(client)) this.#awake.set(client, this.#window.performance.now());
    this.#request ??= this.#window.requestAnimationFrame(this.#tick);
  }

  sleep(client: LoopClient): void {
    this.#awake.delete(client);
    if (this.#awake.size > 0 || this.#request === undefined) return;
    this.#window.cancelAnimationFrame(this.#request);
    this.#request = undefined;
  }

  readonly #tick = (now: number): void => {
    this.#request = undefined;
    const due = [...this.#awake];
    this.#awake.clear();
    for (const [client, since] of due) {
      try {
        const delta = Math.min(MAX_DELTA, Math.max(0, (now - since) / 1000));
        if (client(delta)) this.wake(client);
      } catch (error) {
        reportError(error);
      }
      if (this.#awake.has(client)) this.#awake.set(client, now);
    }
  };
}

/** By document, because an iframe keeps its window object when it navigates, and loses its requests. */
const loops = new WeakMap<Document, FrameLoop>();
const latestLoops = new WeakMap<LoopClient, FrameLoop>();

/** Asks for a frame of a window. A picture-in-picture window has frames while the page that opened it is hidden. */
export function wake(client: LoopClient, shownIn: Window = window): void {
  const loop = loops.get(shownIn.document) ?? new FrameLoop(shownIn);
  if (latestLoops.get(client) !== loop) {
    sleep(client);
    loops.set(shownIn.document, loop);
    latestLoops.set(client, loop);
  }
  loop.wake(client);
}

export function sleep(client: LoopClient): void {
  latestLoops.get(client)?.sleep(client);
}
