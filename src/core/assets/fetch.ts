import { untilAborted } from '../../utils/async.js';
import { messageOf, quote } from '../../utils/errors.js';
import { isLocalUrl } from '../../utils/urls.js';
import type { LoadContext } from './load-context.js';
import type { FetchFunction } from './request-options.js';

/** A server that sends nothing for this long is given up on, so that `loaded` always settles. */
export const fetchLimits = { stallSeconds: 60 };

export const REQUEST_FAILED = 'the request failed: no connection, or refused by CORS';

/** The server answered, but not with the file. */
export class StatusError extends Error {
  readonly status: number;

  constructor({ status, statusText }: Response) {
    super(`the server answered ${status} ${statusText}`.trim());
    this.status = status;
  }
}

async function fetchWith(ownFetch: FetchFunction, url: string, init: RequestInit): Promise<Response> {
  const response = await ownFetch(new Request(url, init));
  if (typeof response?.ok !== 'boolean')
    throw new TypeError(`it gave ${quote(response)}, and not a Response`);
  return response;
}

export interface Download {
  /** Where the file really is, after redirects. Files that it names are relative to this. */
  readonly url: string;
  /** Its size in bytes, or 0 when the server does not tell. */
  readonly size: number;
  /** The body, piece by piece. Reading it reports progress. */
  readonly chunks: AsyncIterable<Uint8Array<ArrayBuffer>>;
}

/** Starts a download. Its errors give the cause alone, to follow "could not load <url>: ". */
export async function download(url: string, context: LoadContext): Promise<Download> {
  context.dependsOn(url);
  context.signal.throwIfAborted();
  // Ends the request when the server stalls, and when the result is no longer wanted.
  const controller = new AbortController();
  const { signal } = controller;
  context.signal.addEventListener('abort', () => controller.abort(context.signal.reason), { signal });
  const patiently = async <T>(step: Promise<T>, failure: string): Promise<T> => {
    const timer = setTimeout(() => controller.abort(), fetchLimits.stallSeconds * 1000);
    try {
      return await untilAborted(step, signal);
    } catch (cause) {
      context.signal.throwIfAborted();
      const stalled = `the server sent nothing for ${fetchLimits.stallSeconds} seconds`;
      throw new Error(signal.aborted ? stalled : `${failure} (${messageOf(cause)})`, { cause });
    } finally {
      clearTimeout(timer);
    }
  };

  const { credentials, fetch: ownFetch } = (!isLocalUrl(url) && context.requestOptions) || {};
  const init: RequestInit = { signal, credentials, cache: context.fresh ? 'reload' : 'default' };
  const response = await (ownFetch
    ? patiently(fetchWith(ownFetch, url, init), 'the view’s fetch function failed')
    : patiently(fetch(url, init), REQUEST_FAILED));
  if (!response.ok) throw new StatusError(response);
  // The length of a compressed body says nothing about the bytes that come out of it. Another origin
  // may hide that it is compressed, which shows only when more arrives.
  const size = response.headers.has('content-encoding')
    ? 0
    : Number(response.headers.get('content-length')) || 0;

  async function* read(): AsyncGenerator<Uint8Array<ArrayBuffer>> {
    const reader = response.body?.getReader();
    let loaded = 0;
    try {
      while (reader) {
        const { done, value } = await patiently(
          reader.read(),
          `the connection was cut after ${loaded} bytes`,
        );
        if (done) break;
        loaded += value.byteLength;
        context.progress(url, loaded, loaded > size ? 0 : size);
        yield value;
      }
      if (loaded !== size) context.progress(url, loaded, loaded);
    } finally {
      reader?.cancel().catch(() => undefined);
    }
  }
  // A page's function that rewrites URLs expects to be asked for the named files by their plain ones.
  return { url: response.redirected ? response.url : url, size, chunks: read() };
}

/** The context of a download that belongs to no tag: it is never aborted, and reports to nobody. */
function detachedContext(): LoadContext {
  const ignore = (): void => undefined;
  const { signal } = new AbortController();
  return { signal, fresh: false, progress: ignore, warn: ignore, dependsOn: ignore, defer: ignore };
}

/**
 * Downloads a whole file. `url` in the result is where it really was, after redirects.
 * Leave out the context for a file that serves the whole page, such as a decoder.
 */
export async function fetchBytes(
  url: string,
  context: LoadContext = detachedContext(),
): Promise<{ bytes: Uint8Array<ArrayBuffer>; url: string }> {
  const file = await download(url, context);
  const pieces: Uint8Array[] = [];
  for await (const chunk of file.chunks) pieces.push(chunk);
  const bytes = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let offset = 0;
  for (const piece of pieces) {
    bytes.set(piece, offset);
    offset += piece.length;
  }
  return { bytes, url: file.url };
}
