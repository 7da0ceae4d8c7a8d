import type { Texture } from 'three/webgpu';

/** Notes that a texture's first row is the top of its image. Its clones keep the note. */
export function markTopFirst(texture: Texture): Texture {
  texture.userData.topFirst = true;
  return texture;
}

export function isTopFirst(texture: Texture): boolean {
  return texture.userData.topFirst === true;
}
