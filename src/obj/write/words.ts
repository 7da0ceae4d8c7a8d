import { nameIn } from '../statements/fields.js';

/** A name that reads back as one name: without line ends, a comment or a continuation. */
export function safeName(name: string): string {
  const line = name
    .replace(/[^\P{Cc}\t]/gu, ' ')
    .trim()
    .replace(/\\$/, '/');
  return nameIn(line) === line ? line : line.replace(/(^|\s)#/g, '_#');
}

export function statement(keyword: string, name: string): string {
  return `${`${keyword} ${safeName(name)}`.trimEnd()}\n`;
}

/** A short decimal that reads back as the same float32. */
export function shortFloat(value: number): number {
  // Most files have six decimals, and this is several times faster than making a string.
  const rounded = Math.round(value * 1e6) / 1e6;
  if (Math.abs(value) < 8 && Math.fround(rounded) === value) return rounded;
  for (let digits = 7; ; digits++) {
    const short = Number(value.toPrecision(digits));
    if (digits === 9 || Math.fround(short) === value) return short;
  }
}

/** A stream that makes each piece of text only when its reader asks for it. */
export function streamOf(pieces: Iterator<string>): ReadableStream<Uint8Array<ArrayBuffer>> {
  const encoder = new TextEncoder();
  return new ReadableStream({
    pull(controller): void {
      let text = '';
      for (let piece = pieces.next(); !piece.done; piece = pieces.next()) {
        text += piece.value;
        if (text.length >= CHUNK_LENGTH) return controller.enqueue(encoder.encode(text));
      }
      if (text) controller.enqueue(encoder.encode(text));
      controller.close();
    },
  });
}

const CHUNK_LENGTH = 1 << 16;
