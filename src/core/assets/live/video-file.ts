import type { Texture } from 'three/webgpu';
import { untilAborted } from '../../../utils/async.js';
import type { ViewChildElement } from '../../view-child-element.js';
import { fetchLimits } from '../fetch.js';
import type { ImageOptions, LoadedImage } from '../images.js';
import type { LoadContext } from '../load-context.js';
import { LiveImage } from './live-image.js';
import { followVideo } from './video-frames.js';

/** A video rests after this many frames in a row that no view drew, as when all are off screen. */
const UNSEEN_FRAMES = 15;

const images = new WeakMap<Texture, LiveImage>();

/** Resolves to whether the video got its first frame. */
function firstFrame(video: HTMLVideoElement, signal: AbortSignal): Promise<boolean> {
  let timer: ReturnType<typeof setTimeout>;
  const outcome = new Promise<boolean>((resolve) => {
    timer = setTimeout(resolve, fetchLimits.stallSeconds * 1000, false);
    video.onloadeddata = (): void => resolve(video.videoWidth > 0);
    video.onerror = (): void => resolve(false);
  });
  return untilAborted(outcome, signal).finally(() => clearTimeout(timer));
}

/** Plays a video for as long as a view that is not paused draws it. */
function playWhileSeen(video: HTMLVideoElement, image: LiveImage, signal: AbortSignal): void {
  let unseen = 0;
  const follow = (): void => {
    const running = [...image.hosts].some(({ host: { view } }) => view && !view.paused);
    if (!running || unseen > UNSEEN_FRAMES) video.pause();
    // A phone that saves power refuses, and the first frame then stays.
    else if (video.paused) video.play().catch(() => undefined);
  };
  image.drawing.listen(() => {
    unseen = 0;
    follow();
  });
  followVideo(video, image, signal, () => {
    if (image.isBehind) unseen++;
    follow();
  });
}

async function open(src: string, context: LoadContext): Promise<Texture | undefined> {
  const crossOrigin = context.requestOptions?.credentials === 'include' ? 'use-credentials' : 'anonymous';
  const silent = { muted: true, loop: true, playsInline: true, preload: 'auto' };
  const video = Object.assign(document.createElement('video'), silent, { crossOrigin, src });
  context.defer(() => {
    video.removeAttribute('src');
    video.load();
  });
  // iOS loads no frame of a video that has not been asked to play.
  video.play().catch(() => undefined);
  if (!(await firstFrame(video, context.signal))) return undefined;
  video.pause();
  const image = new LiveImage();
  context.defer(() => image.dispose());
  playWhileSeen(video, image, context.signal);
  images.set(image.colorTexture, image);
  return image.colorTexture;
}

/**
 * Plays a video while it downloads. Undefined when that does not work: the file is then fetched as any other,
 * which goes through the view's `fetch` function and tells what is wrong.
 */
export async function streamVideo(url: string, context: LoadContext): Promise<Texture | undefined> {
  if (context.requestOptions?.fetch) return undefined;
  context.dependsOn(url);
  return open(url, context);
}

export async function playVideoBytes(bytes: Uint8Array<ArrayBuffer>, context: LoadContext): Promise<Texture> {
  const url = URL.createObjectURL(new Blob([bytes]));
  context.defer(() => URL.revokeObjectURL(url));
  const texture = await open(url, context);
  if (!texture) throw new Error('the file is a video that this browser cannot play');
  return texture;
}

export function showVideoFile(
  texture: Texture,
  host: ViewChildElement,
  context: LoadContext,
  { changed }: ImageOptions,
): LoadedImage {
  // The file's own texture has the colour space that was asked for.
  return (images.get(texture) as LiveImage).showIn(host, context, { changed }, () => undefined);
}
