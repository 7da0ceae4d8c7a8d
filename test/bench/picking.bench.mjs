// view.pick() on a million triangles, beside three's plain raycaster. Picking does not use the GPU.
import { BACKENDS, inBrowser } from './harness.mjs';

export default async function benchmark({ report }) {
  const { first, built, plain } = await inBrowser(BACKENDS[0], (call) => call('picking.page.js', 'pick'));
  const detail = (ms) => `${plain.toFixed(1)} against ${ms.toFixed(2)} ms`;
  report("three's raycaster to a pick, once the BVH is built", plain / built, {
    atLeast: 50,
    detail: detail(built),
  });
  report("three's raycaster to the very first pick", plain / first, { detail: detail(first) });
}
