import { messageOf } from '../errors.js';
import type { LoadContext } from './load-context.js';

/** A server that sends nothing for this long is given up on, so that `loaded` always settles. */
export const fetchLimits = { stallSeconds: 60 };

/** The absolute form of a URL written in the page. */
export function resolveUrl(url: string, base: string = document.baseURI): string {
  if (!URL.canParse(url, base)) throw new Error('it is not a valid URL');
  return new URL(url, base).href;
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
  const stall = new AbortController();
  const patiently = async <T>(step: Promise<T>, failure: string): Promise<T> => {
    const timer = setTimeout(() => stall.abort(), fetchLimits.stallSeconds * 1000);
    try {
      return await step;
    } catch (cause) {
      context.signal.throwIfAborted();
      const stalled = `the server sent nothing for ${fetchLimits.stallSeconds} seconds`;
      throw new Error(stall.signal.aborted ? stalled : `${failure} (${messageOf(cause)})`, { cause });
    } finally {
      clearTimeout(timer);
    }
  };

  const signal = AbortSignal.any([context.signal, stall.signal]);
  const request = fetch(url, { signal, cache: context.fresh ? 'reload' : 'default' });
  const response = await patiently(request, 'the request failed: no connection, or refused by CORS');
  if (!response.ok) throw new Error(`the server answered ${response.status} ${response.statusText}`.trim());
  // The length of a compressed body says nothing about the bytes that come out of it.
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
  return { url: response.url || url, size, chunks: read() };
}

/** Downloads a whole file. `url` in the result is where it really was, after redirects. */
export async function fetchBytes(
  url: string,
  context: LoadContext,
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

/** Downloads one of the kit's own files, which serves the whole page and so belongs to no one load. */
export async function fetchShipped(url: string): Promise<Uint8Array<ArrayBuffer>> {
  const ignore = (): void => undefined;
  const { signal } = new AbortController();
  const context = { signal, fresh: false, progress: ignore, warn: ignore, dependsOn: ignore, defer: ignore };
  return (await fetchBytes(url, context)).bytes;
}
