import type { LiveImage } from './live-image.js';

/** `HAVE_CURRENT_DATA`: the frame at the current time can be drawn. */
const HAS_FRAME = 2;

export function hasFrame(video: HTMLVideoElement): boolean {
  return video.readyState >= HAS_FRAME;
}

/** Calls back for each frame that a video presents, until the signal aborts. */
function eachFrame(video: HTMLVideoElement, signal: AbortSignal, presented: () => void): void {
  let request = 0;
  if (typeof video.requestVideoFrameCallback === 'function') {
    const next = (): void => {
      request = video.requestVideoFrameCallback(next);
      presented();
    };
    request = video.requestVideoFrameCallback(next);
    return signal.addEventListener('abort', () => video.cancelVideoFrameCallback(request));
  }
  // An older browser does not tell of frames, so it is asked for as long as the video plays.
  let time = video.currentTime;
  const poll = (): void => {
    cancelAnimationFrame(request);
    if (!video.paused) request = requestAnimationFrame(poll);
    if (time !== video.currentTime) presented();
    time = video.currentTime;
  };
  poll();
  video.addEventListener('playing', poll, { signal });
  signal.addEventListener('abort', () => cancelAnimationFrame(request));
}

/** Feeds a video's frames to an image, until the signal aborts. */
export function followVideo(
  video: HTMLVideoElement,
  image: LiveImage,
  signal: AbortSignal,
  beforeFrame?: () => void,
): void {
  // Each new source is probed first, since it may be one that taints.
  let isProbed = false;
  const show = (): void => {
    if (!hasFrame(video)) return;
    if (isProbed) image.advance(video);
    else image.read(video);
    isProbed = true;
  };
  const forget = (): void => {
    isProbed = false;
    image.hold();
  };
  video.addEventListener('emptied', forget, { signal });
  for (const type of ['loadeddata', 'seeked']) video.addEventListener(type, show, { signal });
  eachFrame(video, signal, () => {
    beforeFrame?.();
    show();
  });
  show();
}
