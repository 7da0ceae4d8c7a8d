import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { buildStandalone } from '../../scripts/build/standalone.mjs';
import { BACKENDS } from '../../scripts/lib/browsers.mjs';
import { root } from '../../scripts/lib/run.mjs';
import { workspace } from '../frameworks/workspace.mjs';
import { command, temporaryFolder } from './support/commands.mjs';
import { inkOf, openPage, pixelsOf, settle } from './support/pages.mjs';
import { serveStatic } from './support/static-server.mjs';

/** In gzipped bytes. The aim for auto.js is 270 kB: docs/performance.md says what stands in the way. */
const BUDGETS = { auto: { webgpu: 314_000, webgl: 306_000 }, lazy: 5000 };

const TAGS = ['scene-view', 'orbit-camera', 'grid-view', 'obj-mesh', 'particle-effect'];
const IMPORTS = {
  'an import for each tag': { entries: TAGS.map((tag) => `diorama-elements/${tag}`), budget: 377_000 },
  // This grows with each new tag, so its limit only catches a lazy part that has become eager.
  'the whole package': { entries: ['diorama-elements'], budget: 420_000 },
};

const pageWith = (script, attributes = '') => `<!doctype html>
  <script type="module" src="kit/${script}"></script>
  <scene-view alt="A cow under fireworks" background="#10141f" bloom shadows paused ${attributes}>
    <orbit-camera yaw="30" pitch="20"></orbit-camera>
    <grid-view cells="20 20"></grid-view>
    <obj-mesh src="cow.obj" position="0 1 0"></obj-mesh>
    <particle-effect preset="firework" position="0 4 0"></particle-effect>
  </scene-view>`;

async function useScene(page, backend) {
  await settle(page, 20);
  // Pointing and dragging may download more.
  await page.locator('scene-view').dragTo(page.locator('scene-view'), { targetPosition: { x: 170, y: 75 } });
  await settle(page);
  const shown = await page.evaluate(async () => ({
    backend: document.querySelector('scene-view').activeBackend,
    objects: document.querySelector('obj-mesh').model.objects.length,
    hasParticles: (await document.querySelector('particle-effect').readParticles()).count > 0,
  }));
  expect(shown).to.eql({ backend, objects: 4, hasParticles: true });
  expect(inkOf(await pixelsOf(page.locator('scene-view')))).to.be.above(0.1);
}

/** Opens a page, uses it, and prints and checks the gzipped size of what it took from the kit's folder. */
async function expectDownloadBelow(budget, { html, kit, backend, use = useScene }) {
  const server = await serveStatic({ '/index.html': html, '/kit/': kit, '/': join(root, 'demo/assets') });
  const { page, problems } = await openPage(backend);
  await page.goto(server.origin);
  await use(page, backend);
  expect(problems).to.eql([]);
  await page.close();
  server.close();

  const scripts = server.served
    .filter(({ path }) => path.startsWith('/kit/'))
    .map(({ path, body }) => ({ name: path.slice('/kit/'.length), size: gzipSync(body).length }));
  const total = scripts.reduce((sum, { size }) => sum + size, 0);
  console.log(`      ${(total / 1000).toFixed(1)} kB in ${scripts.length} files`);
  expect(total, scripts.map(({ name, size }) => `${name} ${size}`).join('\n')).to.be.within(1, budget);
}

describe('a page with a view, a camera, a grid, a model and an effect', () => {
  describe('with auto.js', () => {
    const kit = temporaryFolder('size');
    before(() => buildStandalone(kit));

    for (const backend of BACKENDS) {
      it(`downloads at most ${BUDGETS.auto[backend] / 1000} kB of gzipped script on ${backend}`, () =>
        expectDownloadBelow(BUDGETS.auto[backend], { html: pageWith('auto.js'), kit, backend }));
    }

    it(`downloads at most ${BUDGETS.lazy / 1000} kB while the view is lazy and far down`, () => {
      const html = pageWith('auto.js', 'loading="lazy" style="margin-top: 3000px"');
      return expectDownloadBelow(BUDGETS.lazy, { html, kit, backend: BACKENDS[0], use: () => delay(1500) });
    });
  });

  describe('built by Vite', () => {
    for (const [what, { entries, budget }] of Object.entries(IMPORTS)) {
      it(`downloads at most ${budget / 1000} kB with ${what}`, async () => {
        const project = await workspace();
        writeFileSync(join(project, 'index.html'), '<script type="module" src="./main.js"></script>');
        writeFileSync(join(project, 'main.js'), entries.map((entry) => `import '${entry}';`).join('\n'));
        await command(project, [
          'node',
          join(root, 'node_modules/vite/bin/vite.js'),
          'build',
          '--base=/kit/',
        ]);
        const kit = join(project, 'dist');
        const [, entry] = /src="\/kit\/(.*?)"/.exec(readFileSync(join(kit, 'index.html'), 'utf8'));
        await expectDownloadBelow(budget, { html: pageWith(entry), kit, backend: BACKENDS[0] });
      });
    }
  });
});
