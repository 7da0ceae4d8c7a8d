/** Lets a test ask which backend it should get, and drive its own page through Playwright and CDP. */
export function browserCommands() {
  const devTools = new WeakMap();
  return {
    name: 'browser-commands',
    async executeCommand({ command, payload, session }) {
      const page = session.browser.getPage(session.id);
      if (command === 'backend') return session.browser.name;
      if (command === 'input') {
        await page[payload.device][payload.action](...payload.args);
        return true;
      }
      if (command !== 'cdp') return undefined;
      if (!devTools.has(page)) devTools.set(page, await page.context().newCDPSession(page));
      return devTools.get(page).send(payload.method, payload.params);
    },
  };
}
