import puppeteer from 'puppeteer-core';
import { aptInstall, findOnPath } from '../browsers.mjs';
import { startDisplay } from './virtual-display.mjs';

const PREFERENCES = {
  'webgl.force-enabled': true,
  'dom.webgpu.enabled': false,
  'general.smoothScroll': false,
};

/** `FIREFOX_PATH`, or a Firefox on the PATH, or else one that this installs. */
function firefoxPath() {
  const find = () => process.env.FIREFOX_PATH || findOnPath(['firefox-esr', 'firefox']);
  if (!find()) aptInstall(['firefox-esr']);
  const path = find();
  if (!path) throw new Error('Firefox was not found. Install it, or set FIREFOX_PATH.');
  return path;
}

/**
 * @param {import('../driver.mjs').Viewport} viewport
 * @returns {Promise<import('../driver.mjs').Session>}
 */
export async function launchFirefox(viewport) {
  const executablePath = firefoxPath();
  const display = await startDisplay(viewport);
  let browser;
  const close = async () => {
    await browser?.close();
    await display.stop();
  };
  try {
    browser = await puppeteer.launch({
      browser: 'firefox',
      executablePath,
      env: display.env,
      headless: false,
      args: ['--width', String(viewport.width + 200), '--height', String(viewport.height + 200)],
      defaultViewport: viewport,
      networkEnabled: false,
      timeout: 120_000,
      protocolTimeout: 600_000,
      extraPrefsFirefox: PREFERENCES,
    });
    const page = await browser.newPage();
    // Puppeteer's own devices cannot move two fingers at once, so the actions go to its BiDi context.
    const context = page.mainFrame().browsingContext;
    return {
      goto: async (url) => void (await page.goto(url, { timeout: 120_000 })),
      url: async () => page.url(),
      evaluate: (action, ...args) => page.evaluate(action, ...args),
      screenshot: async () => Buffer.from(await page.screenshot({ captureBeyondViewport: false })),
      performActions: (sources) => context.performActions(sources),
      releaseActions: () => context.releaseActions(),
      close,
    };
  } catch (error) {
    await close();
    throw error;
  }
}
