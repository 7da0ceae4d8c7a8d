// Usage: npm run build [-- library | standalone]. Writes dist/.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { buildLibrary } from './build/library.mjs';
import { buildStandalone } from './build/standalone.mjs';
import { root } from './lib/run.mjs';

const only = process.argv[2];
if (only && only !== 'library' && only !== 'standalone')
  throw new Error(`There is no "${only}" to build. There are library and standalone.`);

const dist = join(root, 'dist');
if (!only) rmSync(dist, { recursive: true, force: true });
if (only !== 'standalone') await buildLibrary(dist);
if (only !== 'library') await buildStandalone(join(dist, 'standalone'));
