import { decodeText, describeImpostor, detectUtf16 } from '../../utils/decode-text.js';
import { messageOf } from '../../utils/errors.js';
import type { GltfJson } from './gltf-json.js';

const GLB_MAGIC = 0x46546c67;
const JSON_CHUNK = 0x4e4f534a;
const BIN_CHUNK = 0x004e4942;
const HEADER_BYTES = 12;
const CHUNK_HEADER_BYTES = 8;

type Warn = (message: string) => void;

export interface Container {
  readonly json: GltfJson;
  /** The buffer inside a .glb. */
  readonly bin?: ArrayBuffer;
}

function oldVersion(version: unknown): Error {
  return new Error(`the file is glTF version ${version}, and only version 2 is supported`);
}

function describeOther(bytes: Uint8Array, text: string): string {
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) return 'compressed with gzip, and the server does not say so';
  if (text.startsWith('PK\x03\x04')) return 'a ZIP archive; unpack it first';
  return describeImpostor(text) ?? 'neither a .gltf nor a .glb';
}

function isUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

function readJson(bytes: Uint8Array, warn: Warn): GltfJson {
  const text = decodeText(bytes);
  const start = text.trimStart();
  if (!start) throw new Error('the file is empty');
  if (!start.startsWith('{')) throw new Error(`the file is ${describeOther(bytes, start)}`);
  let json: Partial<GltfJson>;
  try {
    json = JSON.parse(text) as Partial<GltfJson>;
  } catch (cause) {
    throw new Error(`its JSON is truncated or damaged (${messageOf(cause)})`, { cause });
  }
  const version = json.asset?.version;
  if (version === undefined) throw new Error('the file is JSON, but not glTF: it has no asset.version');
  if (parseInt(version, 10) !== 2) throw oldVersion(version);
  if (!detectUtf16(bytes) && !isUtf8(bytes))
    warn('reads a file that is not UTF-8 as Windows-1252, so its names may be garbled. Save it as UTF-8.');
  return json as GltfJson;
}

function readGlb(bytes: Uint8Array<ArrayBuffer>, view: DataView, warn: Warn): Container {
  const needs = (end: number): void => {
    if (end > bytes.length) throw new Error(`the file is truncated: it has ${bytes.length} of ${end} bytes`);
  };
  needs(HEADER_BYTES);
  if (view.getUint32(4, true) !== 2) throw oldVersion(view.getUint32(4, true));
  const length = view.getUint32(8, true);
  needs(length);
  const chunks = new Map<number, Uint8Array<ArrayBuffer>>();
  for (let at = HEADER_BYTES; at + CHUNK_HEADER_BYTES <= length;) {
    const type = view.getUint32(at + 4, true);
    const start = at + CHUNK_HEADER_BYTES;
    at = start + view.getUint32(at, true);
    needs(at);
    if (!chunks.has(type)) chunks.set(type, bytes.subarray(start, at));
  }
  const json = chunks.get(JSON_CHUNK);
  if (!json) throw new Error('the file is damaged: it has no JSON chunk');
  // Some exporters pad it with zeros in place of spaces.
  const unpadded = json.subarray(0, json.findLastIndex(Boolean) + 1);
  return { json: readJson(unpadded, warn), bin: chunks.get(BIN_CHUNK)?.slice().buffer };
}

/** Takes a .gltf or a .glb apart. Goes by the content, whatever the file is called. */
export function readContainer(bytes: Uint8Array<ArrayBuffer>, warn: Warn): Container {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const isGlb = bytes.length >= 4 && view.getUint32(0, true) === GLB_MAGIC;
  return isGlb ? readGlb(bytes, view, warn) : { json: readJson(bytes, warn) };
}
