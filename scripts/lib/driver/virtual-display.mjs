import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { aptInstall, findOnPath } from '../browsers.mjs';
import { startChild } from './child-process.mjs';

const PACKAGES = ['xvfb', 'libgl1-mesa-dri', 'libegl1', 'libgles2', 'fonts-dejavu-core'];

/**
 * Finds a file among the system's libraries, whose folder depends on the distribution and the processor.
 * @param {string} path
 * @returns {string | undefined}
 */
export function findLibrary(path) {
  const perProcessor = readdirSync('/usr/lib').filter((name) => name.includes('-linux-'));
  return [...perProcessor, '.', '../lib64', '../libexec']
    .map((folder) => join('/usr/lib', folder, path))
    .find(existsSync);
}

/**
 * Starts an X server of our own, since neither browser has WebGL on Linux without a display. Mesa draws in
 * software there, and no other window can take the focus.
 * @param {import('../driver.mjs').Viewport} viewport
 * @returns {Promise<{env: NodeJS.ProcessEnv, stop: () => Promise<void>}>}
 */
export async function startDisplay({ width, height }) {
  if (process.platform !== 'linux') return { env: process.env, stop: async () => {} };
  const libraries = ['libEGL.so.1', 'libGLESv2.so.2', 'dri/swrast_dri.so'];
  if (!findOnPath(['Xvfb']) || !libraries.every(findLibrary)) aptInstall(PACKAGES);
  if (!findOnPath(['Xvfb'])) throw new Error(`Xvfb was not found. Install ${PACKAGES.join(', ')}.`);

  // The margin is for the browser's toolbars. Xvfb writes the display's number once it is ready.
  const screen = `${width + 400}x${height + 400}x24`;
  const { child, failure, stop } = startChild(
    'Xvfb',
    ['-displayfd', '1', '-screen', '0', screen, '-nolisten', 'tcp', '-noreset'],
    { stdio: ['ignore', 'pipe', 'ignore'] },
  );
  const [number] = await Promise.race([once(child.stdout, 'data'), failure()]);
  const env = {
    ...process.env,
    DISPLAY: `:${Number(number)}`,
    GDK_BACKEND: 'x11',
    MOZ_ENABLE_WAYLAND: '0',
    // Otherwise GTK starts a message bus and an accessibility service, which outlive the browser.
    DBUS_SESSION_BUS_ADDRESS: 'disabled:',
    NO_AT_BRIDGE: '1',
    GSETTINGS_BACKEND: 'memory',
  };
  return { env, stop };
}
