import type { GLTFParser } from 'three/addons/loaders/GLTFLoader.js';
import {
  BufferAttribute,
  InterleavedBuffer,
  InterleavedBufferAttribute,
  type TypedArray,
} from 'three/webgpu';
import { loadGltfEntry, supplyGltfAccessors } from '../../utils/three-internals.js';
import { type AccessorJson, COMPONENT_ARRAYS, COMPONENTS, type GltfJson } from '../file/gltf-json.js';
import type { Attribute } from './attributes.js';

/** The items that a sparse accessor replaces, and their values. */
export async function readSparse(
  parser: GLTFParser,
  { componentType, type, normalized }: AccessorJson,
  { count, indices, values }: NonNullable<AccessorJson['sparse']>,
): Promise<{ indices: TypedArray; values: BufferAttribute }> {
  const [indexBytes, valueBytes] = await Promise.all(
    [indices, values].map(({ bufferView }) => loadGltfEntry(parser, 'bufferView', bufferView)),
  );
  const size = COMPONENTS[type];
  const array = new COMPONENT_ARRAYS[componentType](valueBytes, values.byteOffset ?? 0, count * size);
  return {
    indices: new COMPONENT_ARRAYS[indices.componentType](indexBytes, indices.byteOffset ?? 0, count),
    values: new BufferAttribute(array, size, normalized),
  };
}

/** Copies an accessor out of a strided view, into items that are padded to 4 bytes as GPUs want. */
async function copyStrided(
  parser: GLTFParser,
  accessor: AccessorJson,
  byteStride: number,
): Promise<Attribute> {
  const { bufferView, byteOffset = 0, count, type, componentType, normalized, sparse } = accessor;
  const Values = COMPONENT_ARRAYS[componentType];
  const [size, bytes] = [COMPONENTS[type], Values.BYTES_PER_ELEMENT];
  const stride = (Math.ceil((size * bytes) / 4) * 4) / bytes;
  const view = await loadGltfEntry(parser, 'bufferView', bufferView as number);
  const source = new Values(view, byteOffset, Math.floor((view.byteLength - byteOffset) / bytes));
  const array = new Values(count * stride);
  for (let item = 0; item < count; item++)
    for (let c = 0; c < size; c++) array[item * stride + c] = source[(item * byteStride) / bytes + c];
  if (sparse) {
    const { indices, values } = await readSparse(parser, accessor, sparse);
    indices.forEach((item, i) => array.set(values.array.subarray(i * size, (i + 1) * size), item * stride));
  }
  return stride === size
    ? new BufferAttribute(array, size, normalized)
    : new InterleavedBufferAttribute(new InterleavedBuffer(array, stride), size, 0, normalized);
}

/**
 * three's parser reads a strided view as whole rows that start at multiples of the stride. This reads the
 * accessors for which that fails: one that straddles two rows, ends in a short last row, or is sparse.
 */
export function readIrregularAccessors(parser: GLTFParser): void {
  supplyGltfAccessors(parser, (index) => {
    const { accessors = [], bufferViews = [] } = parser.json as GltfJson;
    const accessor = accessors[index];
    const { bufferView = -1, byteOffset = 0, count, type, componentType, sparse } = accessor;
    const { byteStride, byteLength } = bufferViews[bufferView] ?? {};
    const size = COMPONENTS[type] * COMPONENT_ARRAYS[componentType].BYTES_PER_ELEMENT;
    if (!byteStride || byteStride === size) return undefined;
    const inRow = byteOffset % byteStride;
    const inWholeRows = inRow + size <= byteStride && byteOffset - inRow + count * byteStride <= byteLength;
    return inWholeRows && !sparse ? undefined : copyStrided(parser, accessor, byteStride);
  });
}
