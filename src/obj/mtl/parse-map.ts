import type { MtlMap } from '../model.js';
import { toNumber, toPath } from '../statements/fields.js';

const WORD_OPTION = /^-(clamp|imfchan|colorspace|blendu|blendv|cc|type)$/;
const NUMBER_OPTION = /^-(s|o|t|mm|bm|boost|texres)$/;

/** Reads what follows a map's keyword. Options may come before or after the path, which may hold spaces. */
export function parseMap(text: string, warn: (option: string) => void): MtlMap {
  const map: MtlMap = { file: '' };
  const words = [...text.matchAll(/\S+/g)];
  const wordAt = (i: number): string => words[i]?.[0] ?? '';
  let path: [start: number, end: number] | undefined;

  for (let i = 0; i < words.length; i++) {
    const option = wordAt(i).toLowerCase();
    const first = i;
    const numbers: number[] = [];
    // An unknown option counts as one only before the path, and when more follows.
    const unknown = !path && /^-[a-z_]+$/.test(option) && i + 1 < words.length;
    if (WORD_OPTION.test(option)) i++;
    else if (NUMBER_OPTION.test(option) || unknown) {
      const most = option === '-mm' ? 2 : option.length === 2 ? 3 : 1;
      while (numbers.length < most && !isNaN(toNumber(wordAt(i + 1)))) numbers.push(toNumber(wordAt(++i)));
      if (numbers.length === 0 || !NUMBER_OPTION.test(option)) {
        warn(option);
        continue;
      }
    } else {
      path = [path?.[0] ?? words[i].index, words[i].index + wordAt(i).length];
      continue;
    }

    const [a, b, c] = numbers;
    if (option === '-s') map.scale = [a, b ?? 1, c ?? 1];
    else if (option === '-o') map.offset = [a, b ?? 0, c ?? 0];
    else if (option === '-mm') map.range = [a, b ?? 1];
    else if (option === '-bm') map.bumpScale = a;
    else if (option === '-clamp') map.clamp = /^(on|1|true)$/i.test(wordAt(i));
    else if (option === '-imfchan') map.channel = wordAt(i).toLowerCase();
    else if (option === '-colorspace') map.colorSpace = wordAt(i);
    else (map.otherOptions ??= []).push(words.slice(first, i + 1).join(' '));
  }
  if (path) map.file = toPath(text.slice(...path));
  return map;
}
