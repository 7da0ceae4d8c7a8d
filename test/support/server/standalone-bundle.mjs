import { readFileSync } from 'node:fs';
import { dirname, extname, join, resolve } from 'node:path';
import { buildStandalone } from '../../../scripts/build/standalone.mjs';
import { root } from '../../../scripts/lib/run.mjs';
import { findTags } from '../../../scripts/lib/tags.mjs';
import { temporaryFolder } from '../../package/support/commands.mjs';

const FOLDER = '/standalone/';
const PACKAGES = {
  'diorama-elements': 'diorama.js',
  three: 'three.js',
  'three/webgpu': 'three.js',
  'three/tsl': 'tsl.js',
};

/**
 * A Vite plugin that gives the tests the standalone bundle where they import a tag, the kit's exports or
 * three.js. The bundle's files are served as they are built.
 */
export function standaloneBundle() {
  const tagFiles = findTags().map(({ path }) => join(root, path));
  const isPublic = (file) => tagFiles.includes(file) || /src[\\/](index|\w+[\\/]exports)\.ts$/.test(file);
  return {
    name: 'standalone-bundle',
    enforce: 'pre',
    config: () => ({ server: { preTransformRequests: false } }),
    async configureServer({ middlewares }) {
      const built = temporaryFolder('standalone');
      await buildStandalone(built);
      middlewares.use(FOLDER, ({ url }, response) => {
        const file = join(built, url.split('?')[0]);
        const type = extname(file) === '.js' ? 'text/javascript' : 'application/wasm';
        response.writeHead(200, { 'content-type': type }).end(readFileSync(file));
      });
    },
    resolveId(id, importer, { scan }) {
      if (scan || !importer) return null;
      if (Object.hasOwn(PACKAGES, id)) return FOLDER + PACKAGES[id];
      return isPublic(resolve(dirname(importer), id).replace(/\.js$/, '.ts')) ? `${FOLDER}diorama.js` : null;
    },
  };
}
