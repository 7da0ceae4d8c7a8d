import { basename } from 'node:path';
import { createServer, mergeConfig } from 'vite';
import { root } from '../../../scripts/lib/run.mjs';
import { sourceConfig } from '../../../scripts/lib/vite-base.mjs';
import { standaloneBundle } from './standalone-bundle.mjs';

const OURS = /^\/(standalone|src|test|demo|scripts|@vite|@fs|@id|node_modules\/(?!@web\/))/;

/** Vite's own client would open a socket to a server that is not there. */
const CLIENT = 'export const injectQuery = (url) => url;';

/** Runs at the same time need a cache each, or one replaces the files that another is serving. */
const RUN = `${process.env.TEST_BROWSER ?? 'chromium'}${process.env.STANDALONE ? '-standalone' : ''}`;

const MODULES = /^\/(src|test)\/.*\.ts$/;

/**
 * Vite has the browser ask again for each of some 300 modules on each page. They do not change during a run,
 * and each run has a new browser profile.
 */
function letBrowserKeep(response) {
  const setHeader = response.setHeader.bind(response);
  response.setHeader = (name, value) =>
    setHeader(name, /^cache-control$/i.test(name) ? 'max-age=3600' : value);
}

/** Has Vite compile the modules, so that tests run what the demo and the build run. */
export function viteTransform() {
  let vite;
  return {
    name: 'vite-transform',
    async serverStart({ app }) {
      const config = {
        root,
        configFile: false,
        logLevel: 'warn',
        appType: 'custom',
        plugins: process.env.STANDALONE ? [standaloneBundle()] : [],
        cacheDir: `node_modules/.vite-tests/${basename(root)}-${RUN}`,
        server: { middlewareMode: true, hmr: false, ws: false, watch: null },
        optimizeDeps: {
          include: [
            'chai',
            'fast-check',
            'axe-core',
            'idiomorph',
            'morphdom',
            'react',
            'react-dom',
            'react-dom/client',
            'vue',
            'three/addons/exporters/EXRExporter.js',
          ],
        },
      };
      vite = await createServer(mergeConfig(sourceConfig, config));
      app.middleware.unshift(async (context, next) => {
        if (context.path === '/@vite/client')
          return void Object.assign(context, { type: 'js', body: CLIENT });
        if (!OURS.test(context.path)) return next();
        context.respond = false;
        context.res.statusCode = 200;
        if (MODULES.test(context.path)) letBrowserKeep(context.res);
        vite.middlewares(context.req, context.res, () => context.res.writeHead(404).end());
      });
    },
    serverStop: () => vite?.close(),
  };
}
