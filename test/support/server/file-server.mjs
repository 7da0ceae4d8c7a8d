import { once } from 'node:events';
import { createServer } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';

function refusalOf({ needsQuery, needsToken, needsCookie }, { url, headers }) {
  if (needsQuery && !url.split('?')[1]?.includes(needsQuery)) return { status: 403 };
  if (needsCookie && !headers.cookie?.includes(needsCookie)) return { status: 401 };
  if (needsToken && headers.authorization !== needsToken) return { status: 401 };
  return undefined;
}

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

  function handle(request, response) {
    const path = decodeURIComponent(request.url.split('?')[0]);
    requests.set(path, (requests.get(path) ?? 0) + 1);
    const file = files.get(path) ?? { status: 404 };
    const refusal = refusalOf(file, request);
    // Storage services often leave their CORS headers off a refused signature.
    if (refusal?.status === 403) response.removeHeader('access-control-allow-origin');
    return respond(refusal ?? file, response);
  }

  const otherOrigin = createServer((request, response) => {
    response.setHeader('access-control-allow-origin', request.headers.origin ?? '*');
    response.setHeader('access-control-allow-credentials', 'true');
    void handle(request, response);
  });

  return {
    name: 'file-server',
    serverStop() {
      otherOrigin.close().closeAllConnections();
    },
    async serverStart({ app }) {
      await once(otherOrigin.listen(0, '127.0.0.1'), 'listening');
      app.middleware.unshift(async (context, next) => {
        if (!context.path.startsWith('/served/')) return next();
        context.respond = false;
        await handle(context.req, context.res);
      });
    },
    executeCommand({ command, payload }) {
      if (command === 'request-count') return { count: requests.get(payload) ?? 0 };
      if (command !== 'serve') return undefined;
      for (const [path, file] of Object.entries(payload)) files.set(path, file);
      return { otherOrigin: `http://127.0.0.1:${otherOrigin.address().port}` };
    },
  };
}
