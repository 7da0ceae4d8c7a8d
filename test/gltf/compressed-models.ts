// Compressed models, written in the plainest mode of each format. They go through the real decoders.
import { concat } from '../../scripts/assets/gltf/builder.mjs';
import { Gltf, GREEN, oneSquare, square } from './models.js';

const ascii = (text) => [...text].map((letter) => letter.charCodeAt(0));
export const SQUARE = square();

/** Draco 2.2, sequential, with raw indices and values: float positions (id 0) and 8-bit colours (id 1). */
export function dracoSquare() {
  return concat(
    [...ascii('DRACO'), 2, 2, 1, 0, 0, 0],
    [2, 4, 1, ...SQUARE.indices],
    [1, 2, ...[0, 9, 3, 0, 0], ...[2, 2, 3, 1, 1], 0, 0],
    new Float32Array(SQUARE.POSITION),
    [0, 1, 2, 3].flatMap(() => [0, 255, 0]),
  );
}

/** A square that is green by its vertex colours. */
export function dracoModel(bytes = dracoSquare()) {
  const model = new Gltf(oneSquare({ unlit: true })).use('KHR_draco_mesh_compression', true);
  const { accessors, meshes } = model.json;
  const [primitive] = meshes[0].primitives;
  const COLOR_0 = accessors.push({ componentType: 5121, normalized: true, count: 4, type: 'VEC3' }) - 1;
  for (const accessor of accessors) delete accessor.bufferView;
  primitive.attributes = { POSITION: primitive.attributes.POSITION, COLOR_0 };
  primitive.extensions = {
    KHR_draco_mesh_compression: { bufferView: model.view(bytes), attributes: { POSITION: 0, COLOR_0: 1 } },
  };
  return model.glb();
}

/** meshopt's vertex codec for up to 16 vertices: each byte column as one group of raw zigzag deltas. */
function meshoptVertices(bytes, stride) {
  const columns = Array.from({ length: stride }, (_, column) => {
    const deltas = Array.from({ length: 16 }, (_, vertex) => {
      const at = vertex * stride + column;
      const delta = ((bytes[at] - (bytes[at - stride] ?? 0)) << 24) >> 24;
      return ((delta << 1) ^ (delta >> 7)) & 255;
    });
    return [3, ...deltas];
  });
  return concat([0xa0], ...columns, new Uint8Array(32));
}

/** A green square whose positions are quantised to 16 bits and compressed, as gltfpack leaves them. */
export function meshoptModel() {
  const model = new Gltf(oneSquare(GREEN))
    .use('EXT_meshopt_compression', true)
    .use('KHR_mesh_quantization', true);
  const { json } = model;
  const corners = new Uint16Array([0, 0, 0, 0, 1000, 0, 0, 0, 1000, 1000, 0, 0, 0, 1000, 0, 0]);
  const view = json.bufferViews[model.view(meshoptVertices(concat(corners), 8))];
  const extensions = { EXT_meshopt_compression: { ...view, byteStride: 8, count: 4, mode: 'ATTRIBUTES' } };
  Object.assign(view, { buffer: 1, byteOffset: 0, byteLength: 32, byteStride: 8, extensions });
  json.buffers = [{}, { byteLength: 32, extensions: { EXT_meshopt_compression: { fallback: true } } }];
  Object.assign(json.accessors[json.meshes[0].primitives[0].attributes.POSITION], {
    bufferView: json.bufferViews.indexOf(view),
    componentType: 5123,
    min: [0, 0, 0],
    max: [1000, 1000, 0],
  });
  Object.assign(json.nodes[0], { translation: [-0.5, -0.5, 0], scale: [0.001, 0.001, 0.001] });
  return model.glb();
}

/** A UASTC block of one colour: the 5 bits of mode 8, then RGBA. */
function solidBlock([r, g, b, a = 255]) {
  const bits = [a, b, g, r].reduce((sum, channel) => (sum << 8n) | BigInt(channel), 0n);
  return new BigUint64Array([(bits << 5n) | 0x17n, 0n]);
}

/** A KTX2 image of 2 by 2 UASTC blocks: red and green above, blue below. Up to 8 px wide and high. */
export function ktx2Image(size = 8) {
  const blocks = concat(
    ...['100', '010', '001', '001'].map((rgb) => solidBlock([...rgb].map((on) => on * 255))),
  );
  return ktx2File(size, size, [blocks]);
}

/** A KTX2 image of one row of blocks, each of one RGBA colour. */
export function stripedKtx2Image(colors) {
  return ktx2File(colors.length * 4, 4, [concat(...colors.map(solidBlock))], true);
}

/** A KTX2 image of any size, with this many levels. Its left half is red and its right half green. */
export function halvedKtx2Image(width, height, levelCount) {
  const halves = [solidBlock([255, 0, 0]), solidBlock([0, 255, 0])];
  const levels = Array.from({ length: levelCount }, (_, level) => {
    const [across, down] = [width, height].map((side) => Math.ceil(Math.max(1, side >> level) / 4));
    const row = concat(...Array.from({ length: across }, (_, x) => halves[x < across / 2 ? 0 : 1]));
    return concat(...Array(down).fill(row));
  });
  return ktx2File(width, height, levels);
}

function ktx2File(width, height, levels, hasAlpha = false) {
  const UASTC = 166;
  const channels = hasAlpha ? 3 : 0;
  const format = concat(
    new Uint32Array([44, 0, 2 | (40 << 16)]),
    [UASTC, 1, 2, 0, 3, 3, 0, 0, 16, 0, 0, 0, 0, 0, 0, 0],
    new Uint32Array([(127 << 16) | (channels << 24), 0, 0, 0xffffffff]),
  );
  const formatAt = 80 + 24 * levels.length;
  const padding = new Uint8Array(-(formatAt + format.length) & 15);
  // The smallest level is stored first.
  const startOf = (level) => formatAt + concat(format, padding, ...levels.slice(level + 1)).length;
  return concat(
    ascii('«KTX 20»\r\n\x1a\n'),
    new Uint32Array([0, 1, width, height, 0, 0, 1, levels.length, 0]),
    new Uint32Array([formatAt, format.length, 0, 0, 0, 0, 0, 0]),
    ...levels.map(({ length }, level) => BigUint64Array.from([startOf(level), length, length], BigInt)),
    format,
    padding,
    ...[...levels].reverse(),
  );
}

export function ktx2Model(bytes = ktx2Image()) {
  return new Gltf(oneSquare({ unlit: true, texture: { bytes, mimeType: 'image/ktx2' } })).glb();
}
