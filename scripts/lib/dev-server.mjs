import { createServer, mergeConfig } from 'vite';
import { root } from './run.mjs';
import { sourceConfig } from './vite-base.mjs';

/**
 * Serves the repository, with its TypeScript compiled, on a free local port.
 * @param {import('vite').InlineConfig} [overrides]
 */
export async function serveSource(overrides = {}) {
  const base = {
    root,
    configFile: false,
    logLevel: 'error',
    appType: 'mpa',
    cacheDir: 'node_modules/.vite-tools',
    server: { host: '127.0.0.1', port: 0, hmr: false, watch: null },
  };
  const server = await createServer(mergeConfig(mergeConfig(sourceConfig, base), overrides));
  await server.listen();
  return { origin: server.resolvedUrls.local[0].replace(/\/$/, ''), close: () => server.close() };
}
