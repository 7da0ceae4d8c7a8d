import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';

/** Serves the files that tests hand it, well or with the faults they ask for. See `serve` in ../files.ts. */
export function fileServer() {
  const files = new Map();
  const requests = new Map();

  async function respond(file, response) {
    if (file.delay) await sleep(file.delay);
    if (file.redirect) return response.writeHead(302, { location: file.redirect }).end();
    const plain = Buffer.from(file.base64 ?? '', 'base64');
    const body = file.gzip ? gzipSync(plain) : plain;
    response.writeHead(file.status ?? 200, {
      'cache-control': 'no-store',
      'content-type': file.type ?? 'application/octet-stream',
      ...(file.gzip && { 'content-encoding': 'gzip' }),
      ...(!file.noLength && { 'content-length': body.length }),
    });
    const half = body.length >> 1;
    response.write(body.subarray(0, half));
    if (file.stall) return;
    if (file.cut || file.noLength) await sleep(30);
    if (file.cut) response.destroy();
    else response.end(body.subarray(half));
  }

  return {
    name: 'file-server',
    serverStart({ app }) {
      app.middleware.unshift(async (context, next) => {
        if (!context.path.startsWith('/served/')) return next();
        const path = decodeURIComponent(context.path);
        requests.set(path, (requests.get(path) ?? 0) + 1);
        context.respond = false;
        await respond(files.get(path) ?? { status: 404 }, context.res);
      });
    },
    executeCommand({ command, payload }) {
      if (command === 'request-count') return { count: requests.get(payload) ?? 0 };
      if (command !== 'serve') return undefined;
      for (const [path, file] of Object.entries(payload)) files.set(path, file);
      return true;
    },
  };
}
