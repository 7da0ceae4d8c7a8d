import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { buildStandalone } from '../../scripts/build/standalone.mjs';
import { BACKENDS } from '../../scripts/lib/browsers.mjs';
import { root } from '../../scripts/lib/run.mjs';
import { temporaryFolder } from './support/commands.mjs';
import { inkOf, openPage, pixelsOf, settle } from './support/pages.mjs';
import { serveStatic } from './support/static-server.mjs';

/** The gzipped size of model-viewer, in bytes. */
const BUDGET = 289_000;

const PAGE = `<!doctype html>
  <script type="module" src="kit/diorama.js"></script>
  <scene-view alt="A cow under fireworks" background="#10141f" bloom shadows paused>
    <orbit-camera yaw="30" pitch="20"></orbit-camera>
    <grid-view cells="20 20"></grid-view>
    <obj-mesh src="cow.obj" position="0 1 0"></obj-mesh>
    <particle-effect preset="firework" position="0 4 0"></particle-effect>
  </scene-view>`;

describe('a plain page with a view, a camera, a grid, a model and an effect', () => {
  const kit = temporaryFolder('size');
  before(() => buildStandalone(kit));

  for (const backend of BACKENDS) {
    it(`downloads under ${BUDGET / 1000} kB of gzipped script on ${backend}`, async () => {
      const server = await serveStatic({ '/index.html': PAGE, '/kit/': kit, '/': join(root, 'demo/assets') });
      const { page, problems } = await openPage(backend);
      await page.goto(server.origin);
      await settle(page, 20);
      // Pointing and dragging may download more.
      await page
        .locator('scene-view')
        .dragTo(page.locator('scene-view'), { targetPosition: { x: 170, y: 75 } });
      await settle(page);

      const shown = await page.evaluate(async () => ({
        backend: document.querySelector('scene-view').activeBackend,
        objects: document.querySelector('obj-mesh').model.objects.length,
        hasParticles: (await document.querySelector('particle-effect').readParticles()).count > 0,
      }));
      expect(shown).to.eql({ backend, objects: 4, hasParticles: true });
      expect(inkOf(await pixelsOf(page.locator('scene-view')))).to.be.above(0.1);
      expect(problems).to.eql([]);
      await page.close();
      server.close();

      const scripts = server.served
        .filter(({ path }) => path.startsWith('/kit/'))
        .map(({ path, body }) => ({ name: path.slice('/kit/'.length), size: gzipSync(body).length }));
      const total = scripts.reduce((sum, { size }) => sum + size, 0);
      console.log(`      ${(total / 1000).toFixed(1)} kB in ${scripts.length} files`);
      expect(total, scripts.map(({ name, size }) => `${name} ${size}`).join('\n')).to.be.below(BUDGET);
    });
  }
});
