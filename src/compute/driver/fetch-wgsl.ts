import { AssetCache } from '../../core/assets/asset-cache.js';
import { fetchText } from '../../core/assets/fetch-text.js';
import { resolveUrl } from '../../core/assets/fetch.js';
import type { LoadContext } from '../../core/assets/load-context.js';

const files = new AssetCache<string>();

/** Passes that run different entries of one file share its download. */
export function fetchWgsl(src: string, base: string, context: LoadContext): Promise<string> {
  const url = resolveUrl(src, base);
  return files.use(url, context, (shared) => fetchText(url, shared));
}
