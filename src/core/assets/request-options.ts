import type { AttributeType } from '../attributes/attribute-type.js';
import { keyword } from '../attributes/words.js';

/** A page's own way to get a file, for headers and signatures. */
export type FetchFunction = (request: Request) => Response | Promise<Response>;

export type CrossOrigin = 'anonymous' | 'use-credentials';

/** How the requests of one load are made. */
export interface RequestOptions {
  readonly credentials: RequestCredentials;
  readonly fetch: FetchFunction | undefined;
}

/** A view or a tag, as far as it has a say in requests. */
interface Requester {
  readonly crossorigin?: CrossOrigin | null;
  readonly fetch?: FetchFunction | null;
}

/** As in HTML, where the bare attribute means `anonymous`. */
export function crossOrigin(): AttributeType<CrossOrigin> {
  const words = keyword('anonymous', 'use-credentials');
  return { ...words, parse: (input) => (input === '' ? 'anonymous' : words.parse(input)) };
}

/** A tag's own `crossorigin` wins over its view's. */
export function requestOptionsOf(tag: Requester | undefined, view: Requester | undefined): RequestOptions {
  const mode = tag?.crossorigin ?? view?.crossorigin;
  return {
    credentials: mode === 'use-credentials' ? 'include' : 'same-origin',
    fetch: view?.fetch ?? undefined,
  };
}

const functionIds = new WeakMap<FetchFunction, number>();
let functionCount = 0;

/** Equal for loads that may share their downloads. */
export function sharingKey({ credentials = 'same-origin', fetch }: Partial<RequestOptions> = {}): string {
  if (fetch && !functionIds.has(fetch)) functionIds.set(fetch, ++functionCount);
  return `${credentials} ${fetch ? functionIds.get(fetch) : 0}`;
}

/** One function in place of another is no reason to load again, since frameworks make one for each render. */
export function needsNewRequest(before: RequestOptions, now: RequestOptions): boolean {
  return before.credentials !== now.credentials || !before.fetch !== !now.fetch;
}

const listeners = new Set<() => void>();
let changeQueued = false;

/** Calls back after `crossorigin` or `fetch` has changed anywhere on the page. Returns a way to stop. */
export function watchRequestOptions(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function requestOptionsChanged(): void {
  if (changeQueued) return;
  changeQueued = true;
  queueMicrotask(() => {
    changeQueued = false;
    for (const listener of [...listeners]) listener();
  });
}
