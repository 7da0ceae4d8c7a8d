// What 50 labels on an animated skin of 40,000 triangles add to a frame's main-thread time, styles and painting included.
import { BACKENDS, inBrowser } from './harness.mjs';
import { median } from './median.js';

const FRAMES = 96;
const ROUNDS = 5;

async function compare(page, orbiting) {
  const call = (name, ...args) =>
    page.evaluate(
      async ([name, args]) => (await import('/test/bench/labels.page.js'))[name](...args),
      [name, args],
    );
  const devTools = await page.context().newCDPSession(page);
  await devTools.send('Performance.enable', { timeDomain: 'threadTicks' });
  const threadMs = async () =>
    (await devTools.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'ThreadTime').value *
    1000;
  const frameMs = async (labels) => {
    await call('showLabels', labels);
    const start = await threadMs();
    await call('animate', FRAMES, orbiting);
    return ((await threadMs()) - start) / FRAMES;
  };

  // The two sides take turns, and the first round is the warm-up.
  const [without, withLabels] = [[], []];
  for (let round = 0; round <= ROUNDS; round++) {
    without.push(await frameMs(false));
    withLabels.push(await frameMs(true));
  }
  return { without: median(without.slice(1)), withLabels: median(withLabels.slice(1)) };
}

export default async function benchmark({ report }) {
  for (const backend of BACKENDS) {
    await inBrowser(backend, async (_, { browser, origin }) => {
      for (const orbiting of [false, true]) {
        const page = await browser.newPage();
        await page.goto(`${origin}/test/bench/blank.html`);
        const { without, withLabels } = await compare(page, orbiting);
        await page.close();
        report(
          `${backend}: a frame with labels to one without, camera ${orbiting ? 'orbiting' : 'still'}`,
          withLabels / without,
          {
            atMost: 1.2,
            detail: `${withLabels.toFixed(2)} against ${without.toFixed(2)} ms`,
          },
        );
      }
    });
  }
}
