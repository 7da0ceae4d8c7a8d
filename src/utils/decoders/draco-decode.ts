// @ts-expect-error -- `npm run setup` writes it, without types.
import createDraco from '../vendor/draco.js';

const ARRAYS = {
  Int8Array: [Int8Array, 'DT_INT8'],
  Uint8Array: [Uint8Array, 'DT_UINT8'],
  Int16Array: [Int16Array, 'DT_INT16'],
  Uint16Array: [Uint16Array, 'DT_UINT16'],
  Uint32Array: [Uint32Array, 'DT_UINT32'],
  Float32Array: [Float32Array, 'DT_FLOAT32'],
} as const;

export type ArrayName = keyof typeof ARRAYS;
type Values = InstanceType<(typeof ARRAYS)[ArrayName][0]>;

export interface DracoJob {
  bytes: ArrayBuffer;
  /** By attribute name: its id in the Draco data, and the array to decode it into. */
  ids: Record<string, number>;
  types: Record<string, ArrayName | undefined>;
}

export interface DracoResult {
  index?: Values;
  /** `stride` is `itemSize` padded to 4 bytes, as GPUs want. */
  attributes: { name: string; values: Values; itemSize: number; stride: number }[];
}

interface Geometry {
  num_points(): number;
  num_faces(): number;
}

interface Attribute {
  ptr: number;
  num_components(): number;
}

type DecodeArray = (bytes: Int8Array, size: number, into: Geometry) => { ok(): boolean; error_msg(): string };

interface Draco extends Record<(typeof ARRAYS)[ArrayName][1] | 'TRIANGULAR_MESH', number> {
  HEAPU8: Uint8Array<ArrayBuffer>;
  Mesh: new () => Geometry;
  PointCloud: new () => Geometry;
  Decoder: new () => {
    GetEncodedGeometryType(bytes: Int8Array): number;
    DecodeArrayToMesh: DecodeArray;
    DecodeArrayToPointCloud: DecodeArray;
    GetAttributeByUniqueId(of: Geometry, id: number): Attribute;
    GetAttributeDataArrayForAllPoints(
      of: Geometry,
      a: Attribute,
      type: number,
      size: number,
      at: number,
    ): void;
    GetTrianglesUInt32Array(of: Geometry, size: number, at: number): void;
  };
  _malloc(size: number): number;
  _free(at: number): void;
  destroy(object: object): void;
}

let started: Promise<Draco> | undefined;

function padded(values: Values, itemSize: number, stride: number): Values {
  if (stride === itemSize) return values;
  const wide = new (values.constructor as new (length: number) => Values)(
    (values.length / itemSize) * stride,
  );
  for (let i = 0; i < values.length; i++)
    wide[Math.floor(i / itemSize) * stride + (i % itemSize)] = values[i];
  return wide;
}

/** Decodes one Draco-compressed primitive. */
export async function decodeDraco({ bytes, ids, types }: DracoJob, wasm: ArrayBuffer): Promise<DracoResult> {
  const draco = await (started ??= createDraco({ wasmBinary: wasm }) as Promise<Draco>);
  const copyOut = (type: ArrayName, count: number, write: (size: number, at: number) => void): Values => {
    const [Array] = ARRAYS[type];
    const size = count * Array.BYTES_PER_ELEMENT;
    const at = draco._malloc(size);
    write(size, at);
    const values = new Array(draco.HEAPU8.buffer.slice(at, at + size));
    draco._free(at);
    return values;
  };

  const decoder = new draco.Decoder();
  const input = new Int8Array(bytes);
  const isMesh = decoder.GetEncodedGeometryType(input) === draco.TRIANGULAR_MESH;
  const geometry = isMesh ? new draco.Mesh() : new draco.PointCloud();
  try {
    const status = decoder[isMesh ? 'DecodeArrayToMesh' : 'DecodeArrayToPointCloud'](
      input,
      input.length,
      geometry,
    );
    if (!status.ok()) throw new Error(`its Draco data is damaged (${status.error_msg().replace(/\.$/, '')})`);
    const attributes = Object.entries(ids).map(([name, id]) => {
      const attribute = decoder.GetAttributeByUniqueId(geometry, id);
      if (!attribute.ptr) throw new Error(`its Draco data lacks the attribute "${name}"`);
      const type = types[name] ?? 'Float32Array';
      const itemSize = attribute.num_components();
      const values = copyOut(type, geometry.num_points() * itemSize, (size, at) =>
        decoder.GetAttributeDataArrayForAllPoints(geometry, attribute, draco[ARRAYS[type][1]], size, at),
      );
      const stride = (Math.ceil((itemSize * values.BYTES_PER_ELEMENT) / 4) * 4) / values.BYTES_PER_ELEMENT;
      return { name, values: padded(values, itemSize, stride), itemSize, stride };
    });
    if (!isMesh) return { attributes };
    const index = copyOut('Uint32Array', geometry.num_faces() * 3, (size, at) =>
      decoder.GetTrianglesUInt32Array(geometry, size, at),
    );
    return { index, attributes };
  } finally {
    draco.destroy(geometry);
    draco.destroy(decoder);
  }
}
