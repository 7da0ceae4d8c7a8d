import {
  BufferAttribute,
  BufferGeometry,
  InterleavedBuffer,
  InterleavedBufferAttribute,
  type TypedArray,
} from 'three/webgpu';

export type Attribute = BufferAttribute | InterleavedBufferAttribute;

/** Whether three's materials read this attribute as texture coordinates. */
export function isUvSet(name: string): boolean {
  return /^uv\d*$/.test(name);
}

/** Whether a material may read this attribute. A skin's attributes and custom ones do not count. */
export function isSurfaceAttribute(name: string): boolean {
  return ['position', 'normal', 'tangent', 'color'].includes(name) || isUvSet(name);
}

/** The first `size` components of each item, as floats without gaps. */
export function toFloats(attribute: Attribute, size = attribute.itemSize): Float32Array {
  const floats = new Float32Array(attribute.count * size);
  for (let item = 0; item < attribute.count; item++)
    for (let c = 0; c < size; c++) floats[item * size + c] = attribute.getComponent(item, c);
  return floats;
}

/** The same values in the same type, without gaps between the items. */
export function withoutGaps(attribute: Attribute): BufferAttribute {
  if (attribute instanceof BufferAttribute) return attribute;
  const { array, count, itemSize, offset, normalized, data } = attribute;
  const packed = new (array.constructor as new (length: number) => TypedArray)(count * itemSize);
  for (let item = 0; item < count; item++)
    for (let c = 0; c < itemSize; c++) packed[item * itemSize + c] = array[item * data.stride + offset + c];
  return new BufferAttribute(packed, itemSize, normalized);
}

/** Replaces the named attributes of a geometry with float copies that share one new vertex buffer. */
export function interleave(geometry: BufferGeometry, names: readonly string[]): InterleavedBuffer {
  const { attributes } = geometry;
  const { count } = attributes.position;
  const stride = names.reduce((sum, name) => sum + attributes[name].itemSize, 0);
  const buffer = new InterleavedBuffer(new Float32Array(count * stride), stride);
  let offset = 0;
  for (const name of names) {
    const source = attributes[name];
    for (let item = 0; item < count; item++)
      for (let c = 0; c < source.itemSize; c++)
        buffer.array[item * stride + offset + c] = source.getComponent(item, c);
    geometry.setAttribute(name, new InterleavedBufferAttribute(buffer, source.itemSize, offset));
    offset += source.itemSize;
  }
  return buffer;
}

/** A geometry that shares its data with another, so that single attributes can be replaced. */
export function shallowCopy(source: BufferGeometry): BufferGeometry {
  const { name, index, userData, morphTargetsRelative } = source;
  return Object.assign(new BufferGeometry(), {
    name,
    index,
    userData,
    morphTargetsRelative,
    attributes: { ...source.attributes },
    morphAttributes: { ...source.morphAttributes },
    boundingBox: source.boundingBox?.clone() ?? null,
    boundingSphere: source.boundingSphere?.clone() ?? null,
  });
}
