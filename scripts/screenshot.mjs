// Usage: node scripts/screenshot.mjs <page.html>… [--out folder] [--size 800x450] [--steps 60] [--element selector]
// Saves <page>-webgpu.png and <page>-webgl.png, after pausing every view and stepping it by 1/30 s.
import { mkdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, parse, relative, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { BACKENDS, launchChromium } from './lib/browsers.mjs';
import { serveSource } from './lib/dev-server.mjs';
import { root } from './lib/run.mjs';
import { settleViews } from './lib/settle-views.mjs';

const { values, positionals: pages } = parseArgs({
  allowPositionals: true,
  options: {
    out: { type: 'string', default: tmpdir() },
    size: { type: 'string', default: '800x450' },
    steps: { type: 'string', default: '0' },
    element: { type: 'string' },
  },
});
const [width, height] = values.size.split('x').map(Number);

mkdirSync(values.out, { recursive: true });
const server = await serveSource();
for (const backend of BACKENDS) {
  const browser = await launchChromium(backend);
  for (const file of pages) {
    const page = await browser.newPage({ viewport: { width, height } });
    page.on('pageerror', (error) => console.error(backend, file, error));
    page.on('console', (message) => {
      const noise =
        message.type() === 'debug' ||
        (/WebGPU/.test(message.text()) && backend === 'webgl' && !/THREE|</.test(message.text()));
      if (!noise && !message.location().url.endsWith('favicon.ico'))
        console.log(backend, file, message.text());
    });
    await page.goto(`${server.origin}/${relative(root, resolve(file))}`);
    await page.evaluate(settleViews, Number(values.steps));
    const path = join(values.out, `${parse(file).name}-${backend}.png`);
    await (values.element ? page.locator(values.element).first() : page).screenshot({ path });
    console.log(path);
    await page.close();
  }
  await browser.close();
}
await server.close();
