import { defaultReporter } from '@web/test-runner';
import { playwrightLauncher } from '@web/test-runner-playwright';
import { BACKENDS, launchOptions } from './scripts/lib/browsers.mjs';
import { browserCommands } from './test/support/server/browser-commands.mjs';
import { fileServer } from './test/support/server/file-server.mjs';
import { totalsReporter } from './test/support/server/totals-reporter.mjs';
import { viteTransform } from './test/support/server/vite-transform.mjs';

export default {
  files: 'test/**/*.test.ts',
  hostname: '127.0.0.1',
  browsers: BACKENDS.map((backend) => {
    const launcher = playwrightLauncher({
      launchOptions: launchOptions(backend),
      createBrowserContext: ({ browser }) => browser.newContext({ viewport: { width: 800, height: 600 } }),
    });
    return Object.assign(launcher, { name: backend });
  }),
  // Software rendering uses every core, and real input needs the only page in front.
  concurrency: 1,
  concurrentBrowsers: 1,
  testsStartTimeout: 120_000,
  browserStartTimeout: 120_000,
  testsFinishTimeout: 600_000,
  testFramework: { config: { timeout: 60_000, grep: process.env.GREP } },
  plugins: [fileServer(), viteTransform(), browserCommands()],
  reporters: [defaultReporter({ reportTestProgress: false }), totalsReporter()],
};
