import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { BACKENDS, launchChromium } from '../../scripts/lib/browsers.mjs';
import { serveSource } from '../../scripts/lib/dev-server.mjs';
import { openBrowser } from '../../scripts/lib/driver.mjs';

/** A Vite plugin that serves a folder as /models/, with its files as they are. */
const modelsPlugin = (folder) => ({
  name: 'models',
  configureServer({ middlewares }) {
    middlewares.use('/models', async (request, response) => {
      try {
        const path = decodeURIComponent(new URL(request.url, 'file:').pathname);
        if (path.split(/[\\/]/).includes('..')) throw new Error('The path leaves the folder.');
        response.end(await readFile(join(folder, path)));
      } catch {
        response.writeHead(404).end();
      }
    });
  },
});

/** Chromium also prints the GPU's errors, which the page's own console never hears of. */
async function openChromium(backend, gpuErrors) {
  const browser = await launchChromium(backend);
  const page = await browser.newPage();
  page.on('console', (message) => /GL_|Invalid/.test(message.text()) && gpuErrors.push(message.text()));
  return {
    goto: (url) => page.goto(url),
    evaluate: (action, argument) => page.evaluate(action, argument),
    close: () => browser.close(),
  };
}

/**
 * Opens a blank page for each backend of a browser, one after the other.
 * @param {{ folder: string, browser?: 'firefox' | 'webkit', smallGpu: boolean }} options
 */
export async function* eachPage({ folder, browser, smallGpu }) {
  const server = await serveSource({ plugins: [modelsPlugin(folder)] });
  try {
    for (const backend of browser ? ['webgl'] : BACKENDS) {
      const gpuErrors = [];
      const page = await (browser ? openBrowser(browser) : openChromium(backend, gpuErrors));
      try {
        await page.goto(`${server.origin}/test/bench/blank.html`);
        if (smallGpu) await page.evaluate(async () => void (await import('/test/support/small-gpu.js')));
        const name = (browser ?? backend) + (smallGpu ? '-small' : '');
        yield { name, backend, page, gpuErrors };
      } finally {
        await page.close();
      }
    }
  } finally {
    await server.close();
  }
}
