import type { Texture } from 'three/webgpu';
import { resolveUrl } from '../../utils/urls.js';
import type { ViewChildElement } from '../view-child-element.js';
import type { LoadContext } from './load-context.js';
import { loadTextureFile } from './textures.js';

export interface ImageOptions {
  /** False for data such as normals and roughness. */
  color?: boolean;
  /** Called when `texture` has come, gone or changed its size, which only a video or an element does. */
  changed?: () => void;
}

export interface LoadedImage {
  /** Null while an element has no picture. It is shared: clone it to change its wrapping, filter or transform. */
  readonly texture: Texture | null;
  /** Reads a `<canvas>` again, at once. */
  refresh(): void;
}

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
