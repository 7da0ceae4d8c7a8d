import { launchChromium } from '../../scripts/lib/browsers.mjs';
import { serveSource } from '../../scripts/lib/dev-server.mjs';
import { root } from '../../scripts/lib/run.mjs';

export { BACKENDS } from '../../scripts/lib/browsers.mjs';

/** Cross-origin isolation gives `performance.now()` its fine resolution. */
const headers = {
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-embedder-policy': 'require-corp',
};

/**
 * Gives `use` a function `call(module, name, ...args)`, which opens a fresh page on this backend,
 * imports a module of test/bench/ there, and returns what its exported function returns.
 * The page can also read `folders`, under /@fs.
 */
export async function inBrowser(backend, use, folders = []) {
  const server = await serveSource({
    cacheDir: 'node_modules/.vite-bench',
    server: { headers, fs: { allow: [root, ...folders] } },
    optimizeDeps: { entries: ['test/bench/**/*.page.js'] },
  });
  const browser = await launchChromium(backend, ['--enable-precise-memory-info', '--js-flags=--expose-gc']);
  const call = async (module, name, ...args) => {
    const page = await browser.newPage({ viewport: { width: 800, height: 600 } });
    page.on('pageerror', (error) => console.error(error));
    try {
      await page.goto(`${server.origin}/test/bench/blank.html`);
      const run = async ([module, name, args]) => (await import(`/test/bench/${module}`))[name](...args);
      return await page.evaluate(run, [module, name, args]);
    } finally {
      await page.close();
    }
  };
  try {
    return await use(call, { browser, origin: server.origin });
  } finally {
    await browser.close();
    await server.close();
  }
}
