import { resolveUrl } from '../../utils/urls.js';
import type { ViewChildElement } from '../view-child-element.js';
import type { LoadContext } from './load-context.js';
import type { ImageOptions, LoadedImage } from './loaded-image.js';
import { loadTextureFile } from './textures.js';

/**
 * Loads what a texture attribute names: the URL of an image, an SVG, a KTX2 file or a video, or the `#id` of an
 * `<img>`, a `<video>` or a `<canvas>`. The host's view is drawn again for each new frame, until the context ends.
 */
export async function loadImage(
  source: string,
  host: ViewChildElement,
  context: LoadContext,
  options: ImageOptions = {},
): Promise<LoadedImage> {
  if (source.startsWith('#'))
    return (await import('./live/element-image.js')).loadElementImage(source, host, context, options);
  const texture = await loadTextureFile(resolveUrl(source, host.baseURI), context, options);
  if (!('isLiveTexture' in texture)) return { texture, refresh: () => undefined };
  return (await import('./live/video-file.js')).showVideoFile(texture, host, context, options);
}
