import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { writeDeep } from './files.mjs';
import { root } from './run.mjs';

/**
 * A hash of the names and contents of some files, and of all that is in some folders.
 * @param {string[]} paths
 */
function fingerprint(paths) {
  const hash = createHash('sha1');
  /** @param {string} path */
  function add(path) {
    const file = join(root, path);
    if (!existsSync(file)) return;
    if (statSync(file).isFile()) hash.update(`\0${path}\0`).update(readFileSync(file));
    else for (const name of readdirSync(file).sort()) add(`${path}/${name}`);
  }
  paths.forEach(add);
  return hash.digest('hex');
}

/**
 * Runs `make`, unless its inputs and outputs are as it last left them. The outputs count too, so that
 * one that was deleted, edited or replaced by a checkout is made again.
 * @param {string} name The name of the stamp, which is kept in `.stamps/`.
 * @param {{ inputs: string[], outputs: string[] }} paths Files and folders, from the project's root.
 * @param {() => void | Promise<void>} make
 */
export async function makeIfStale(name, { inputs, outputs }, make) {
  const stamp = join(root, '.stamps', name);
  const paths = [...inputs, ...outputs];
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === fingerprint(paths)) return;
  await make();
  writeDeep(stamp, fingerprint(paths));
}
