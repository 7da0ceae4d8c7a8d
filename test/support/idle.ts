import { sleep, until } from './page.js';

/** Lets a view run, and waits until it has stopped drawing. */
export async function untilIdle(view) {
  view.paused = false;
  await until(async () => {
    const { frames } = view.stats;
    await sleep(250);
    return view.stats.frames === frames;
  }, 5000);
}
