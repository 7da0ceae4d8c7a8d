import { parseUrl } from '../../utils/urls.js';
import { type LoadContext, loadNamedFile } from '../../base.js';
import { messageOf } from '../../utils/errors.js';
import { isWebAddress, searchPaths } from '../mtl/search-paths.js';

/** Where a file is, and so where the files that it names are. */
export interface FileLocation {
  /** The URLs at which a named file may be, best first. */
  urlsOf(path: string, context: LoadContext): string[];
  /** The location of a named file that was found at this URL. */
  enter(path: string, url: string): FileLocation;
  /** A library to try when those that the model names are missing. */
  readonly fallbackLibrary?: string;
  /** The URLs of the model and of the library, whose query may open the files beside them. */
  readonly signedUrls?: readonly string[];
}

/** A location on the web. A file that is not beside the first URL is looked for beside the others. */
export function webLocation(urls: string[], signedUrls = urls): FileLocation {
  // Nothing is relative to a data: or blob: URL.
  const bases = urls.map((url) => (parseUrl('a', url) ? url : document.baseURI));
  const resolve = (path: string, base: string): string =>
    new URL(path.replace(/%(?![\da-f]{2})|[#?:]/gi, encodeURIComponent), base).href;
  return {
    urlsOf: (path) =>
      isWebAddress(path)
        ? [path]
        : bases.flatMap((base) => searchPaths(path).map((tried) => resolve(tried, base))),
    enter: (_path, url) => webLocation([url, ...urls], [...signedUrls, url]),
    signedUrls,
    fallbackLibrary: /([^/]+)\.obj$/i.exec(new URL(bases[0]).pathname)?.[1].concat('.mtl'),
  };
}

/** Loads from the first URL that works. If none does, it throws the reason why the first one failed. */
export async function loadFirst<T>(
  urls: string[],
  { signedUrls = [] }: FileLocation,
  { signal }: LoadContext,
  load: (url: string) => Promise<T>,
): Promise<T> {
  let failure: string | undefined;
  for (const url of new Set(urls)) {
    try {
      return await loadNamedFile(url, signedUrls, load);
    } catch (error) {
      signal.throwIfAborted();
      failure ??= messageOf(error) + (/^http/i.test(url) ? ` (${url})` : '');
    }
  }
  throw new Error(failure ?? 'it is not among the files');
}
