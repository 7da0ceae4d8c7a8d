import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { root } from '../../scripts/lib/run.mjs';
import { inkOf, openPage, pixelsOf, settle } from './support/pages.mjs';
import { serveStatic } from './support/static-server.mjs';

const PHONE = { width: 360, height: 640 };

const built = join(root, 'demo-dist');
if (!existsSync(built)) throw new Error('Run "npm run build:demo" first.');
const pages = readdirSync(join(root, 'demo')).filter((file) => file.endsWith('.html'));

describe('the built demo, from a sub-path and on a phone', () => {
  let server;
  before(async () => (server = await serveStatic({ '/some/path/': built })));
  after(() => server.close());

  for (const path of [...pages, 'react/', 'vue/']) {
    it(`shows ${path}`, async () => {
      const { page, problems } = await openPage('webgpu', PHONE);
      try {
        await page.goto(`${server.origin}/some/path/${path}`);
        await settle(page, 1);
        const view = page.locator('scene-view, grid-view').first();
        await view.locator('canvas').filter({ visible: true }).first().waitFor();
        expect(inkOf(await pixelsOf(view))).to.be.above(0.002);
        expect(await page.evaluate(() => document.documentElement.scrollWidth)).to.be.at.most(PHONE.width);
        expect(problems).to.eql([]);
      } finally {
        await page.close();
      }
    });
  }
});
