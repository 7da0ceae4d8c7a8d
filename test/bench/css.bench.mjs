// Tags with var() cost nothing at rest, and little to start. Tags without it are measured by `batching`.
import { BACKENDS, inBrowser } from './harness.mjs';

export default async function ({ report }) {
  await inBrowser(BACKENDS[0], async (call) => {
    const { plain, themed } = await call('css.page.js', 'measure', 1000);
    report('style reads and frame requests in 2 s at rest, with var() on 1,000 tags', themed.callsAtRest, {
      atMost: 0,
    });
    for (const [key, what] of [
      ['startMs', 'time to their first picture'],
      ['frameMs', 'main-thread time of a frame in which the camera moves'],
      ['recolorMs', 'time to recolour them all by a class, to setting each attribute'],
    ]) {
      report(`${what}, to plain tags`, themed[key] / plain[key], {
        detail: `${themed[key].toFixed(1)} ms and ${plain[key].toFixed(1)} ms`,
      });
    }
  });
}
