// 5,000 differently coloured boxes, beside A-Frame. Main-thread time is the thread's CPU time, as Chromium counts it.
import { aframeBundle } from './aframe.mjs';
import { BACKENDS, inBrowser } from './harness.mjs';

const COUNT = 5000;
const WARM_UP_FRAMES = 10;
const FRAMES = 20;
const MOTIONS = {
  camera: 'the camera moves',
  attributes: 'every position is set',
  objects: 'every object3D moves',
};

async function measure({ browser, origin }, kit, count, motions = []) {
  const page = await browser.newPage();
  page.on('pageerror', (error) => console.error(error));
  await page.goto(`${origin}/test/bench/blank.html`);
  if (kit === 'aframe') await page.addScriptTag({ path: aframeBundle() });
  const run = async ([name, ...args]) => (await import('/test/bench/batching.page.js'))[name](...args);
  const call = (...nameAndArgs) => page.evaluate(run, nameAndArgs);
  const devTools = await page.context().newCDPSession(page);
  await devTools.send('Performance.enable', { timeDomain: 'threadTicks' });
  const threadMs = async () =>
    (await devTools.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'ThreadTime').value *
    1000;
  const megabytes = async () => {
    await devTools.send('HeapProfiler.collectGarbage');
    const heap = await devTools.send('Runtime.getHeapUsage');
    return (heap.usedSize + heap.embedderHeapUsedSize + heap.backingStorageSize) / 1e6;
  };

  await call('load', kit);
  const empty = await megabytes();
  const result = { ...(await call('start', count)), megabytes: (await megabytes()) - empty };
  for (const motion of motions) {
    await call('animate', motion, WARM_UP_FRAMES);
    const before = await threadMs();
    await call('animate', motion, FRAMES);
    result[motion] = ((await threadMs()) - before) / FRAMES;
  }
  await page.close();
  return result;
}

export default async function benchmark({ report }) {
  for (const backend of BACKENDS) {
    await inBrowser(backend, async (_, session) => {
      const ours = await measure(session, 'diorama', COUNT, Object.keys(MOTIONS));
      const peer = await measure(session, 'aframe', COUNT, Object.keys(MOTIONS));
      const many = await measure(session, 'diorama', COUNT * 10);
      const compare = (what, key, [a, b], unit, target) =>
        report(`${backend}: ${what}`, a[key] / b[key], {
          ...target,
          detail: `${a[key].toFixed(1)} against ${b[key].toFixed(1)} ${unit}`,
        });
      report(`${backend}: draw calls`, ours.drawCalls, { atMost: 10, detail: `A-Frame ${peer.drawCalls}` });
      for (const [motion, when] of Object.entries(MOTIONS)) {
        const atLeast = motion === 'camera' ? 10 : 3;
        compare(`A-Frame's main-thread time to ours, while ${when}`, motion, [peer, ours], 'ms', { atLeast });
      }
      compare("time to the first finished frame, ours to A-Frame's", 'ms', [ours, peer], 'ms', { atMost: 1 });
      compare('start-up time, 50,000 boxes to 5,000', 'ms', [many, ours], 'ms', { atMost: 12 });
      compare('memory, 50,000 boxes to 5,000', 'megabytes', [many, ours], 'MB', { atMost: 12 });
    });
  }
}
