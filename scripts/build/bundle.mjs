import { join } from 'node:path';
import { rolldown } from 'rolldown';
import { oldestVersions } from '../browser-support/compatibility.mjs';
import { readJson } from '../lib/files.mjs';
import { root } from '../lib/run.mjs';
import { shadersWithClasses } from './three-shaders.mjs';
import { threeFromSource } from './three-source.mjs';

const BROWSERS = oldestVersions(readJson(join(root, 'package.json')).browserslist);
const TARGET = Object.entries(BROWSERS).map(([browser, version]) => browser + version);

/** @type {import('rolldown').OutputOptions} */
const OUTPUT = {
  format: 'es',
  // The minifier would otherwise be free to write newer syntax.
  minify: { compress: { target: TARGET }, mangle: true, codegen: true },
  comments: false,
  entryFileNames: '[name]-[hash].js',
  chunkFileNames: '[name]-[hash].js',
};

/**
 * Bundles and minifies source files, with all that they import, for the supported browsers.
 * @param {import('rolldown').InputOption} input
 * @param {import('rolldown').OutputOptions} [options]
 * @param {import('rolldown').Plugin[]} [plugins]
 * @returns {Promise<import('rolldown').OutputChunk[]>} The first is the first entry's.
 */
export async function bundle(input, options, plugins = []) {
  const build = await rolldown({
    input,
    cwd: root,
    platform: 'browser',
    tsconfig: join(root, 'tsconfig.json'),
    // No chunk then imports an entry, so a page may rename one or add `?v=2` without running it twice.
    preserveEntrySignatures: 'strict',
    transform: { target: TARGET },
    checks: { pluginTimings: false, ineffectiveDynamicImport: false },
    plugins: [shadersWithClasses(), threeFromSource(), ...plugins],
    onLog: (level, log, report) => report(log.code === 'UNRESOLVED_IMPORT' ? 'error' : level, log),
  });
  const { output } = await build.generate({ ...OUTPUT, ...options });
  await build.close();
  return output;
}
