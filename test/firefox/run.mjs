// A smoke test of every tag in Firefox ESR, on WebGL. Usage: npm run test:firefox [-- screenshot.png]
import { fileURLToPath } from 'node:url';
import puppeteer from 'puppeteer-core';
import { aptInstall, findOnPath } from '../../scripts/lib/browsers.mjs';
import { serveSource } from '../../scripts/lib/dev-server.mjs';
import { run } from '../../scripts/lib/run.mjs';

const findFirefox = () => process.env.FIREFOX_PATH || findOnPath(['firefox-esr', 'firefox']);
// Headless Firefox has no WebGL on Linux, so it gets a virtual display and Mesa's software driver.
const needsDisplay = process.platform === 'linux' && !process.env.DISPLAY;

if (!findFirefox() || needsDisplay)
  aptInstall(['firefox-esr', 'xvfb', 'xauth', 'libgl1-mesa-dri', 'libegl1']);
if (!findFirefox()) throw new Error('Firefox was not found. Install it, or set FIREFOX_PATH.');
if (needsDisplay) {
  run('xvfb-run', ['-a', process.execPath, fileURLToPath(import.meta.url), ...process.argv.slice(2)]);
  process.exit(0);
}

const server = await serveSource();
const browser = await puppeteer.launch({
  browser: 'firefox',
  executablePath: findFirefox(),
  headless: false,
  protocolTimeout: 600_000,
  extraPrefsFirefox: { 'webgl.force-enabled': true, 'dom.webgpu.enabled': false },
});
try {
  const page = await browser.newPage();
  const logged = [];
  page.on('pageerror', (error) => logged.push(error.message));
  page.on('console', (message) => ['warn', 'error'].includes(message.type()) && logged.push(message.text()));
  await page.goto(`${server.origin}/test/firefox/page.html`);
  const results = await page.evaluate(async () =>
    (await import('/test/faults/smoke-page.js')).smoke('/demo/assets', 'webgl'),
  );
  if (process.argv[2]) await page.screenshot({ path: process.argv[2], fullPage: true });
  const entries = Object.entries({ ...results, console: logged });
  for (const [kind, problems] of entries) console.log(problems.length ? 'FAIL' : 'ok  ', kind, ...problems);
  const failed = entries.filter(([, problems]) => problems.length > 0).length;
  console.log(`firefox: ${entries.length - failed} passed, ${failed} failed`);
  process.exitCode = failed > 0 ? 1 : 0;
} finally {
  await browser.close();
  await server.close();
}
