// Usage: npm run gallery [-- name…]. Takes the gallery's thumbnails, and the README's picture, which is named hero.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { BACKENDS, launchChromium } from './lib/browsers.mjs';
import { serveSource } from './lib/dev-server.mjs';
import { root } from './lib/run.mjs';
import { settleViews } from './lib/settle-views.mjs';

/** @typedef {{ name: string, address: string, path: string, scale: number }} Picture */

/** @type {Record<string, number>} Steps of 1/30 s before the picture. */
const STEPS = {
  hero: 100,
  playground: 100,
  boids: 90,
  game: 240,
  particles: 100,
  picture: 0,
  configurator: 0,
  'product-story': 0,
  'board-game': 0,
};
/** @type {Record<string, string>} What to click first, on pages that wait for the user. */
const CLICKS = { 'dice-job': '#throw', game: 'text="Play"' };
/** @type {Record<string, string>} Styles that give a view the size of the other thumbnails. */
const STYLES = {
  picture: 'main { display: block !important } scene-view { max-height: none !important }',
  configurator:
    'main { display: block !important } scene-view { aspect-ratio: 16 / 9 !important } #whole { display: none }',
  'product-story':
    'main { display: block !important } :root { color-scheme: dark !important } scene-view { height: auto !important; aspect-ratio: 16 / 9 !important; animation: story 1s -0.8s paused !important }',
  'board-game': 'main { display: block !important } scene-view { aspect-ratio: 16 / 9 !important }',
};
/** A software GPU is slow to draw the larger scenes. */
const TIMEOUT_MS = 120_000;

const gallery = readFileSync(join(root, 'demo/index.html'), 'utf8');
const links = [...gallery.matchAll(/href="([^"]+)"\s*>\s*<img src="(gallery\/([^"]+)\.jpg)"/g)];
/** @type {Picture[]} */
const pictures = [
  // The gallery opens with the README's own example.
  { name: 'hero', address: 'index.html', path: 'docs/hero.jpg', scale: 1.25 },
  ...links.map(([, address, path, name]) => ({ name, address, path: `demo/${path}`, scale: 0.6 })),
];

const names = pictures.map(({ name }) => name);
const wanted = process.argv.length > 2 ? process.argv.slice(2) : names;
const unknown = wanted.filter((name) => !names.includes(name));
if (unknown.length > 0) {
  console.error(`There is no picture named ${unknown.join(' or ')}. The names are ${names.join(', ')}.`);
  process.exit(1);
}

/**
 * @param {import('playwright-core').Browser} browser
 * @param {string} origin
 * @param {Picture} picture
 */
async function take(browser, origin, { name, address, path, scale }) {
  const page = await browser.newPage({ viewport: { width: 1000, height: 900 }, deviceScaleFactor: scale });
  page.setDefaultTimeout(TIMEOUT_MS);
  page.on('pageerror', (error) => {
    console.error(name, error);
    process.exitCode = 1;
  });
  await page.goto(`${origin}/${address}`);
  await page.addStyleTag({
    content: `scene-view, :has(> scene-view) { border-radius: 0 !important } ${STYLES[name] ?? ''}`,
  });
  const view = page.locator('scene-view').first();
  await view.waitFor();
  if (name in CLICKS) {
    await page.click(CLICKS[name]);
    await page.waitForTimeout(5000);
  }
  await page.evaluate(settleViews, STEPS[name] ?? 30);
  const { length } = await view.screenshot({ path: join(root, path), quality: 88 });
  console.log(`${path}: ${Math.round(length / 1000)} kB`);
  await page.close();
}

const server = await serveSource({
  configFile: join(root, 'vite.config.mjs'),
  root: join(root, 'demo'),
  cacheDir: join(root, 'node_modules/.vite-pictures'),
});
const browser = await launchChromium(BACKENDS[0]);
try {
  for (const picture of pictures)
    if (wanted.includes(picture.name)) await take(browser, server.origin, picture);
} finally {
  await browser.close();
  await server.close();
}
