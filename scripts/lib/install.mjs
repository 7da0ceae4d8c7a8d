import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from './run.mjs';

/**
 * Runs `npm ci` in a folder, unless all that its lockfile names is there.
 * @param {string} folder
 */
export function installIfMissing(folder) {
  const read = (/** @type {string} */ file) => JSON.parse(readFileSync(join(folder, file), 'utf8'));
  const missing = Object.entries(read('package-lock.json').packages).some(([path, wanted]) => {
    if (!path || wanted.optional || wanted.link) return false;
    const manifest = join(path, 'package.json');
    return !existsSync(join(folder, manifest)) || read(manifest).version !== wanted.version;
  });
  if (missing)
    run('npm', ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund'], { cwd: folder });
}
