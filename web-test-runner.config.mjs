import { defaultReporter } from '@web/test-runner';
import { BACKENDS } from './scripts/lib/browsers.mjs';
import { freePort } from './scripts/lib/free-port.mjs';
import { browserCommands } from './test/support/server/browser-commands.mjs';
import { chromiumLauncher } from './test/support/server/chromium-launcher.mjs';
import { driverLauncher } from './test/support/server/driver-launcher.mjs';
import { fileServer } from './test/support/server/file-server.mjs';
import { totalsReporter } from './test/support/server/totals-reporter.mjs';
import { viteTransform } from './test/support/server/vite-transform.mjs';

const { GPU, GREP, TEST_BROWSER } = process.env;
if (GPU && (GPU !== 'small' || TEST_BROWSER))
  throw new Error('GPU can only be "small", and only in Chromium.');

export default {
  files: 'test/**/*.test.ts',
  hostname: '127.0.0.1',
  // Two runs that start together would both find the usual port free.
  port: await freePort(),
  browsers: TEST_BROWSER
    ? [driverLauncher(TEST_BROWSER)]
    : BACKENDS.map((backend) => chromiumLauncher(backend, { smallGpu: Boolean(GPU) })),
  // Real input needs the only page of its browser. One browser alone leaves a third of two cores idle.
  concurrency: 1,
  concurrentBrowsers: 2,
  testsStartTimeout: 120_000,
  browserStartTimeout: 120_000,
  testsFinishTimeout: 600_000,
  testFramework: { config: { timeout: 60_000, grep: GREP } },
  plugins: [fileServer(), viteTransform(), browserCommands()],
  reporters: [defaultReporter({ reportTestProgress: false }), totalsReporter()],
};
