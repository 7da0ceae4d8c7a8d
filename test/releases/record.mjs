// Usage: npm run release:record [-- commit]. Stores what a release offers and writes, in fixtures/<commit>/.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { launchChromium } from '../../scripts/lib/browsers.mjs';
import { serveSource } from '../../scripts/lib/dev-server.mjs';
import { writeDeep } from '../../scripts/lib/files.mjs';
import { root } from '../../scripts/lib/run.mjs';
import { meaningOf } from './support/model-meaning.mjs';
import { readSurface } from './support/read-surface.mjs';
import { SAMPLE_MTL, SAMPLE_OBJ } from './support/sample-model.mjs';
import { toSnapshot } from './support/snapshot.mjs';

/** @param {...string} args */
const git = (...args) => execFileSync('git', args, { cwd: root, encoding: 'utf8' }).trim();

/**
 * Each preset's `toJSON()`, which needs real elements.
 * @param {string[]} presets
 * @returns {Promise<Record<string, object>>}
 */
async function readPresets(presets) {
  const server = await serveSource();
  const browser = await launchChromium('webgl');
  try {
    const page = await browser.newPage();
    await page.goto(`${server.origin}/package.json`);
    return await page.evaluate(async (names) => {
      await import('/src/index.ts');
      const jsonOf = (preset) =>
        JSON.stringify(Object.assign(document.createElement('particle-effect'), { preset }));
      return Object.fromEntries(names.map((name) => [name, JSON.parse(jsonOf(name))]));
    }, presets);
  } finally {
    await browser.close();
    await server.close();
  }
}

const commit = git('rev-parse', '--short=7', `${process.argv[2] ?? 'HEAD'}^{commit}`);
const folder = join('test/releases/fixtures', commit);
if (existsSync(join(root, folder))) throw new Error(`${commit} is already recorded in ${folder}.`);
if (git('diff', '--name-only', commit, '--', 'src') || git('status', '--porcelain', '--', 'src'))
  throw new Error(`src/ differs from ${commit}. Commit the changes, or check that commit out.`);

const surface = await readSurface();
const presets = surface['<particle-effect>']
  .find((line) => line.startsWith('keywords preset: '))
  .split(/: | \| /)
  .slice(1)
  .filter((name) => name !== 'none');
const { parseMtl, parseObj, writeMtl, writeObj } = await import('diorama-elements/obj');
const [obj, mtl] = [writeObj(parseObj(SAMPLE_OBJ)), writeMtl(parseMtl(SAMPLE_MTL))];
const style = { ...(await resolveConfig(join(root, 'package.json'))), parser: 'json' };
const files = {
  'surface.json': await format(JSON.stringify(toSnapshot(surface)), style),
  'effects.json': await format(JSON.stringify(await readPresets(presets)), style),
  'model.obj': obj,
  'model.mtl': mtl,
  'model.json': await format(JSON.stringify(meaningOf(parseObj(obj), parseMtl(mtl))), style),
};
for (const [name, content] of Object.entries(files)) writeDeep(join(root, folder, name), content);
console.log(`Recorded ${commit} in ${folder}. Commit that folder.`);
