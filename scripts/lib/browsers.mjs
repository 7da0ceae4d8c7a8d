import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { root, run } from './run.mjs';

/** @typedef {'webgpu' | 'webgl'} Backend */

/** @type {Backend[]} The `BACKEND` variable narrows a run to one. */
export const BACKENDS = process.env.BACKEND
  ? [/** @type {Backend} */ (process.env.BACKEND)]
  : ['webgpu', 'webgl'];

/** An init script that leaves a page's GPU only the limits that every device has. */
export const SMALL_GPU_SCRIPT = join(root, 'test/support/small-gpu.js');

/** WebGPU needs all of these to draw without a GPU. With none of them there is no adapter. */
const FLAGS = {
  webgpu: [
    '--enable-unsafe-webgpu',
    '--enable-features=Vulkan',
    '--use-vulkan=swiftshader',
    '--use-webgpu-adapter=swiftshader',
    '--use-angle=swiftshader',
    '--enable-unsafe-swiftshader',
  ],
  webgl: ['--use-angle=swiftshader', '--enable-unsafe-swiftshader'],
};

/** Chromium heeds only the last `--disable-features`, so ours replaces Playwright's. */
const FEATURES_OFF = [
  // Each window would load these parts of the toolbar as pages, which takes a second of CPU time.
  'InitialWebUI',
  'PreloadTopChromeWebUI',
  'WebUIOmniboxAimPopup',
  'WebUIOmniboxFullPopup',
  'WebUIOmniboxPopup',
  // Playwright turns these off, since they hold back input, change requests or make their own.
  'AimEnabled',
  'AvoidCorsURLLoaderRestartOnRedirect',
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'HttpsFirstBalancedModeAutoEnable',
  'HttpsUpgrades',
  'LensOverlay',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PaintHolding',
  'PreconnectToSearch',
  'SuppressFullscreenFromUnfocusedView',
  'ThirdPartyStoragePartitioning',
];

/**
 * @param {string[]} names
 * @returns {string | undefined}
 */
export function findOnPath(names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/**
 * Installs Debian packages. Returns false where that is not ours to do.
 * @param {string[]} packages
 */
export function aptInstall(packages) {
  if (process.getuid?.() !== 0 || !findOnPath(['apt-get'])) return false;
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  run('apt-get', ['update', '-qq'], { env });
  run('apt-get', ['install', '-y', '-qq', ...packages], { env });
  return true;
}

/** `CHROME_PATH`, or a Chromium on the PATH, or else one that this installs. */
export function chromiumPath() {
  const names = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
  const found = process.env.CHROME_PATH || findOnPath(names);
  if (found) return found;
  if (aptInstall(['chromium', 'fonts-dejavu-core'])) return /** @type {string} */ (findOnPath(names));
  if (!existsSync(chromium.executablePath())) run('npx', ['playwright-core', 'install', 'chromium']);
  return chromium.executablePath();
}

/**
 * @param {Backend} backend
 * @param {string[]} [moreFlags]
 */
export function launchOptions(backend, moreFlags = []) {
  const featuresOff = backend === 'webgl' ? [...FEATURES_OFF, 'WebGPUService'] : FEATURES_OFF;
  const args = [
    ...FLAGS[backend],
    `--disable-features=${featuresOff.join(',')}`,
    // Tests lose the GPU on purpose, which Chromium would otherwise answer by blocking the page from it.
    '--disable-domain-blocking-for-3d-apis',
    '--disable-quic',
    ...moreFlags,
  ];
  return { executablePath: chromiumPath(), args };
}

/**
 * A headless Chromium in which `backend="auto"` gives this backend.
 * @param {Backend} backend
 * @param {string[]} [moreFlags]
 */
export function launchChromium(backend, moreFlags) {
  return chromium.launch(launchOptions(backend, moreFlags));
}
