import { untilAborted } from '../../utils/async.js';
import { afterGrace, cancelGrace } from '../../utils/grace-period.js';
import { watchAssets } from './hot-reload.js';
import { type LoadContext, LoadScope } from './load-context.js';
import { sharingKey } from './request-options.js';

type Load<T> = (context: LoadContext) => Promise<T>;

/** One load and all who share it. Latecomers hear the same warnings as the first user. */
class SharedLoad<T> {
  readonly result: Promise<T>;
  readonly #scope = new LoadScope();
  readonly #users = new Set<{ context: LoadContext }>();
  readonly #warnings: string[] = [];
  readonly #urls = new Set<string>();
  #done = false;

  constructor(load: Load<T>, firstUser: LoadContext, evict: () => void) {
    this.#scope.defer(evict);
    this.#scope.defer(watchAssets(this.#urls, evict));
    // Begins a microtask later, so that the first user has joined and hears everything.
    this.result = Promise.resolve(this.#context(firstUser)).then(load);
    this.result.then(
      () => (this.#done = true),
      () => this.#scope.close(),
    );
  }

  join(context: LoadContext): void {
    const user = { context };
    cancelGrace(this);
    this.#users.add(user);
    for (const message of this.#warnings) context.warn(message);
    for (const url of this.#urls) context.dependsOn(url);
    context.defer(() => {
      this.#users.delete(user);
      if (this.#users.size > 0) return;
      if (this.#done) afterGrace(this, () => this.#scope.close());
      else this.#scope.close();
    });
  }

  #context({ fresh, requestOptions }: LoadContext): LoadContext {
    const tell = (action: (context: LoadContext) => void): void =>
      this.#users.forEach(({ context }) => action(context));
    return {
      fresh,
      requestOptions,
      signal: this.#scope.signal,
      defer: this.#scope.defer,
      progress: (url, loaded, total) => tell((context) => context.progress(url, loaded, total)),
      warn: (message) => {
        this.#warnings.push(message);
        tell((context) => context.warn(message));
      },
      dependsOn: (url) => {
        this.#urls.add(url);
        tell((context) => context.dependsOn(url));
      },
    };
  }
}

/** Shares loads among all on the page who ask in the same way, counts them, and never keeps a failure. */
export class AssetCache<T> {
  readonly #loads = new Map<string, SharedLoad<T>>();

  /**
   * The asset of this name, held until the caller's context ends.
   * `load` must use the context that it is given, and free what it makes through its `defer`.
   */
  use(name: string, context: LoadContext, load: Load<T>): Promise<T> {
    const key = `${sharingKey(context.requestOptions)} ${name}`;
    let shared = context.fresh ? undefined : this.#loads.get(key);
    if (!shared) {
      const created: SharedLoad<T> = new SharedLoad(load, context, () => {
        if (this.#loads.get(key) === created) this.#loads.delete(key);
      });
      this.#loads.set(key, (shared = created));
    }
    shared.join(context);
    return untilAborted(shared.result, context.signal);
  }
}
