import { detectUtf16 } from '../../utils/decode-text.js';
import { Pool } from '../pool.js';
import { describeOtherFormat } from './other-formats.js';

export const LF = 10;
export const CR = 13;

/** This many bytes are enough to tell the encoding and the format. */
const HEAD_BYTES = 512;
/** A whole file is read in pieces too, so that transcoding never makes one huge string. */
const PIECE_BYTES = 1 << 16;

export type TextInput = string | Uint8Array | ArrayBuffer;

/** Always a plain `Uint8Array`: the scanner is fastest when it meets one class of array. */
export function toBytes(input: TextInput): Uint8Array {
  if (typeof input === 'string') return new TextEncoder().encode(input);
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  if (input?.byteLength >= 0) return new Uint8Array(input);
  throw new TypeError('the input must be a string, a Uint8Array or an ArrayBuffer');
}

/** Turns chunks that end anywhere, in any usual encoding, into blocks of whole 8-bit lines. */
export class LineBlocks {
  /** The start of a line whose end has not come yet. */
  readonly rest = new Pool(new Uint8Array(0));
  /** Whether the file has shown by itself that it is Unicode. The blocks are then UTF-8. */
  isUnicode = false;
  readonly #read: (block: Uint8Array) => void;
  #head? = new Pool(new Uint8Array(HEAD_BYTES));
  #utf16?: InstanceType<typeof TextDecoder>;
  #afterCr = false;

  /** Each block ends with CR or LF, and is valid only during the call. */
  constructor(read: (block: Uint8Array) => void) {
    this.#read = read;
  }

  write(chunk: Uint8Array): void {
    let at = 0;
    if (this.#head) {
      at = HEAD_BYTES - this.#head.length;
      this.#head.append(chunk.subarray(0, at));
      if (this.#head.length === HEAD_BYTES) this.#identify();
    }
    for (; at < chunk.length; at += PIECE_BYTES) this.#split(chunk.subarray(at, at + PIECE_BYTES));
  }

  end(): void {
    this.#identify();
    this.rest.append([LF]);
    this.#readRest();
  }

  #identify(): void {
    const head = this.#head?.data.subarray(0, this.#head.length);
    if (!head) return;
    this.#head = undefined;
    const encoding = detectUtf16(head);
    const other = describeOtherFormat(new TextDecoder(encoding).decode(head));
    if (other) throw new Error(`the file is ${other}`);
    if (encoding) this.#utf16 = new TextDecoder(encoding);
    this.isUnicode = encoding !== undefined || (head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf);
    this.#split(head);
  }

  #split(piece: Uint8Array): void {
    const bytes = this.#utf16 ? toBytes(this.#utf16.decode(piece, { stream: true })) : piece;
    let start = 0;
    let end = bytes.length;
    while (end > 0 && bytes[end - 1] !== LF && bytes[end - 1] !== CR) end--;
    if (end > 0 && this.rest.length > 0) {
      while (bytes[start] !== LF && bytes[start] !== CR) start++;
      this.rest.append(bytes.subarray(0, ++start));
      this.#readRest();
    }
    if (start < end) this.#hand(bytes.subarray(start, end));
    this.rest.append(bytes.subarray(end));
  }

  #readRest(): void {
    this.#hand(this.rest.data.subarray(0, this.rest.length));
    this.rest.length = 0;
  }

  #hand(block: Uint8Array): void {
    this.#read(this.#afterCr && block[0] === LF ? block.subarray(1) : block);
    this.#afterCr = block[block.length - 1] === CR;
  }
}
