/** Reads the binary format of WebAssembly. */
export class Reader {
  /** @param {Uint8Array} bytes */
  constructor(bytes, at = 0) {
    this.bytes = bytes;
    this.at = at;
  }

  get done() {
    return this.at >= this.bytes.length;
  }

  byte() {
    return this.bytes[this.at++];
  }

  /** An unsigned LEB128 number. It also passes over a signed one. */
  number() {
    let value = 0;
    for (let scale = 1; ; scale *= 128) {
      const byte = this.byte();
      value += (byte & 127) * scale;
      if (!(byte & 128)) return value;
    }
  }

  /** Bytes that come after their count: a section, a function body or a name. */
  sized() {
    const length = this.number();
    return this.bytes.subarray(this.at, (this.at += length));
  }

  name() {
    return new TextDecoder().decode(this.sized());
  }

  /**
   * @template T
   * @param {(index: number) => T} item
   */
  list(item) {
    return Array.from({ length: this.number() }, (_, index) => item(index));
  }
}

/**
 * @param {number} value
 * @returns {number[]}
 */
export function encodeNumber(value) {
  return value < 128 ? [value] : [(value & 127) | 128, ...encodeNumber(value >>> 7)];
}

/** @param {ArrayLike<number>[]} pieces */
export function join(pieces) {
  return Buffer.concat(pieces.map((piece) => Uint8Array.from(piece)));
}

/**
 * The pieces after the count of their bytes.
 * @param {ArrayLike<number>[]} pieces
 */
export function sized(pieces) {
  const content = join(pieces);
  return join([encodeNumber(content.length), content]);
}

export const HEADER = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
export const SECTION = { custom: 0, import: 2, export: 7, code: 10 };
