/** Scripts that are written without spaces, in which a line may end after any character. */
const IDEOGRAPHIC =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\u3000-\u303f\uff00-\uff60\p{Emoji_Presentation}]/u;
/** Scripts that are written without spaces, in which only a dictionary knows where words end. */
const UNSPACED = /[\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;
const NEVER_FIRST =
  /^[ \p{Pe}\p{Pf}.,:;!?%、。，．：；！？・…ー々ゝゞぁぃぅぇぉっゃゅょァィゥェォッャュョ\u00a0\u202f\u2060]/u;
const NEVER_LAST = /[\p{Ps}\p{Pi}\u00a0\u202f\u2060]$/u;
const BREAKS_AFTER = /[ \u200b]$|\p{L}[-‐–—]$/u;
/** A character with its marks, modifiers and joined emoji, for browsers that have no segmenter. */
const CLUSTER = /\p{RI}{2}|[^](?:[\p{M}\p{Emoji_Modifier}]|\u200d[^]?)*/gu;

const segmenters: Partial<Record<'word' | 'grapheme', Intl.Segmenter>> = {};

function split(text: string, granularity: 'word' | 'grapheme'): string[] {
  if (!Intl.Segmenter) return text.match(CLUSTER) ?? [];
  const segmenter = (segmenters[granularity] ??= new Intl.Segmenter(undefined, { granularity }));
  return Array.from(segmenter.segment(text), ({ segment }) => segment);
}

function mayBreak(before: string, after: string): boolean {
  if (before.endsWith(' ')) return true;
  if (NEVER_FIRST.test(after) || NEVER_LAST.test(before)) return false;
  if (BREAKS_AFTER.test(before)) return true;
  const last = before.slice(-2);
  return IDEOGRAPHIC.test(last) || IDEOGRAPHIC.test(after) || (UNSPACED.test(last) && UNSPACED.test(after));
}

/** The parts of a paragraph between which a line may end. */
function unbreakableParts(paragraph: string): string[] {
  const parts: string[] = [];
  for (const word of split(paragraph, 'word')) {
    for (const piece of IDEOGRAPHIC.test(word) ? split(word, 'grapheme') : [word]) {
      const last = parts.at(-1);
      if (last === undefined || mayBreak(last.slice(-4), piece)) parts.push(piece);
      else parts[parts.length - 1] += piece;
    }
  }
  return parts;
}

/** Breaks a paragraph into lines that fit. A word that is too long for a line is broken between characters. */
export function wrap(paragraph: string, fits: (line: string) => boolean): string[] {
  if (fits(paragraph)) return [paragraph];
  const lines: string[] = [];
  let line = '';
  const add = (piece: string): void => {
    if (line && !fits((line + piece).trimEnd())) {
      lines.push(line.trimEnd());
      line = '';
    }
    line += piece;
  };
  for (const part of unbreakableParts(paragraph)) {
    if (fits(part.trimEnd())) {
      add(part);
      continue;
    }
    if (line) lines.push(line.trimEnd());
    line = '';
    const characters = split(part.trimEnd(), 'grapheme');
    characters.forEach(add);
    if (part.endsWith(' ')) line += ' ';
  }
  return [...lines, line.trimEnd()];
}
