import { launchFirefox } from './driver/firefox.mjs';
import { inputDevices } from './driver/input-devices.mjs';
import { launchWebKit } from './driver/webkit.mjs';

/**
 * @typedef {object} Viewport
 * @property {number} width
 * @property {number} height
 */

/**
 * What each browser's own protocol provides.
 * @typedef {object} Session
 * @property {(url: string) => Promise<void>} goto Resolves when the page has loaded.
 * @property {() => Promise<string>} url
 * @property {(action: Function, ...args: unknown[]) => Promise<any>} evaluate Runs a function, which may be
 *   async, in the page. Its arguments and its result must survive JSON.
 * @property {() => Promise<Buffer>} screenshot A PNG of the viewport.
 * @property {(sources: object[]) => Promise<void>} performActions Takes W3C WebDriver input sources.
 * @property {() => Promise<void>} releaseActions Lets go of every key and button.
 * @property {() => Promise<void>} close
 */

/** @typedef {Session & ReturnType<typeof inputDevices>} Driver */

const LAUNCHERS = { firefox: launchFirefox, webkit: launchWebKit };

/** The browsers that `openBrowser` knows. Both draw with WebGL. */
export const DRIVEN_BROWSERS = Object.keys(LAUNCHERS);

/**
 * Opens one page in Firefox ESR or WebKitGTK, and installs the browser first if it is missing.
 * @param {keyof typeof LAUNCHERS} name
 * @param {Viewport} [viewport]
 * @returns {Promise<Driver>}
 */
export async function openBrowser(name, viewport = { width: 800, height: 600 }) {
  if (!Object.hasOwn(LAUNCHERS, name))
    throw new Error(`There is no driver for "${name}". Choose ${DRIVEN_BROWSERS.join(' or ')}.`);
  const session = await LAUNCHERS[name](viewport);
  return { ...session, ...inputDevices(session.performActions) };
}
