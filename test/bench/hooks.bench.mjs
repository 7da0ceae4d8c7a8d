// Hooking is linear in the nodes: ten times as many take about ten times as long, where quadratic work takes 100.
import { BACKENDS, inBrowser } from './harness.mjs';

const WAYS = {
  callback: 'model.hook with element()',
  template: '<scene-hook> with a nested <scene-node>',
  written: 'one written <scene-node> each',
};

export default async function ({ report }) {
  await inBrowser(BACKENDS[0], async (call) => {
    for (const [way, label] of Object.entries(WAYS)) {
      const [small, large] = await call('hooks.page.js', 'measure', way, [1000, 10_000]);
      for (const step of ['hook', 'unload']) {
        report(`${label}: time to ${step} 10,000 nodes over 1,000`, large[step] / small[step], {
          atMost: 15,
          detail: `${large[step].toFixed(0)} ms and ${small[step].toFixed(1)} ms`,
        });
      }
    }
  });
}
