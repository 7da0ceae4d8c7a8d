// Adds to a model the accessors that the builder has no words for.
import { Gltf } from './models.js';

/** A list of numbers, once for each corner of a square. */
export const atCorners = (...values) => [0, 1, 2, 3].flatMap(() => values);

/**
 * Stores values in a component type, with their items padded to 4 bytes or to `stride`. The view ends with the
 * last value, as glTF allows, unless `wholeRows` is set.
 */
export function store(gltf, values, size, options = {}) {
  const { Type = Float32Array, normalized = false, offset = 0, wholeRows = true } = options;
  const bytes = Type.BYTES_PER_ELEMENT;
  const { stride = Math.ceil((size * bytes) / 4) * 4 } = options;
  const unit = normalized ? 2 ** (bytes * 8 - (Type.name.startsWith('Int') ? 1 : 0)) - 1 : 1;
  const packed = Type.from(values, (value) => (normalized ? Math.round(value * unit) : value));
  const index = gltf.accessor(packed, size);
  const count = values.length / size;
  const rows = new Type((offset + (count - 1) * stride + (wholeRows ? stride : size * bytes)) / bytes);
  for (let i = 0; i < count; i++)
    rows.set(packed.subarray(i * size, (i + 1) * size), (offset + i * stride) / bytes);
  const bufferView = gltf.view(rows);
  gltf.json.bufferViews[bufferView].byteStride = stride;
  Object.assign(gltf.json.accessors[index], { bufferView, byteOffset: offset, normalized });
  return index;
}

/** The `sparse` property of an accessor that replaces these items. */
export function sparse(gltf, indices, values) {
  return {
    count: indices.length,
    indices: { bufferView: gltf.view(Uint16Array.from(indices)), componentType: 5123 },
    values: { bufferView: gltf.view(Array.isArray(values) ? Float32Array.from(values) : values) },
  };
}

/** Builds a model, and lets `edit` change its first primitive, the builder and its first mesh node. */
export function edited(description, edit) {
  const gltf = new Gltf(description);
  const node = gltf.json.nodes.find(({ mesh }) => mesh === 0);
  edit(gltf.json.meshes[0].primitives[0], gltf, node);
  return gltf.glb();
}

/** Gives a node instances. Each attribute is an accessor's index, or a list of translations. */
export function instance(gltf, node, attributes) {
  gltf.use('EXT_mesh_gpu_instancing', true);
  if (Array.isArray(attributes)) attributes = { TRANSLATION: gltf.accessor(attributes, 3) };
  node.extensions = { EXT_mesh_gpu_instancing: { attributes } };
}

/** A skin whose last joint has the given translation, and the attributes that hang a square from that joint. */
export function skinOf(count, translation) {
  const joints = Array.from({ length: count }, (_, i) => (i === count - 1 ? { translation } : {}));
  const inverses = joints.flatMap(() => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]);
  const JOINTS_0 = Uint16Array.from(atCorners(count - 1, 0, 0, 0));
  return { joints, skin: { joints, inverses }, weights: { JOINTS_0, WEIGHTS_0: atCorners(1, 0, 0, 0) } };
}
