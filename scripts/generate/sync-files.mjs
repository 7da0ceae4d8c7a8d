import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { writeDeep } from '../lib/files.mjs';
import { root } from '../lib/run.mjs';

/**
 * The paths at which the disk differs from some generated files.
 * @param {Map<string, string>} files The content of each path.
 * @param {string[]} folders All that is in these is generated, so any other file is left from a removed tag.
 */
export function findDifferences(files, folders) {
  const exists = (/** @type {string} */ path) => existsSync(join(root, path));
  const read = (/** @type {string} */ path) => readFileSync(join(root, path), 'utf8').replaceAll('\r', '');
  return {
    stale: [...files.keys()].filter((path) => !exists(path) || read(path) !== files.get(path)),
    leftOver: folders
      .filter(exists)
      .flatMap((folder) => readdirSync(join(root, folder)).map((name) => `${folder}/${name}`))
      .filter((path) => !files.has(path)),
  };
}

/**
 * Removes those differences. A file that is current is not touched, so that no dev server reloads for it.
 * @param {Map<string, string>} files
 * @param {string[]} folders
 */
export function syncFiles(files, folders) {
  const { stale, leftOver } = findDifferences(files, folders);
  for (const path of stale) writeDeep(join(root, path), files.get(path));
  for (const path of leftOver) rmSync(join(root, path), { recursive: true });
}
