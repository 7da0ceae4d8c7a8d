import { nextTask, untilAborted } from '../../../utils/async.js';
import { findById, watchIds } from '../../../utils/ids.js';
import { SharedPool } from '../../shared-pool.js';
import type { ViewChildElement } from '../../view-child-element.js';
import type { ImageOptions, LoadedImage } from '../loaded-image.js';
import type { LoadContext } from '../load-context.js';
import { cannotLoad, LiveImage, type PictureElement } from './live-image.js';
import { followVideo, hasFrame } from './video-frames.js';

/** A video may be waiting for a gesture, so the view waits no longer than this for its first frame. */
const VIDEO_WAIT_MS = 3000;
const TAGS = ['img', 'video', 'canvas'];

const pools = new WeakMap<Node, SharedPool<ElementImage>>();

function nextEvent(target: EventTarget, types: string[], signal: AbortSignal): Promise<unknown> {
  return new Promise((resolve) => {
    // A video's <source> fires its own `error`, which does not bubble.
    for (const type of types) target.addEventListener(type, resolve, { signal, capture: true });
    signal.addEventListener('abort', resolve);
  });
}

/** The picture of whichever element has an id, now and later. */
class ElementImage {
  readonly image = new LiveImage();
  readonly #root: Node;
  readonly #id: string;
  readonly #stopWatching: () => void;
  #element: Element | null = null;
  #listeners = new AbortController();

  constructor(root: Node, id: string) {
    this.#root = root;
    this.#id = id;
    this.#stopWatching = watchIds(root, () => this.#find());
  }

  /** Waits for an element that is still to be parsed or loaded, and reads it. */
  async load(): Promise<void> {
    const document = this.#root.ownerDocument ?? (this.#root as Document);
    this.#find();
    if (!this.#element && document.readyState === 'loading')
      await nextEvent(document, ['DOMContentLoaded'], this.#listeners.signal);
    // A framework may add the element just after the tag.
    if (!this.#element) await nextTask();
    if (!this.#element) return this.image.fail('no element has that id');
    await this.#whileLoading();
    this.refresh();
  }

  readonly refresh = (): void => {
    const element = this.#element as PictureElement | null;
    if (!element) return;
    if (!TAGS.includes(element.localName))
      return this.image.fail(`it is a <${element.localName}>, and not an <img>, a <video> or a <canvas>`);
    if ('naturalWidth' in element) {
      if (!element.complete) return;
      if (!element.currentSrc && !element.getAttribute('src')) return this.image.clear();
      if (!element.naturalWidth && !element.width) return this.image.fail(cannotLoad('img'));
    }
    if ('videoWidth' in element && element.error) return this.image.fail(cannotLoad('video'));
    if (!('videoWidth' in element) || hasFrame(element)) this.image.read(element);
  };

  dispose(): void {
    this.#stopWatching();
    this.#listeners.abort();
    this.image.dispose();
  }

  async #whileLoading(): Promise<void> {
    const element = this.#element as PictureElement;
    const done = new AbortController();
    this.#listeners.signal.addEventListener('abort', () => done.abort(), { signal: done.signal });
    let timer: ReturnType<typeof setTimeout> | undefined;
    if ('naturalWidth' in element && !element.complete) {
      await nextEvent(element, ['load', 'error'], done.signal);
    } else if (
      'videoWidth' in element &&
      !hasFrame(element) &&
      element.networkState === element.NETWORK_LOADING
    ) {
      timer = setTimeout(() => done.abort(), VIDEO_WAIT_MS);
      await nextEvent(element, ['loadeddata', 'error'], done.signal);
    }
    clearTimeout(timer);
    done.abort();
  }

  #find(): void {
    const element = findById(this.#root, this.#id);
    if (element === this.#element) return;
    this.#element = element;
    this.#listeners.abort();
    const { signal } = (this.#listeners = new AbortController());
    this.image.hold();
    if (!element) return this.image.clear();
    const { localName } = element;
    const failed = (): void => {
      if (this.image.problem === cannotLoad(localName)) return;
      this.image.clear();
      // An empty `src` is how a page takes a picture away, and it fires `error` too.
      if (element.getAttribute('src') !== '') this.image.fail(cannotLoad(localName));
    };
    element.addEventListener('error', failed, { signal });
    element.addEventListener('load', this.refresh, { signal });
    // A lazy image that is hidden would never load.
    if (localName === 'img' && element.getAttribute('loading') === 'lazy')
      element.setAttribute('loading', 'eager');
    if (localName === 'video') followVideo(element as HTMLVideoElement, this.image, signal);
    else this.refresh();
  }
}

/** A fault is only a warning, since the element may still come or change. */
export async function loadElementImage(
  reference: string,
  host: ViewChildElement,
  context: LoadContext,
  options: ImageOptions,
): Promise<LoadedImage> {
  context.signal.throwIfAborted();
  const root = host.getRootNode();
  const pool = pools.get(root) ?? new SharedPool();
  pools.set(root, pool);
  const lease = pool.lease(reference, () => new ElementImage(root, reference.slice(1)));
  context.defer(() => lease.release());
  const { image, refresh } = lease.value;
  await untilAborted(lease.value.load(), context.signal);
  const warn = (problem: string): void => context.warn(`cannot show ${reference}: ${problem}.`);
  if (image.problem) warn(image.problem);
  context.defer(image.failed.listen(warn));
  return image.showIn(host, context, options, refresh);
}
