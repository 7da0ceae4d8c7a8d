import { once } from 'node:events';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';

const TYPES = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.wasm': 'application/wasm',
};

/**
 * Serves folders and pages as a plain static host does, on an origin of its own.
 * `mounts` maps a path that ends in a slash to a folder, and any other path to the text of a file.
 * `served` lists every answer, so it also sees what workers download.
 */
export async function serveStatic(mounts, headers = {}) {
  const served = [];

  function find(path) {
    if (!path.endsWith('/') && Object.hasOwn(mounts, path)) return mounts[path];
    return Object.entries(mounts)
      .filter(([prefix]) => prefix.endsWith('/') && path.startsWith(prefix) && !path.includes('..'))
      .map(([prefix, folder]) => join(folder, path.slice(prefix.length)))
      .filter((file) => existsSync(file) && statSync(file).isFile())
      .map((file) => readFileSync(file))[0];
  }

  const server = createServer((request, response) => {
    const path = decodeURIComponent(request.url.split('?')[0]).replace(/\/$/, '/index.html');
    const body = find(path);
    if (body === undefined) return response.writeHead(path === '/favicon.ico' ? 204 : 404).end();
    served.push({ path, body });
    response.writeHead(200, {
      'content-type': TYPES[extname(path)] ?? 'application/octet-stream',
      ...headers,
    });
    response.end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    origin: `http://127.0.0.1:${server.address().port}`,
    served,
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}
