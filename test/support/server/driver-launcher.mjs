import { openBrowser } from '../../../scripts/lib/driver.mjs';

/**
 * A launcher for the test runner that opens each file in the one page of Firefox or WebKit.
 * @param {'firefox' | 'webkit'} name
 */
export function driverLauncher(name) {
  let driver;
  let activeSession;
  return {
    name,
    type: 'driver',
    async initialize() {
      driver = await openBrowser(name);
    },
    async startSession(sessionId, url) {
      activeSession = sessionId;
      await driver.goto(url);
    },
    async stopSession() {
      // A test that failed may have left a key or a button down.
      await driver.releaseActions();
      await driver.goto('about:blank');
      activeSession = undefined;
      return {};
    },
    startDebugSession: () => Promise.reject(new Error(`There is no debugging in ${name}.`)),
    isActive: (sessionId) => sessionId === activeSession,
    getBrowserUrl: () => driver.url(),
    getPage: () => driver,
    stop: async () => driver?.close(),
  };
}
