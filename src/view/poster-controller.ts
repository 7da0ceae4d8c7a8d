import { AssetController } from '../core/assets/asset-controller.js';
import { decodeText } from '../utils/decode-text.js';
import { fetchBytes } from '../core/assets/fetch.js';
import { resolveUrl } from '../utils/urls.js';
import { urlOfFile } from '../core/assets/file-set.js';
import { requestOptionsOf } from '../core/assets/request-options.js';
import type { ViewContext } from '../core/view-context.js';

/** Finds the address of a view's poster: its own, or that of a copy when the view's `fetch` must get it. */
export class ViewPoster {
  readonly #viewContext: ViewContext;
  readonly #show: (url: string | null) => void;
  readonly #slot: AssetController<string>;
  #fetched: string | null = null;

  constructor(viewContext: ViewContext, show: (url: string | null) => void, warn: (message: string) => void) {
    this.#viewContext = viewContext;
    this.#show = show;
    this.#slot = new AssetController(viewContext.element as never, {
      eager: true,
      show: (url) => show(url ?? null),
    });
    void warn;
  }

  set(poster: string | null): void {
    const viewContext = this.#viewContext;
    if (!poster || !viewContext.fetch) {
      this.release();
      return this.#show(poster);
    }
    if (poster === this.#fetched) return;
    if (!this.#fetched) this.#show(null);
    this.#fetched = poster;
    this.#slot.load({
      name: poster,
      load: async (context) => {
        const url = resolveUrl(poster, viewContext.element.baseURI);
        const { bytes } = await fetchBytes(url, {
          ...context,
          requestOptions: requestOptionsOf(undefined, viewContext),
        });
        // A browser tells every other kind of image by its content.
        const type = /^\s*</.test(decodeText(bytes.subarray(0, 64))) ? 'image/svg+xml' : '';
        return urlOfFile(new Blob([bytes], { type }), context);
      },
    });
  }

  release(): void {
    this.#fetched = null;
    this.#slot.clear();
  }
}
