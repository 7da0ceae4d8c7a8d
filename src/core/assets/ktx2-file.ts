import { LinearFilter, LinearMipmapLinearFilter, type Texture } from 'three/webgpu';
import { ktx2Texture } from '../../utils/decoders/ktx2.js';
import { markTopFirst } from '../../utils/texture-rows.js';
import { fetchBytes } from './fetch.js';

/** A KTX2 file as a texture that lies as an image's does. */
export async function decodeKtx2File(bytes: Uint8Array): Promise<Texture> {
  const texture = await ktx2Texture(bytes, fetchBytes);
  texture.generateMipmaps = !('isCompressedTexture' in texture);
  texture.magFilter = LinearFilter;
  texture.minFilter =
    texture.generateMipmaps || texture.mipmaps.length > 1 ? LinearMipmapLinearFilter : LinearFilter;
  // Compressed blocks cannot be turned over, so the coordinates are.
  texture.repeat.y = -1;
  texture.offset.y = 1;
  return markTopFirst(texture);
}
