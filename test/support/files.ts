import { command } from './commands.js';

async function describeFile(file) {
  const isBody =
    typeof file === 'string' ||
    file instanceof Blob ||
    ArrayBuffer.isView(file) ||
    file instanceof ArrayBuffer;
  const { body = '', ...options } = isBody ? { body: file } : file;
  const bytes = new Uint8Array(await new Blob([body]).arrayBuffer());
  return { ...options, base64: btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join('')) };
}

/**
 * Puts files on the test server, in a new folder. Each is its content, or
 * `{body, type, status, delay, redirect, gzip, noLength, cut, stall, needsQuery, needsToken, needsCookie}`.
 * Other names there give 404. `foreignUrl` gives the same file on another origin, which allows CORS.
 */
export async function serve(files = {}) {
  const folder = `/served/${crypto.randomUUID()}/`;
  const put = async (more) => {
    const entries = Object.entries(more).map(async ([name, file]) => [
      folder + name,
      await describeFile(file),
    ]);
    return command('serve', Object.fromEntries(await Promise.all(entries)));
  };
  const { otherOrigin } = await put(files);
  return {
    put,
    url: (name) => folder + name,
    foreignUrl: (name) => otherOrigin + folder + name,
    requests: async (name) => (await command('request-count', folder + name)).count,
  };
}

/** A PNG from rows of CSS colours, the top row first. */
export function png(rows, cellSize = 1) {
  const canvas = new OffscreenCanvas(rows[0].length * cellSize, rows.length * cellSize);
  const context = canvas.getContext('2d');
  rows.forEach((row, y) =>
    row.forEach((color, x) => {
      context.fillStyle = color;
      context.fillRect(x * cellSize, y * cellSize, cellSize, cellSize);
    }),
  );
  return canvas.convertToBlob();
}
