// From opening a page to the first picture of one glTF model, beside model-viewer. Each run has a new
// browser, so no script or shader is cached. Both kits are their minified bundles, from a local server.
import { join } from 'node:path';
import { buildStandalone } from '../../scripts/build/standalone.mjs';
import { BACKENDS, launchChromium } from '../../scripts/lib/browsers.mjs';
import { root } from '../../scripts/lib/run.mjs';
import { temporaryFolder } from '../package/support/commands.mjs';
import { serveStatic } from '../package/support/static-server.mjs';
import { median } from './median.js';

const RUNS = 3;
const MODEL = 'assets/card-table.glb';
const STYLE = 'style="width: 640px; height: 480px"';
const PAGES = {
  '/ours.html': `<!doctype html><script type="module" src="kit/diorama.js"></script>
    <scene-view id="view" min-resolution="1" ${STYLE}><gltf-scene src="${MODEL}"></gltf-scene></scene-view>`,
  '/peer.html': `<!doctype html><script type="module" src="peer/model-viewer.min.js"></script>
    <model-viewer id="view" ${STYLE} src="${MODEL}" camera-controls></model-viewer>`,
};

/** Runs in the page. Both kits fire `load` on the element that has the model. */
function modelLoaded() {
  return new Promise((resolve) => {
    document.addEventListener('load', ({ target }) => target.localName.includes('-') && resolve(), true);
  });
}

/** A picture counts once a screenshot shows something in the middle of the view. */
async function measure(backend, url) {
  const browser = await launchChromium(backend);
  const page = await browser.newPage();
  const middle = () => page.screenshot({ clip: { x: 320, y: 240, width: 8, height: 8 } });
  const blank = await middle();
  await page.addInitScript(`window.loaded = (${modelLoaded})()`);
  await page.goto(url);
  await page.evaluate(() => window.loaded);
  while (blank.equals(await middle()));
  const ms = await page.evaluate(() => performance.now());
  await browser.close();
  return ms;
}

export default async function benchmark({ report }) {
  const kit = temporaryFolder('first-picture');
  await buildStandalone(kit);
  const server = await serveStatic({
    ...PAGES,
    '/kit/': kit,
    '/peer/': join(root, 'test/bench/node_modules/@google/model-viewer/dist'),
    '/assets/': join(root, 'demo/assets'),
  });
  for (const backend of BACKENDS) {
    const times = { ours: [], peer: [] };
    for (let run = 0; run < RUNS; run++) {
      for (const name of ['ours', 'peer'])
        times[name].push(await measure(backend, `${server.origin}/${name}.html`));
    }
    const [ours, peer] = [median(times.ours), median(times.peer)];
    report(`${backend}: time to the first picture, ours to model-viewer's`, ours / peer, {
      atMost: 0.5,
      detail: `${ours.toFixed(0)} against ${peer.toFixed(0)} ms`,
    });
  }
  server.close();
}
