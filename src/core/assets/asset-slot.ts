import { untilAborted } from '../async.js';
import { toError } from '../errors.js';
import type { Stage } from '../stage.js';
import { watchAssets } from './hot-reload.js';
import { type LoadContext, LoadScope } from './load-context.js';

export interface SlotOwner<T> {
  /** The view that should wait for the load, if any. */
  stage(): Stage | undefined;
  /** Shows a result, or nothing. The earlier result is freed right after. */
  show(asset: T | undefined): void;
  warn(message: string): void;
  failed(error: Error): void;
  started?(): void;
  progress?(loaded: number, total: number): void;
  succeeded?(): void;
}

export interface LoadRequest<T> {
  /** What messages call it: the URL or a file name. */
  readonly name: string;
  load(context: LoadContext): Promise<T>;
}

/** Holds one asset at a time. The latest request wins, and aborts the one before it. */
export class AssetSlot<T> {
  readonly #owner: SlotOwner<T>;
  #loading?: { scope: LoadScope; done: Promise<void> };
  #shown?: LoadScope;
  #stopWatching?: () => void;

  constructor(owner: SlotOwner<T>) {
    this.#owner = owner;
  }

  /** The load under way, which never rejects. */
  get pending(): Promise<void> | undefined {
    return this.#loading?.done;
  }

  /** Starts a load. What is shown stays until the new load has ended. */
  load(request: LoadRequest<T>, fresh = false): void {
    const superseded = this.#loading?.scope;
    const scope = new LoadScope();
    const urls = new Set<string>();
    this.#stopWatching?.();
    // Waits a microtask, by when the caches have dropped the old file.
    this.#stopWatching = watchAssets(urls, () => queueMicrotask(() => this.load(request)));
    superseded?.close();
    this.#owner.started?.();
    const done = this.#run(request, scope, this.#context(scope, urls, fresh));
    this.#loading = { scope, done };
    this.#owner.stage()?.track(done, 'download');
  }

  /** Aborts any load, shows nothing and frees the asset. */
  clear(): void {
    this.#stopWatching?.();
    this.#stopWatching = undefined;
    this.#loading?.scope.close();
    this.#loading = undefined;
    if (this.#shown) this.#replace(undefined, undefined);
  }

  async #run(request: LoadRequest<T>, scope: LoadScope, context: LoadContext): Promise<void> {
    const { signal } = scope;
    try {
      await untilAborted(Promise.resolve(this.#owner.stage()?.started), signal);
      signal.throwIfAborted();
      const asset = await untilAborted(request.load(context), signal);
      signal.throwIfAborted();
      this.#loading = undefined;
      this.#replace(asset, scope);
    } catch (thrown) {
      if (signal.aborted) return;
      this.#loading = undefined;
      this.#replace(undefined, undefined);
      scope.close();
      const cause = toError(thrown);
      const reason = cause.message.replace(/\.$/, '');
      return this.#owner.failed(new Error(`could not load ${shorten(request.name)}: ${reason}.`, { cause }));
    }
    // Showing it may have run the page's code, which may have asked for another.
    if (!this.pending && this.#shown === scope) this.#owner.succeeded?.();
  }

  #replace(asset: T | undefined, scope: LoadScope | undefined): void {
    const previous = this.#shown;
    this.#shown = scope;
    try {
      this.#owner.show(asset);
    } finally {
      previous?.close();
    }
  }

  #context({ signal, defer }: LoadScope, urls: Set<string>, fresh: boolean): LoadContext {
    const files = new Map<string, { loaded: number; total: number }>();
    return {
      signal,
      defer,
      fresh,
      dependsOn: (url) => urls.add(url),
      warn: (message) => {
        if (!signal.aborted) this.#owner.warn(message);
      },
      progress: (url, loaded, total) => {
        if (this.#loading?.scope.signal !== signal) return;
        const all = [...files.set(url, { loaded, total }).values()];
        const sum = (key: 'loaded' | 'total'): number => all.reduce((bytes, file) => bytes + file[key], 0);
        this.#owner.progress?.(
          sum('loaded'),
          all.every((file) => file.total >= file.loaded) ? sum('total') : 0,
        );
      },
    };
  }
}

/** A data URL can be megabytes long. */
function shorten(name: string): string {
  return name.startsWith('data:') && name.length > 48 ? `${name.slice(0, 48)}…` : name;
}
