import type { Texture } from 'three/webgpu';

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
