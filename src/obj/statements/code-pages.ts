import { quote } from '../../utils/errors.js';

/** The code pages of Cyrillic, simplified and traditional Chinese, Japanese and Korean. */
export const CODE_PAGES = 'windows-1251, gbk, big5, shift_jis or euc-kr';

/** The names that Windows and Python use, which `TextDecoder` does not know. */
const ALIASES: Partial<Record<string, string>> = {
  cp932: 'shift_jis',
  cp936: 'gbk',
  cp949: 'euc-kr',
  cp950: 'big5',
};
const COMMENT = '#'.charCodeAt(0);

/** Undefined for Unicode, which is recognised from the file. Throws for an unknown name. */
export function codePageDecoder(encoding: string | undefined): TextDecoder | undefined {
  if (!encoding) return undefined;
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(ALIASES[encoding.trim().toLowerCase()] ?? encoding);
  } catch (cause) {
    throw new RangeError(`encoding must be a code page such as ${CODE_PAGES}, not ${quote(encoding)}`, {
      cause,
    });
  }
  return decoder.encoding.startsWith('utf') ? undefined : decoder;
}

/**
 * Whether a line with these bytes that are not UTF-8 is likely Cyrillic, Chinese, Japanese or Korean.
 * Latin-1's accents come one at a time, and its letters are all above 0xa0.
 */
export function looksLikeCodePage(line: Uint8Array, strays: readonly number[]): boolean {
  if (strays.length < 2) return false;
  const comment = line.indexOf(COMMENT);
  return strays.some((at) => (comment < 0 || at < comment) && (line[at] < 0xa0 || line[at + 1] >= 0x80));
}
