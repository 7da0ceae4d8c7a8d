import { windowOf } from '../../utils/dom.js';
import { type LoopClient, wake } from '../../utils/frame-loop.js';
import { frameStarting } from './showing.js';

/** Work on real time for one element. It returns true to run again in the next frame. */
export type Tick = () => boolean;

const ticks = new Set<Tick>();
/** One for each window, which keeps its frames coming while no view draws. */
const clients = new WeakMap<Window, LoopClient>();
let ranInFrame = false;
let lastRun: unknown;

function run(): void {
  for (const tick of [...ticks]) if (!tick()) ticks.delete(tick);
}

// Ticks run at the start of a view's frame if there is one, so that the frame shows their result.
frameStarting.listen(() => {
  // The views of a page share one animation frame, and with it one time.
  const { currentTime } = document.timeline ?? {};
  if (ticks.size === 0 || (currentTime === lastRun && ranInFrame)) return;
  [lastRun, ranInFrame] = [currentTime, true];
  run();
});

export function everyRealFrame(element: Element, tick: Tick): void {
  const shownIn = windowOf(element);
  const client: LoopClient =
    clients.get(shownIn) ??
    (() => {
      if (!ranInFrame) run();
      ranInFrame = false;
      return ticks.size > 0;
    });
  clients.set(shownIn, client);
  ticks.add(tick);
  wake(client, shownIn);
}
