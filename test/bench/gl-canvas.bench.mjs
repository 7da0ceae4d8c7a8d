// What it costs, in each browser, to copy a WebGL view's picture in place of showing the GL canvas itself.
import { serveSource } from '../../scripts/lib/dev-server.mjs';
import { DRIVEN_BROWSERS, openBrowser } from '../../scripts/lib/driver.mjs';
import { inBrowser } from './harness.mjs';

const SIZE = [780, 560];

async function inDrivenBrowser(name, use) {
  const server = await serveSource({
    cacheDir: 'node_modules/.vite-bench',
    optimizeDeps: { entries: ['test/bench/**/*.page.js'] },
  });
  const browser = await openBrowser(name);
  const run = async (module, exported, args) => (await import(`/test/bench/${module}`))[exported](...args);
  try {
    await use(async (module, exported, ...args) => {
      await browser.goto(`${server.origin}/test/bench/blank.html`);
      return browser.evaluate(run, module, exported, args);
    });
  } finally {
    await browser.close();
    await server.close();
  }
}

export default async function benchmark({ report }) {
  const compare = (name) => async (call) => {
    const shown = await call('gl-canvas.page.js', 'measure', ...SIZE, false);
    const copied = await call('gl-canvas.page.js', 'measure', ...SIZE, true);
    for (const [figure, what] of Object.entries({ cpu: 'main-thread time', frame: 'a whole frame' })) {
      report(`${name}: ${what}, copied to shown`, copied[figure] / shown[figure], {
        detail: `${copied[figure].toFixed(1)} against ${shown[figure].toFixed(1)} ms`,
      });
    }
  };
  await inBrowser('webgl', compare('chromium'));
  for (const name of DRIVEN_BROWSERS) await inDrivenBrowser(name, compare(name));
}
