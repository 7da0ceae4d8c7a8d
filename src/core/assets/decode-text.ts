/** The UTF-16 flavour that a file's first bytes show, by a byte-order mark or by ASCII's zero halves. */
export function detectUtf16(head: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  const [a, b, c, d] = head;
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0 && c > 0 && d === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b > 0 && c === 0 && d > 0)) return 'utf-16be';
  return undefined;
}

/** A text file as editors save them: UTF-8 or UTF-16, with or without a mark, or else Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  const utf16 = detectUtf16(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

/** What a file is, when it is one of the usual things that arrive in place of the wanted one. */
export function describeImpostor(head: string): string | undefined {
  const start = head.trimStart().slice(0, 64).toLowerCase();
  if (/^<(!doctype html|html|head|body)/.test(start)) return 'an HTML page, perhaps the server’s error page';
  if (start.startsWith('version https://git-lfs'))
    return 'a Git LFS pointer; fetch the real file with "git lfs pull"';
  return undefined;
}
