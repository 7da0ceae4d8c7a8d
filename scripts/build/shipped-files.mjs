import { readFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { root } from '../lib/run.mjs';

const FILE_URL = /new URL\(\s*'(\.[^']+)',\s*import\.meta\.url,?\s*\)/g;
const WORKER = /new Worker\(\s*(?=new URL\(\s*'\.)/g;
const START_WORKER = join(root, 'scripts/build/runtime/start-worker.js');

/**
 * Ships what our modules name with `new URL('./…', import.meta.url)`: vendored files as they are,
 * and each worker as a bundle of its own.
 * @param {(entry: string) => Promise<string>} bundleWorker Gives the file name of a worker's bundle.
 * @param {Map<string, Uint8Array>} vendored Collects the files, by their path in the source.
 * @returns {import('rolldown').Plugin}
 */
export function shippedFiles(bundleWorker, vendored) {
  /** @param {string} path */
  async function ship(path) {
    if (basename(dirname(path)) !== 'vendor') return bundleWorker(path.replace(/\.js$/, '.ts'));
    vendored.set(path, readFileSync(path));
    return basename(path);
  }

  return {
    name: 'shipped-files',
    transform: {
      filter: { id: /\.ts$/, code: 'import.meta.url' },
      async handler(source, id) {
        let code = source.replace(WORKER, '__startWorker(');
        if (code !== source)
          code += `\nimport { startWorker as __startWorker } from ${JSON.stringify(START_WORKER)};`;
        for (const [expression, path] of source.matchAll(FILE_URL)) {
          const name = await ship(resolve(dirname(id), path));
          code = code.replace(expression, `new URL('./${name}', import.meta.url)`);
        }
        return { code, map: null };
      },
    },
  };
}
