import {
  BufferAttribute,
  type BufferGeometry,
  InterleavedBuffer,
  InterleavedBufferAttribute,
  type Material,
  Texture,
} from 'three/webgpu';
import { interleave, isSurfaceAttribute, isUvSet } from './attributes.js';

/** WebGPU has 8 vertex buffers, and either a skin or instances take two. */
const MAX_SURFACE_BUFFERS = 6;
/** Of a GPU's 16 vertex attributes, instances take 5, and position, normal, tangent and colour one each. */
export const MAX_UV_SETS = 7;

/** three's loader knows four sets of texture coordinates, but its materials can read any number. */
function nameUvSets(geometry: BufferGeometry): void {
  for (const [name, attribute] of Object.entries(geometry.attributes)) {
    if (/^texcoord_\d+$/.test(name))
      geometry.deleteAttribute(name).setAttribute(name.replace('texcoord_', 'uv'), attribute);
  }
}

/**
 * On WebGPU, three replaces an array of small integers with one of 32 bits, unless it is interleaved.
 * A WebGL view of the same model would then read the buffer that it already has as the wrong type.
 */
function keepIntegersSmall(geometry: BufferGeometry): void {
  for (const [name, attribute] of Object.entries(geometry.attributes)) {
    const { array, itemSize, normalized } = attribute;
    const bytes = array.BYTES_PER_ELEMENT;
    if (!(attribute instanceof BufferAttribute) || normalized || bytes === 4) continue;
    if ((itemSize * bytes) % 4 !== 0) continue;
    const buffer = new InterleavedBuffer(array, itemSize);
    geometry.setAttribute(name, new InterleavedBufferAttribute(buffer, itemSize, 0));
  }
}

/** Arranges a loaded geometry's attributes so that every GPU can draw it. */
export function arrangeAttributes(geometry: BufferGeometry): void {
  nameUvSets(geometry);
  keepIntegersSmall(geometry);
  const names = Object.keys(geometry.attributes).filter(isSurfaceAttribute);
  if (names.length > MAX_SURFACE_BUFFERS) interleave(geometry, names.filter(isUvSet));
}

/** Removes a material's maps that need more sets of texture coordinates than fit, and returns their names. */
export function limitUvSets(material: Material): string[] {
  const sets = new Set<number>();
  const removed: string[] = [];
  for (const [name, value] of Object.entries(material)) {
    if (!(value instanceof Texture)) continue;
    if (sets.size < MAX_UV_SETS) sets.add(value.channel);
    if (sets.has(value.channel)) continue;
    Reflect.set(material, name, null);
    removed.push(name);
  }
  return removed;
}
