import { AssetController } from '../core/assets/asset-controller.js';
import { fetchBytes } from '../core/assets/fetch.js';
import { urlOfFile } from '../core/assets/file-set.js';
import type { LoadContext } from '../core/assets/load-context.js';
import type { ElementController } from '../core/element-controller.js';
import { decodeText } from '../utils/decode-text.js';
import { resolveUrl } from '../utils/urls.js';
import type { ViewHost } from './view-host.js';
import type { ViewUi } from './view-ui.js';

async function fetchCopy(url: string, context: LoadContext): Promise<string> {
  const { bytes } = await fetchBytes(url, context);
  // A browser tells every other kind of image by its content.
  const type = /^\s*</.test(decodeText(bytes.subarray(0, 64))) ? 'image/svg+xml' : '';
  return urlOfFile(new Blob([bytes], { type }), context);
}

/** Shows a view's poster: from its own address, or from that of a copy when the view's `fetch` must get it. */
export class PosterController implements ElementController {
  readonly #host: ViewHost;
  readonly #ui: ViewUi;
  readonly #copy: AssetController<string>;
  #fetched: string | null = null;

  constructor(host: ViewHost, ui: ViewUi) {
    this.#host = host;
    this.#ui = ui;
    // Eager, so that a lazy view shows its poster at once.
    this.#copy = new AssetController(host, { eager: true, show: (url) => ui.set({ poster: url ?? null }) });
    host.addController(this);
  }

  hostUpdate(): void {
    const { poster, fetch, baseURI } = this.#host;
    if (!poster || !fetch) {
      this.#fetched = null;
      this.#copy.clear();
      return this.#ui.set({ poster });
    }
    if (poster === this.#fetched) return;
    if (!this.#fetched) this.#ui.set({ poster: null });
    this.#fetched = poster;
    this.#copy.load({
      name: poster,
      load: async (context) => fetchCopy(resolveUrl(poster, baseURI), context),
    });
  }

  hostReleased(): void {
    this.#fetched = null;
  }
}
