import { inBrowser } from './harness.mjs';

const ROUNDS = 45;
const RUNS = 120;

export default async function benchmark({ report }) {
  await inBrowser('webgpu', async (call) => {
    for (const upload of [false, true]) {
      const times = await call('compute.page.js', 'timeJobs', ROUNDS, upload);
      const job = `a million elements, two passes, ${upload ? 'upload and ' : ''}read-back`;
      for (const way of ['builder', 'tags']) {
        report(`${job}: time of the ${way} over hand-written WebGPU`, times[way] / times.hand, {
          atMost: 1.1,
          detail: `${times[way].toFixed(1)} ms against ${times.hand.toFixed(1)} ms, median of ${ROUNDS}`,
        });
      }
    }
    const created = await call('compute.page.js', 'countCreations', RUNS);
    report(`buffers, pipelines and bind groups made in ${RUNS} steady frames`, created, { atMost: 0 });
  });
}
