import { BACKENDS, inBrowser } from './harness.mjs';

const PAGE = 'particles.page.js';
const EFFECTS = 200;

const ms = (time) => `${time.toFixed(time < 10 ? 2 : 0)} ms`;
const percent = (share) => `${Math.round(share * 100)}%`;

export default async function benchmark({ report }) {
  // The peer draws with WebGL whatever our backend is, so it is measured once.
  const peers = {};
  for (const backend of BACKENDS) {
    await inBrowser(backend, async (call) => {
      const ball = (scene) => call(PAGE, 'dioramaBall', scene);

      for (const withMesh of [false, true]) {
        const scene = { count: 1e5, frames: 3, withMesh };
        const ours = await ball(scene);
        const peer = (peers[withMesh] ??= await call(PAGE, 'quarksBall', { ...scene, frames: 2 }));
        if (ours.count !== peer.count)
          throw new Error(`The kits drew ${ours.count} and ${peer.count} particles.`);
        const what = `100,000 particles ${withMesh ? 'beside a mesh' : 'alone'}`;
        report(`${backend}, ${what}: times faster than three.quarks`, peer.ms / ours.ms, {
          atLeast: 8,
          detail: `${ms(ours.ms)} against ${ms(peer.ms)} a frame; ${percent(ours.lit)} and ${percent(peer.lit)} of the picture lit; software GPU`,
        });
      }

      const [many, few] = [await ball({ count: 1e6, frames: 5 }), await ball({ count: 1e4, frames: 5 })];
      report(
        `${backend}: main-thread time at 1,000,000 particles over that at 10,000`,
        many.cpuMs / few.cpuMs,
        {
          atMost: 1.5,
          detail: `${ms(many.cpuMs)} against ${ms(few.cpuMs)}; ${Math.round(many.bytes)} and ${Math.round(few.bytes)} bytes uploaded a frame`,
        },
      );

      const [roomy, tight] = [
        await ball({ count: 100, capacity: 1e6, frames: 25 }),
        await ball({ count: 100, frames: 25 }),
      ];
      report(
        `${backend}, 100 alive: a frame at capacity 1,000,000 over one at capacity 100`,
        roomy.ms / tight.ms,
        {
          atMost: 2,
          detail: `${ms(roomy.ms)} against ${ms(tight.ms)}`,
        },
      );

      const sparks = await call(PAGE, 'dioramaSparks', EFFECTS, 3);
      const peerSparks = (peers.sparks ??= await call(PAGE, 'quarksSparks', EFFECTS, 2));
      report(
        `${backend}, ${EFFECTS} effects of one preset: compiles after the first effect's`,
        sparks.moreCompiles,
        { atMost: 0 },
      );
      report(
        `${backend}, ${EFFECTS} effects of one preset: times faster than three.quarks`,
        peerSparks.ms / sparks.ms,
        {
          detail: `${ms(sparks.ms)} against ${ms(peerSparks.ms)} a frame, of which ${ms(sparks.cpuMs)} on our main thread; software GPU`,
        },
      );
    });
  }
}
