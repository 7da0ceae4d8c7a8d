import { appendFileSync, cpSync, rmSync } from 'node:fs';
import { join, relative } from 'node:path';
import { writeDeep } from '../lib/files.mjs';
import { root, run } from '../lib/run.mjs';
import { findTags } from '../lib/tags.mjs';
import { VENDORED } from '../lib/vendored.mjs';
import { embedFiles } from './embed-files.mjs';
import { NOTICES, noticesFor } from './notices.mjs';

/**
 * The package for bundlers: one ES module and one declaration file for each source file.
 * @param {string} dist
 */
export async function buildLibrary(dist) {
  // `npm run typecheck` does the checking.
  run(process.execPath, ['node_modules/typescript/bin/tsc', '--noCheck', '--outDir', dist]);
  // The base classes' types name these tags. The source cannot import them, since they are built on it.
  appendFileSync(
    join(dist, 'base.d.ts'),
    "import './view/scene-view.js';\nimport './model/scene-node.js';\n",
  );
  // Only the standalone bundle can list the files that auto.js loads.
  rmSync(join(dist, 'auto'), { recursive: true });

  for (const folder of [...Object.keys(VENDORED), 'src/integrations/editors'])
    cpSync(join(root, folder), join(dist, relative('src', folder)), { recursive: true });

  writeDeep(join(dist, NOTICES), noticesFor(await embedFiles(dist)));

  for (const { name, folder, className } of findTags()) {
    const entry = `export { ${className} } from '../${folder}/${name}.js';\n`;
    for (const extension of ['js', 'd.ts']) writeDeep(join(dist, 'tags', `${name}.${extension}`), entry);
  }
}
