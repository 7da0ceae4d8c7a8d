import { parseUrl } from '../../utils/urls.js';

/** The Vite plugin fires this on `window`, with the URL paths of a saved file as `detail`. */
export const ASSET_CHANGED = 'diorama:asset-changed';

interface Watcher {
  readonly urls: ReadonlySet<string>;
  readonly changed: () => void;
}

const watchers = new Set<Watcher>();

function pathOf(url: string): string {
  const path = parseUrl(url, document.baseURI)?.pathname ?? url;
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

function onAssetChanged(event: Event): void {
  const paths = new Set((event as CustomEvent<string[]>).detail.map(pathOf));
  for (const { urls, changed } of [...watchers]) {
    if (![...urls].some((url) => paths.has(pathOf(url)))) continue;
    // Tells the plugin that the file is a scene's, so that the page need not reload.
    event.preventDefault();
    changed();
  }
}

/** Calls back when one of these files, a set that may still grow, is saved. Returns a way to stop. */
export function watchAssets(urls: ReadonlySet<string>, changed: () => void): () => void {
  const watcher = { urls, changed };
  if (watchers.size === 0) addEventListener(ASSET_CHANGED, onAssetChanged);
  watchers.add(watcher);
  return () => {
    watchers.delete(watcher);
    if (watchers.size === 0) removeEventListener(ASSET_CHANGED, onAssetChanged);
  };
}
