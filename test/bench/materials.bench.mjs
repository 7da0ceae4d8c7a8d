// Overriding a colour keeps copies in one batch, and changing swatches leaves nothing behind.
import { BACKENDS, inBrowser } from './harness.mjs';

export default async function ({ report }) {
  for (const backend of BACKENDS) {
    await inBrowser(backend, async (call) => {
      const { one, many, colors, plainMs, styledMs } = await call('materials.page.js', 'copies', 1000);
      report(`${backend}: draw calls of 1,000 recoloured copies, to one copy's`, many / one, {
        atMost: 1,
        detail: `${many} and ${one}, with ${colors} colours in the picture`,
      });
      report(`${backend}: time to their first picture, to that of plain copies`, styledMs / plainMs, {
        detail: `${styledMs.toFixed(0)} ms and ${plainMs.toFixed(0)} ms`,
      });
      const { before, after, compiles } = await call('materials.page.js', 'swatches', 200);
      for (const kind of Object.keys(before)) {
        report(`${backend}: ${kind} gained in 200 swatch changes`, after[kind] - before[kind], {
          atMost: 0,
          detail: `${before[kind]} before`,
        });
      }
      report(`${backend}: compiles in those changes`, compiles, { atMost: 0 });
    });
  }
}
