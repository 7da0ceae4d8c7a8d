/** What each browser's driver lets a test do. See `needs` in ../commands.ts. */
const ABILITIES = {
  chromium: ['DevTools', 'touch', 'touches that scroll', 'keys held over the wheel'],
  firefox: ['touch', 'keys held over the wheel'],
  webkit: [],
};
const BACKEND_ABILITIES = { webgpu: 'WebGPU', webgl: 'a browser without WebGPU' };

/** Lets a test ask where it runs, and drive its own page through Playwright and CDP, or through a driver. */
export function browserCommands() {
  const devTools = new WeakMap();
  return {
    name: 'browser-commands',
    async executeCommand({ command, payload, session }) {
      const { name, type } = session.browser;
      const page = session.browser.getPage(session.id);
      // Held keys, the pointer's place and emulation would outlast the file.
      if (command === 'input' || command === 'cdp') session.browser.retireTab?.();
      switch (command) {
        case 'environment': {
          const [browser, backend] = type === 'driver' ? [name, 'webgl'] : ['chromium', name];
          return {
            browser,
            backend,
            abilities: [...ABILITIES[browser], BACKEND_ABILITIES[backend]],
            knownAbilities: Object.values({ ...ABILITIES, ...BACKEND_ABILITIES }).flat(),
            standalone: Boolean(process.env.STANDALONE),
          };
        }
        case 'input':
          await page[payload.device][payload.action](...payload.args);
          return true;
        case 'touch':
          await page.touch(payload.type, payload.points);
          return true;
        case 'screenshot':
          return (await page.screenshot()).toString('base64');
        case 'cdp':
          if (!devTools.has(page)) devTools.set(page, await page.context().newCDPSession(page));
          return devTools.get(page).send(payload.method, payload.params);
        default:
          return undefined;
      }
    },
  };
}
