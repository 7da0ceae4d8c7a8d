// Usage: node scripts/assets/pictures.mjs [name…]. Takes the gallery's thumbnails and the README's picture.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { launchChromium } from '../lib/browsers.mjs';
import { serveSource } from '../lib/dev-server.mjs';
import { root } from '../lib/run.mjs';
import { settleViews } from '../lib/settle-views.mjs';

/** Steps of 1/30 s before the picture. */
const STEPS = { hero: 100, playground: 100, boids: 90, game: 240, particles: 100 };
const CLICKS = { 'dice-job': '#throw', game: 'text="Play"' };

const gallery = readFileSync(join(root, 'demo/index.html'), 'utf8');
const links = [...gallery.matchAll(/href="([^"]+)"\s*>\s*<img src="(gallery\/([^"]+)\.jpg)"/g)];
const pictures = [
  { name: 'hero', page: 'index.html', path: 'docs/hero.jpg', scale: 1.25 },
  ...links.map(([, page, path, name]) => ({ name, page, path: `demo/${path}`, scale: 0.6 })),
].filter(({ name }) => process.argv.length === 2 || process.argv.includes(name));

const server = await serveSource({
  configFile: join(root, 'vite.config.mjs'),
  root: join(root, 'demo'),
  cacheDir: join(root, 'node_modules/.vite-pictures'),
});
const browser = await launchChromium('webgpu');
for (const { name, page: address, path, scale } of pictures) {
  const page = await browser.newPage({ viewport: { width: 1000, height: 900 }, deviceScaleFactor: scale });
  page.on('pageerror', (error) => console.error(name, error));
  await page.goto(`${server.origin}/${address}`);
  await page.addStyleTag({ content: 'scene-view { border-radius: 0 !important }' });
  const view = page.locator('scene-view').first();
  await view.waitFor();
  if (name in CLICKS) {
    await page.click(CLICKS[name]);
    await page.waitForTimeout(5000);
  }
  await page.evaluate(settleViews, STEPS[name] ?? 30);
  await view.screenshot({ path: join(root, path), quality: 88 });
  await page.close();
}
await browser.close();
await server.close();
