// What 50 labels on an animated skin of 40,000 triangles add to a frame's main-thread time.
import { BACKENDS, inBrowser } from './harness.mjs';

export default async function benchmark({ report }) {
  for (const backend of BACKENDS) {
    await inBrowser(backend, async (call) => {
      for (const orbiting of [false, true]) {
        const { without, withLabels } = await call('labels.page.js', 'frameTimes', orbiting);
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
