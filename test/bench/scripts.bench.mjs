import { inBrowser } from './harness.mjs';
import { median } from './median.js';

const COUNT = 1000;
const ROUNDS = 2;

export default async function benchmark({ report }) {
  await inBrowser('webgl', async (call) => {
    const runs = { lua: [], wasmoon: [], tuned: [], javascript: [] };
    for (let round = 0; round < ROUNDS; round++) {
      for (const [kind, results] of Object.entries(runs))
        results.push(await call('scripts.page.js', 'run', kind, COUNT));
    }
    const ms = (kind, key) => median(runs[kind].map((result) => result[key]));
    const compare = (what, peer, key, target) =>
      report(what, ms('lua', key) / ms(peer, key), {
        ...target,
        detail: `${ms('lua', key).toFixed(2)} ms against ${ms(peer, key).toFixed(2)} ms`,
      });
    compare(`${COUNT} Lua scripts, time per frame, to wasmoon's per-call API`, 'wasmoon', 'frameMs', {
      atMost: 0.5,
    });
    compare('the same to wasmoon with the script rewritten to pass bare numbers', 'tuned', 'frameMs');
    compare('the same to JavaScript scripts', 'javascript', 'frameMs');
    compare("the scripts alone, without drawing, to wasmoon's", 'wasmoon', 'scriptMs');
    compare("the scripts alone to JavaScript's", 'javascript', 'scriptMs');
    const [{ downloads, instances, kilobytes }] = runs.lua;
    report('downloads of the Lua binary', downloads, { atMost: 1 });
    report('instances of the Lua binary', instances, { atMost: 1 });
    report('kB of Lua heap for each script', kilobytes);
    report(`ms to start ${COUNT} Lua scripts`, ms('lua', 'startMs'));
  });
}
