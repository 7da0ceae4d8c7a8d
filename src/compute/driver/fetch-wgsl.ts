import { AssetCache, fetchText, type LoadContext } from '../../base.js';
import { resolveUrl } from '../../utils/urls.js';

const files = new AssetCache<string>();

/** Passes that run different entries of one file share its download. */
export function fetchWgsl(src: string, base: string, context: LoadContext): Promise<string> {
  const url = resolveUrl(src, base);
  return files.use(url, context, (shared) => fetchText(url, shared));
}
