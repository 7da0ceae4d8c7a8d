// The draw calls of 1,000 different texts, the time to their first picture, and the cost of changing one.
import { BACKENDS, inBrowser } from './harness.mjs';
import { median } from './median.js';

const COUNT = 1000;
const ROUNDS = 3;

export default async function benchmark({ report }) {
  for (const backend of BACKENDS) {
    await inBrowser(backend, async (call) => {
      // The first page waits for the server to compile the modules.
      await call('text.page.js', 'show', 1);
      const one = await call('text.page.js', 'show', 1);
      const rounds = [];
      for (let round = 0; round < ROUNDS; round++) rounds.push(await call('text.page.js', 'show', COUNT));
      const typical = (name) => median(rounds.map((round) => round[name]));
      report(`${backend}: draw calls for ${COUNT} texts`, typical('drawCalls'), { atMost: 5 });
      report(`${backend}: ms to their first picture`, typical('firstPictureMs'), {
        detail: `${one.firstPictureMs.toFixed(0)} ms for one text`,
      });
      report(`${backend}: ms of the main thread to change one and draw`, typical('changeMs'));
    });
  }
}
