import { playwrightLauncher } from '@web/test-runner-playwright';
import { launchOptions, SMALL_GPU_SCRIPT } from '../../../scripts/lib/browsers.mjs';

/**
 * A launcher for the test runner that opens each file as a new document with no cookies. The files share a tab,
 * whose process keeps the compiled modules, until `retireTab()` asks for a new one after the running file.
 * @param {import('../../../scripts/lib/browsers.mjs').Backend} backend
 * @param {{ smallGpu: boolean }} options
 */
export function chromiumLauncher(backend, { smallGpu }) {
  let context;
  let tab;
  let retired = false;
  const retireTab = () => void (retired = true);

  const launcher = playwrightLauncher({
    launchOptions: launchOptions(backend),
    async createBrowserContext({ browser }) {
      if (context?.browser() === browser) return context;
      context = await browser.newContext({ viewport: { width: 800, height: 600 } });
      if (smallGpu) await context.addInitScript({ path: SMALL_GPU_SCRIPT });
      // The runner calls this after each file that it could leave. The context itself ends with the browser.
      context.close = async () => {
        await context.clearCookies();
        if (!retired) [tab] = context.pages();
      };
      return context;
    },
    async createPage() {
      // A tab that hung or crashed was never handed back, so it is closed here too.
      const kept = tab?.isClosed() ? undefined : tab;
      tab = undefined;
      retired = false;
      for (const page of context.pages()) if (page !== kept) await page.close();
      return kept ?? context.newPage();
    },
  });
  return Object.assign(launcher, { name: backend, retireTab });
}
