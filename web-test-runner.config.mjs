import { defaultReporter } from '@web/test-runner';
import { playwrightLauncher } from '@web/test-runner-playwright';
import { BACKENDS, launchOptions, SMALL_GPU_SCRIPT } from './scripts/lib/browsers.mjs';
import { browserCommands } from './test/support/server/browser-commands.mjs';
import { driverLauncher } from './test/support/server/driver-launcher.mjs';
import { fileServer } from './test/support/server/file-server.mjs';
import { totalsReporter } from './test/support/server/totals-reporter.mjs';
import { viteTransform } from './test/support/server/vite-transform.mjs';

const { GPU, GREP, TEST_BROWSER } = process.env;
if (GPU && (GPU !== 'small' || TEST_BROWSER))
  throw new Error('GPU can only be "small", and only in Chromium.');

/** @param {import('./scripts/lib/browsers.mjs').Backend} backend */
function chromiumLauncher(backend) {
  let context;
  const launcher = playwrightLauncher({
    launchOptions: launchOptions(backend),
    // The files share one context for its cache of modules. Each still gets a new page and no cookies.
    async createBrowserContext({ browser }) {
      if (context?.browser() === browser) return context;
      context = await browser.newContext({ viewport: { width: 800, height: 600 } });
      if (GPU) await context.addInitScript({ path: SMALL_GPU_SCRIPT });
      // The runner calls this after each file. The context itself ends with the browser.
      context.close = async () => {
        for (const page of context.pages()) await page.close();
        await context.clearCookies();
      };
      return context;
    },
  });
  return Object.assign(launcher, { name: backend });
}

export default {
  files: 'test/**/*.test.ts',
  hostname: '127.0.0.1',
  browsers: TEST_BROWSER ? [driverLauncher(TEST_BROWSER)] : BACKENDS.map(chromiumLauncher),
  // Software rendering uses every core, and real input needs the only page in front.
  concurrency: 1,
  concurrentBrowsers: 1,
  testsStartTimeout: 120_000,
  browserStartTimeout: 120_000,
  testsFinishTimeout: 600_000,
  testFramework: { config: { timeout: 60_000, grep: GREP } },
  plugins: [fileServer(), viteTransform(), browserCommands()],
  reporters: [defaultReporter({ reportTestProgress: false }), totalsReporter()],
};
