// 100,000 copies in a <mesh-instances>, beside a hand-written InstancedMesh in the same view; and a line of 100,000 points.
import { BACKENDS, inBrowser } from './harness.mjs';

const against = (a, b) => ({ detail: `${a.toFixed(2)} against ${b.toFixed(2)} ms` });

export default async function benchmark({ report }) {
  for (const backend of BACKENDS) {
    await inBrowser(backend, async (call) => {
      for (const turning of [false, true]) {
        const { ours, plain } = await call('instances.page.js', 'move', turning);
        const what = `${backend}: moving${turning ? ' and turning' : ''} 100,000 copies, to an InstancedMesh`;
        report(what, ours / plain, { atMost: 1.5, ...against(ours, plain) });
      }
      report(`${backend}: draw calls for a line of 100,000 points`, await call('instances.page.js', 'line'), {
        atMost: 1,
      });
      if (backend !== BACKENDS[0]) return;
      const { still, moved, plain } = await call('instances.page.js', 'pick');
      report("three's raycaster to a pick among 100,000 copies", plain / still, against(plain, still));
      report('the same for the first pick after a move', plain / moved, against(plain, moved));
    });
  }
}
