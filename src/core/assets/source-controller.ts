import { type Deferred, deferred } from '../../utils/async.js';
import { FailureEvent, LoadProgressEvent } from '../events.js';
import { isInert } from '../../utils/dom.js';
import type { LoadStatus, ViewContext } from '../view-context.js';
import { SceneController } from '../scene-controller.js';
import type { ViewChildElement } from '../view-child-element.js';
import { AssetController, type LoadRequest } from './asset-controller.js';

export interface SourceOptions<T> {
  /** What to load now, going by the host's attributes; undefined for nothing. */
  request(): LoadRequest<T> | undefined;
  /** Shows a result, or nothing. The earlier result is freed right after. */
  show(asset: T | undefined): void;
  /** A load has begun. That also happens when its file is saved under the dev server. */
  started?(): void;
}

/**
 * Loads an element's main file, and keeps the contract of `src`: `loaded`, the events `progress`, `load`
 * and `error`, the states `loading` and `error`, and the view's progress bar.
 */
export class SourceController<T> extends SceneController {
  readonly #options: SourceOptions<T>;
  readonly #asset: AssetController<T>;
  #outcome?: Deferred<void>;
  #loaded: Promise<void> = Promise.resolve();
  #wanted?: { fresh: boolean };
  #status: LoadStatus;

  constructor(host: ViewChildElement, options: SourceOptions<T>) {
    super(host);
    this.#options = options;
    this.#asset = new AssetController<T>(host, {
      show: (asset) => options.show(asset),
      started: () => {
        this.#expect();
        this.#setStatus(0);
        options.started?.();
      },
      progress: ({ loaded, total, fraction }) => {
        this.#setStatus(fraction);
        host.dispatchEvent(new LoadProgressEvent(loaded, total, fraction));
      },
      succeeded: () => {
        this.#settle(undefined);
        if (!this.#wanted) host.dispatchEvent(new Event('load'));
      },
      failed: ({ message, cause }) => {
        if (this.#wanted) return;
        const error = new Error(`<${host.localName}> ${message}`, { cause });
        this.#settle(error);
        host.dispatchEvent(new FailureEvent(error));
      },
    });
  }

  /** Settles with the latest load. One that was superseded follows its successor. */
  get loaded(): Promise<void> {
    return this.#loaded;
  }

  get loading(): boolean {
    return typeof this.#status === 'number';
  }

  /** Whether the latest load failed. */
  get failed(): boolean {
    return this.#status instanceof Error;
  }

  /** Says that what to load has changed. Changes made together cause one load. */
  restart(fresh = false): Promise<void> {
    if (!this.#wanted) queueMicrotask(() => this.#resume());
    this.#wanted = { fresh: fresh || Boolean(this.#wanted?.fresh) };
    this.#expect();
    return this.#loaded;
  }

  /** Starts a load that was waiting or released. */
  override hostConnected(): void {
    if (!this.#wanted) return;
    this.#expect();
    queueMicrotask(() => this.#resume());
  }

  /** Drops the asset and any load, and waits for the next `restart`. */
  unload(): void {
    this.#wanted = undefined;
    this.#asset.clear();
    this.#settle(undefined);
  }

  /** Frees the asset of a removed element. It loads again if the element comes back. */
  override hostReleased(): void {
    this.#outcome?.reject(
      new DOMException(`<${this.host.localName}> was removed while loading.`, 'AbortError'),
    );
    this.#outcome = undefined;
    this.#setStatus(undefined);
    this.#wanted ??= { fresh: false };
  }

  override hostViewChanged(previous: ViewContext | undefined): void {
    previous?.reportLoad(this, undefined);
    const { viewContext } = this;
    // What has loaded is kept, whatever the new view's way of asking.
    if (viewContext && this.#status !== undefined) this.#asset.followRequestOptions();
    if (this.#status !== undefined) viewContext?.reportLoad(this, this.#status);
  }

  /** Starts a load that was waiting for the element to be in a page. */
  #resume(): void {
    const wanted = this.#wanted;
    if (!wanted || isInert(this.host)) return;
    this.#wanted = undefined;
    const request = this.#options.request();
    if (request) this.#asset.load(request, wanted.fresh);
    else this.unload();
  }

  #expect(): void {
    this.#outcome ??= deferred();
    this.#loaded = this.#outcome.promise;
  }

  #settle(error: Error | undefined): void {
    if (this.#wanted) return;
    this.#setStatus(error);
    // An element may have been holding back its picture until now.
    this.invalidate();
    if (error) this.#outcome?.reject(error);
    else this.#outcome?.resolve();
    this.#outcome = undefined;
  }

  #setStatus(status: LoadStatus): void {
    this.#status = status;
    this.setState('loading', this.loading);
    this.setState('error', this.failed);
    this.viewContext?.reportLoad(this, status);
  }
}
