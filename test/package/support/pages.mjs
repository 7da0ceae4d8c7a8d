import { setTimeout as delay } from 'node:timers/promises';
import { launchChromium } from '../../../scripts/lib/browsers.mjs';

/** What the browser says of its software GPU or of having no WebGPU, and what Lit says under a dev server. */
const BROWSER_NOISE =
  /GL Driver Message \(OpenGL, Performance|No available adapters|Failed to create WebGPU Context Provider|^Lit is in dev mode/;

const PATIENCE_MS = 45_000;

const browsers = new Map();
const problemsOf = new WeakMap();

// Playwright answers this signal by closing its browsers, and would let the run go on.
process.once('SIGTERM', () => process.exit(1));

/** One browser for each backend, for the whole run. */
export const mochaHooks = {
  async afterAll() {
    for (const browser of browsers.values()) await (await browser).close();
  },
};

/** A new page, with a list that fills with its errors and warnings, except those that match `expected`. */
export async function openPage(backend, viewport = { width: 480, height: 640 }, expected = undefined) {
  if (!browsers.has(backend)) browsers.set(backend, launchChromium(backend));
  const page = await (await browsers.get(backend)).newPage({ viewport });
  page.setDefaultTimeout(PATIENCE_MS);
  const problems = [];
  problemsOf.set(page, problems);
  page.on('pageerror', (error) => problems.push(error.stack ?? error.message));
  page.on('console', (message) => {
    const isNoise = BROWSER_NOISE.test(message.text()) || expected?.test(message.text());
    if (['error', 'warning'].includes(message.type()) && !isNoise)
      problems.push(`${message.text()} (${message.location().url})`);
  });
  return { page, problems };
}

async function settleViews(steps) {
  const tags = [...document.querySelectorAll('scene-view, grid-view')];
  await Promise.all(tags.map((tag) => customElements.whenDefined(tag.localName)));
  await new Promise((resolve) => setTimeout(resolve));
  const views = new Set(tags.map((tag) => tag.view ?? tag));
  for (const view of views) view.paused = true;
  for (const view of views) await (steps > 0 ? view.step(0.1, steps) : view.settled());
}

/** Pauses the views of a page, waits for them, and advances them by some steps of 0.1 s. */
export function settle(page, steps = 0) {
  const tooLong = delay(PATIENCE_MS, undefined, { ref: false }).then(() => {
    throw new Error(`The views did not settle.\n${problemsOf.get(page).join('\n')}`);
  });
  return Promise.race([page.evaluate(settleViews, steps), tooLong]);
}

/** What is on the screen in an element's box, as `[red, green, blue]` for each pixel. */
export async function pixelsOf(locator) {
  await locator.evaluate((element) => element.scrollIntoView({ block: 'center' }));
  const png = await locator.page().screenshot({ clip: await locator.boundingBox() });
  const bytes = await locator.page().evaluate(async (base64) => {
    const image = await createImageBitmap(new Blob([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))]));
    const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
    context.drawImage(image, 0, 0);
    const { data } = context.getImageData(0, 0, image.width, image.height);
    return new TextDecoder('latin1').decode(data.map((byte) => byte >> 1));
  }, png.toString('base64'));
  const channel = (index) => bytes.charCodeAt(index) * 2;
  return Array.from({ length: bytes.length / 4 }, (_, i) => [0, 1, 2].map((c) => channel(i * 4 + c)));
}

/** How many pixels are plainly of one hue. */
export function countHue(pixels, hue) {
  const tests = {
    red: ([r, g, b]) => r > g + 60 && r > b + 60,
    green: ([r, g, b]) => g > r + 60 && g > b + 60,
    blue: ([r, g, b]) => b > r + 60 && b > g + 60,
    magenta: ([r, g, b]) => r > g + 60 && b > g + 60,
  };
  return pixels.filter(tests[hue]).length;
}

/** The share of pixels that differ from the commonest colour. */
export function inkOf(pixels) {
  const counts = new Map();
  for (const [r, g, b] of pixels) {
    const key = ((r >> 3) << 10) | ((g >> 3) << 5) | (b >> 3);
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  return 1 - Math.max(...counts.values()) / pixels.length;
}
