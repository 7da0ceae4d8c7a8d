import { untilAborted } from '../../utils/async.js';
import { describeFailedLoad, toError } from '../../utils/errors.js';
import type { DioramaElement } from '../diorama-element.js';
import type { ElementController } from '../element-controller.js';
import { parentOffer } from '../scene-tree.js';
import type { ViewContext } from '../view-context.js';
import { watchAssets } from './hot-reload.js';
import { type LoadContext, LoadScope } from './load-context.js';
import { LoadProgress, type Progress } from './load-progress.js';
import {
  type CrossOrigin,
  needsNewRequest,
  type RequestOptions,
  requestOptionsChanged,
  requestOptionsOf,
  watchRequestOptions,
} from './request-options.js';

export interface AssetOptions<T> {
  /** Shows a result, or nothing. The earlier result is freed right after. */
  show(asset: T | undefined): void;
  /** By default a failure is a warning of the host. */
  failed?(error: Error): void;
  started?(): void;
  progress?(progress: Progress): void;
  succeeded?(): void;
  /** Loads at once even in a lazy view, and does not make the view wait. */
  eager?: boolean;
}

export interface LoadRequest<T> {
  /** What messages call it: the URL or a file name. */
  readonly name: string;
  load(context: LoadContext): Promise<T>;
}

/** One try at a request. */
interface Attempt<T> {
  readonly request: LoadRequest<T>;
  readonly fresh: boolean;
  readonly scope: LoadScope;
  readonly progress: LoadProgress;
  readonly urls: Set<string>;
  /** Set when it begins, which a lazy view puts off. */
  options?: RequestOptions;
}

/**
 * Loads and holds one asset for an element, such as its texture. The latest request wins, and aborts the
 * one before it. The host's view waits for the load, and the asset is freed when the host is released.
 */
export class AssetController<T> implements ElementController {
  readonly #host: DioramaElement & { readonly crossorigin?: CrossOrigin | null };
  readonly #options: AssetOptions<T>;
  #loading?: { scope: LoadScope; done: Promise<void> };
  #shown?: LoadScope;
  #latest?: Attempt<T>;
  #watching?: LoadScope;

  constructor(host: DioramaElement, options: AssetOptions<T>) {
    this.#host = host;
    this.#options = options;
    host.addController(this);
  }

  /** The load under way, which never rejects. */
  get pending(): Promise<void> | undefined {
    return this.#loading?.done;
  }

  /** Starts a load. What is shown stays until the new load has ended. */
  load(request: LoadRequest<T>, fresh = false): void {
    const superseded = this.#loading?.scope;
    const scope = new LoadScope();
    const attempt = { request, fresh, scope, progress: new LoadProgress(), urls: new Set<string>() };
    this.#latest = attempt;
    this.#watching?.close();
    this.#watching = new LoadScope();
    // Waits a microtask, by when the caches have dropped the old file.
    this.#watching.defer(watchAssets(attempt.urls, () => queueMicrotask(() => this.load(request))));
    this.#watching.defer(watchRequestOptions(() => this.followRequestOptions()));
    superseded?.close();
    this.#options.started?.();
    const done = this.#run(attempt);
    this.#loading = { scope, done };
    this.#waitingView?.track(done, 'download');
  }

  /**
   * Loads again if files were asked for without the cookies or the function that now apply.
   * @internal
   */
  followRequestOptions(): void {
    const { request, options, urls } = this.#latest ?? {};
    if (!request || !options || !(this.#loading || urls?.size)) return;
    if (needsNewRequest(options, this.#requestOptions())) this.load(request);
  }

  /** Aborts any load, shows nothing and frees the asset. */
  clear(): void {
    this.#watching?.close();
    this.#watching = this.#latest = undefined;
    this.#loading?.scope.close();
    this.#loading = undefined;
    if (this.#shown) this.#replace(undefined, undefined);
  }

  hostAttributeSet(property: string): void {
    if (property === 'crossorigin') requestOptionsChanged();
  }

  hostViewChanged(): void {
    if (this.pending) this.#waitingView?.track(this.pending, 'download');
  }

  hostReleased(): void {
    this.clear();
  }

  get #waitingView(): ViewContext | undefined {
    return this.#options.eager ? undefined : parentOffer(this.#host)?.viewContext;
  }

  async #run(attempt: Attempt<T>): Promise<void> {
    const { request, scope } = attempt;
    const { signal } = scope;
    try {
      await untilAborted(Promise.resolve(this.#waitingView?.started), signal);
      signal.throwIfAborted();
      attempt.options = this.#requestOptions();
      const asset = await untilAborted(request.load(this.#context(attempt)), signal);
      this.#report(scope, attempt.progress.finish());
      signal.throwIfAborted();
      this.#loading = undefined;
      this.#replace(asset, scope);
    } catch (thrown) {
      if (signal.aborted) return;
      this.#loading = undefined;
      this.#replace(undefined, undefined);
      scope.close();
      const error = new Error(describeFailedLoad(request.name, thrown), { cause: toError(thrown) });
      return this.#options.failed ? this.#options.failed(error) : this.#host.warn(error.message);
    }
    // Showing it may have run the page's code, which may have asked for another.
    if (!this.pending && this.#shown === scope) this.#options.succeeded?.();
  }

  #replace(asset: T | undefined, scope: LoadScope | undefined): void {
    const previous = this.#shown;
    this.#shown = scope;
    try {
      this.#options.show(asset);
    } finally {
      previous?.close();
    }
  }

  #requestOptions(): RequestOptions {
    return requestOptionsOf(this.#host, parentOffer(this.#host)?.viewContext);
  }

  #report(scope: LoadScope, progress: Progress | undefined): void {
    if (progress && this.#loading?.scope === scope) this.#options.progress?.(progress);
  }

  #context({ scope, urls, fresh, options, progress }: Attempt<T>): LoadContext {
    const { signal, defer } = scope;
    return {
      signal,
      defer,
      fresh,
      requestOptions: options,
      dependsOn: (url) => urls.add(url),
      warn: (message) => {
        if (!signal.aborted) this.#host.warn(message);
      },
      progress: (...file) => this.#report(scope, progress.update(...file)),
    };
  }
}
