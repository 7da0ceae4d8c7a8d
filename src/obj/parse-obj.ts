import { untilAborted } from '../utils/async.js';
import { quote } from '../utils/errors.js';
import { cutConcaveFaces } from './build/concave.js';
import type { ObjReadOptions } from './limits.js';
import type { ObjModel, ObjObject } from './model.js';
import { ObjReader } from './read/obj-reader.js';
import { toBytes } from './statements/line-blocks.js';

export interface ParseObjOptions extends ObjReadOptions {
  /** Stops the reading, which then fails with the signal's reason. */
  signal?: AbortSignal;
  /** Called with the number of bytes read so far. */
  onProgress?: (bytes: number) => void;
}

export function finishModel(reader: ObjReader): ObjModel {
  const { model, concave } = reader.finish();
  cutConcaveFaces(concave);
  return model;
}

/** Reads a whole OBJ file. Throws when it is another kind of file, or is past a limit. */
export function parseObj(input: string | Uint8Array | ArrayBuffer, options: ParseObjOptions = {}): ObjModel {
  options.signal?.throwIfAborted();
  const bytes = toBytes(input);
  const reader = new ObjReader(typeof input === 'string' ? { ...options, encoding: undefined } : options);
  reader.write(bytes);
  options.onProgress?.(bytes.length);
  options.signal?.throwIfAborted();
  return finishModel(reader);
}

interface Chunks {
  next(): Promise<{ done?: boolean; value?: Uint8Array }>;
  cancel(): Promise<unknown> | undefined;
}

/** Streams go by their reader: Safari cannot iterate them, and only a reader cancels a stalled read. */
function chunksOf(input: ReadableStream<Uint8Array> | AsyncIterable<Uint8Array>): Chunks {
  if (typeof input === 'object' && input !== null) {
    if ('getReader' in input) {
      const reader = input.getReader();
      return { next: () => reader.read(), cancel: () => reader.cancel() };
    }
    if (Symbol.asyncIterator in input) {
      const iterator = input[Symbol.asyncIterator]();
      return { next: () => iterator.next(), cancel: () => iterator.return?.() };
    }
  }
  throw new TypeError('the input must be a ReadableStream or an async iterable of bytes');
}

/** Reads an OBJ file as it arrives, without ever holding all its text. A failure cancels the input. */
export async function parseObjStream(
  input: ReadableStream<Uint8Array> | AsyncIterable<Uint8Array>,
  options: ParseObjOptions = {},
): Promise<ObjModel> {
  const { signal, onProgress } = options;
  const reader = new ObjReader(options);
  const chunks = chunksOf(input);
  try {
    for (let total = 0; ;) {
      signal?.throwIfAborted();
      const next = Promise.resolve(chunks.next());
      const { done, value } = await (signal ? untilAborted(next, signal) : next);
      if (done) return finishModel(reader);
      const bytes = toBytes(value as Uint8Array);
      reader.write(bytes);
      total += bytes.length;
      onProgress?.(total);
    }
  } catch (error) {
    Promise.resolve(chunks.cancel()).catch(() => undefined);
    throw error;
  }
}

const NAMES_SHOWN = 10;

/** The only object of a model. Throws unless there is exactly one. */
export function singleObject({ objects }: ObjModel): ObjObject {
  if (objects.length === 1) return objects[0];
  const names = objects.slice(0, NAMES_SHOWN).map(({ name }) => quote(name));
  const list = names.length > 0 ? `: ${names.join(', ')}${objects.length > NAMES_SHOWN ? ', …' : ''}` : '';
  throw new Error(`expected exactly one object, but the model has ${objects.length}${list}`);
}
