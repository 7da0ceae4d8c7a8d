import { type Deferred, deferred } from '../../utils/async.js';
import { FailureEvent, LoadProgressEvent } from '../events.js';
import { isInert } from '../../utils/dom.js';
import type { LoadStatus, ViewContext } from '../view-context.js';
import { AssetSlot, type LoadRequest } from './asset-controller.js';
import type { CrossOrigin } from './request-options.js';

export interface SourceOwner<T> {
  readonly element: HTMLElement & { readonly crossorigin: CrossOrigin | null; warn(message: string): void };
  viewContext(): ViewContext | undefined;
  setState(name: string, on: boolean): void;
  /** What to load now, going by the element's attributes; undefined for nothing. */
  request(): LoadRequest<T> | undefined;
  show(asset: T | undefined): void;
}

/** The contract of an element with `src`: `loaded`, its three events and its two states. */
export class SourceLoader<T> {
  readonly #owner: SourceOwner<T>;
  readonly #slot: AssetSlot<T>;
  #outcome?: Deferred<void>;
  #loaded: Promise<void> = Promise.resolve();
  #wanted?: { fresh: boolean };
  #status: LoadStatus;

  constructor(owner: SourceOwner<T>) {
    this.#owner = owner;
    const { element } = owner;
    this.#slot = new AssetSlot<T>({
      element,
      viewContext: () => owner.viewContext(),
      show: (asset) => owner.show(asset),
      warn: (message) => element.warn(message),
      started: () => {
        this.#expect();
        this.#setStatus(0);
      },
      progress: ({ loaded, total, fraction }) => {
        this.#setStatus(fraction);
        element.dispatchEvent(new LoadProgressEvent(loaded, total, fraction));
      },
      succeeded: () => {
        this.#settle(undefined);
        if (!this.#wanted) element.dispatchEvent(new Event('load'));
      },
      failed: ({ message, cause }) => {
        if (this.#wanted) return;
        const error = new Error(`<${element.localName}> ${message}`, { cause });
        this.#settle(error);
        element.dispatchEvent(new FailureEvent(error));
      },
    });
  }

  /** Settles with the latest load. One that was superseded follows its successor. */
  get loaded(): Promise<void> {
    return this.#loaded;
  }

  /** Says that what to load has changed. Changes made together cause one load. */
  restart(fresh = false): Promise<void> {
    if (!this.#wanted) queueMicrotask(() => this.resume());
    this.#wanted = { fresh: fresh || Boolean(this.#wanted?.fresh) };
    this.#expect();
    return this.#loaded;
  }

  /** Starts a load that was waiting for the element to be in a page. */
  resume(): void {
    const wanted = this.#wanted;
    if (!wanted || isInert(this.#owner.element)) return;
    this.#wanted = undefined;
    const request = this.#owner.request();
    if (request) this.#slot.load(request, wanted.fresh);
    else this.unload();
  }

  /** Call when the element is connected, so that a waiting or released load starts. */
  connected(): void {
    if (!this.#wanted) return;
    this.#expect();
    queueMicrotask(() => this.resume());
  }

  /** Drops the asset and any load, and waits for the next `restart`. */
  unload(): void {
    this.#wanted = undefined;
    this.#slot.clear();
    this.#settle(undefined);
  }

  /** Frees the asset of a removed element. It loads again if the element comes back. */
  release(): void {
    this.#slot.clear();
    this.#outcome?.reject(
      new DOMException(`<${this.#owner.element.localName}> was removed while loading.`, 'AbortError'),
    );
    this.#outcome = undefined;
    this.#setStatus(undefined);
    this.#wanted ??= { fresh: false };
  }

  viewChanged(previous: ViewContext | undefined): void {
    previous?.reportLoad(this, undefined);
    const viewContext = this.#owner.viewContext();
    // What has loaded is kept, whatever the new view's way of asking.
    if (viewContext && this.#status !== undefined) this.#slot.followRequestOptions();
    if (this.#status !== undefined) viewContext?.reportLoad(this, this.#status);
    if (this.#slot.pending) viewContext?.track(this.#slot.pending, 'download');
  }

  #expect(): void {
    this.#outcome ??= deferred();
    this.#loaded = this.#outcome.promise;
  }

  #settle(error: Error | undefined): void {
    if (this.#wanted) return;
    this.#setStatus(error);
    if (error) this.#outcome?.reject(error);
    else this.#outcome?.resolve();
    this.#outcome = undefined;
  }

  #setStatus(status: LoadStatus): void {
    this.#status = status;
    this.#owner.setState('loading', typeof status === 'number');
    this.#owner.setState('error', status instanceof Error);
    this.#owner.viewContext()?.reportLoad(this, status);
  }
}
