/** The UTF-16 flavour that a file's first bytes show, by a byte-order mark or by ASCII's zero halves. */
export function detectUtf16(head: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  const [a, b, c, d] = head;
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0 && c > 0 && d === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b > 0 && c === 0 && d > 0)) return 'utf-16be';
  return undefined;
}

const strictUtf8 = new TextDecoder('utf-8', { fatal: true });

/** The length of the UTF-8 sequence that starts with the byte at this place, which is not ASCII; or 0. */
function sequenceAt(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  const length = lead < 0xc2 || lead > 0xf4 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  for (let next = at + 1; next < at + length; next++) if (bytes[next] >> 6 !== 0b10) return 0;
  return length;
}

/**
 * Text that is UTF-8 but for some stray bytes, which are read as Windows-1252, or else is that throughout.
 * `strays` has the places of the bytes that are not UTF-8.
 */
export function decodeMostlyUtf8(bytes: Uint8Array): { text: string; strays: number[] } {
  const strays: number[] = [];
  try {
    return { text: strictUtf8.decode(bytes), strays };
  } catch {
    // The rest of this function finds out how far from UTF-8 it is.
  }
  let sequences = 0;
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] < 0x80) continue;
    const length = sequenceAt(bytes, at);
    if (length === 0) strays.push(at);
    else [sequences, at] = [sequences + 1, at + length - 1];
  }
  const latin = new TextDecoder('windows-1252').decode(bytes);
  if (sequences < strays.length) return { text: latin, strays };
  const utf8 = new TextDecoder();
  const pieces = [...strays, bytes.length].map(
    (end, i) => utf8.decode(bytes.subarray(i === 0 ? 0 : strays[i - 1] + 1, end)) + latin.charAt(end),
  );
  return { text: pieces.join(''), strays };
}

/** A text file as editors save them: UTF-8 or UTF-16, with or without a mark, or else Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  const utf16 = detectUtf16(bytes);
  return utf16 ? new TextDecoder(utf16).decode(bytes) : decodeMostlyUtf8(bytes).text;
}

/** What a file is, when it is one of the usual things that arrive in place of the wanted one. */
export function describeImpostor(head: string): string | undefined {
  const start = head.trimStart().slice(0, 64).toLowerCase();
  if (/^<(!doctype html|html|head|body)/.test(start)) return 'an HTML page, perhaps the server’s error page';
  if (start.startsWith('version https://git-lfs'))
    return 'a Git LFS pointer; fetch the real file with "git lfs pull"';
  return undefined;
}
