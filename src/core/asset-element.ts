import type { LoadRequest } from './assets/asset-controller.js';
import { resolveUrl } from '../utils/urls.js';
import type { LoadContext } from './assets/load-context.js';
import { crossOrigin } from './assets/request-options.js';
import { SourceController } from './assets/source-controller.js';
import { attribute, url } from './attributes/index.js';
import { MESHES_CHANGED } from './meshes-of.js';
import { SceneElement } from './scene-element.js';
import { whenTagsLoaded } from '../utils/tag-loads.js';

/** The file downloads at once, but is shown only when the hooks and other tags that act on it are defined. */
function afterTags<Asset>(request: LoadRequest<Asset> | undefined): LoadRequest<Asset> | undefined {
  if (!request) return undefined;
  return {
    name: request.name,
    async load(context) {
      const asset = await request.load(context);
      await whenTagsLoaded();
      return asset;
    },
  };
}

/**
 * A scene element that loads a file. Implement `load` and `show`.
 *
 * @fires {LoadProgressEvent} progress - More of the file has arrived.
 * @fires {Event} load - The file has loaded and will be in the next frame.
 * @fires {FailureEvent} error - The file could not be loaded; `message` names the URL and the cause.
 * @cssstate loading - A file is loading.
 * @cssstate error - The latest load failed.
 */
export abstract class AssetElement<Asset = unknown> extends SceneElement {
  /** The URL of the file. */
  @attribute(url()) declare src: string | null;
  /** `use-credentials` sends cookies to other origins too. By default, as the view says. */
  @attribute(crossOrigin(), null, { update: false }) declare crossorigin:
    'anonymous' | 'use-credentials' | null;

  /** Runs the loads, and knows how the latest one is going. */
  protected readonly sourceController: SourceController<Asset> = new SourceController<Asset>(this, {
    started: () => this.loadStarted(),
    request: () => afterTags(this.#override ?? this.request()),
    show: (asset) => {
      this.show(asset);
      this.dispatchEvent(new Event(MESHES_CHANGED));
      this.invalidate();
    },
  });

  #requestedSrc: string | null = null;
  #override?: LoadRequest<Asset>;

  /** Resolves when the latest `src` has loaded, and rejects when it has failed. */
  get loaded(): Promise<void> {
    return this.sourceController.loaded;
  }

  /** Fetches the file afresh, past all caches. */
  reload(): Promise<void> {
    return this.sourceController.restart(true);
  }

  /** Fetches and decodes a file. Register what must be freed with `context.defer`. */
  protected abstract load(url: string, context: LoadContext): Promise<Asset>;

  /** Puts a loaded asset into the element's node in place of the last one, or takes that out. */
  protected abstract show(asset: Asset | undefined): void;

  /** Runs when a load begins. What is shown stays until it has ended. */
  protected loadStarted(): void {}

  /** Loads from somewhere else than `src`, such as dropped files, until `src` is next changed. */
  protected loadInstead(request: LoadRequest<Asset> | undefined): Promise<void> {
    this.#override = request;
    return this.sourceController.restart();
  }

  /** What to load, going by the attributes. */
  protected request(): LoadRequest<Asset> | undefined {
    const { src } = this;
    return src
      ? { name: src, load: (context) => this.load(resolveUrl(src, this.baseURI), context) }
      : undefined;
  }

  protected override attributeSet(property: string): void {
    super.attributeSet(property);
    if (property !== 'src' || (this.src === this.#requestedSrc && !(this.#override && this.src))) return;
    this.#requestedSrc = this.src;
    void this.loadInstead(undefined);
  }
}
