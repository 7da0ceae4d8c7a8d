import { decodeText, describeImpostor } from '../../utils/decode-text.js';
import { fetchBytes } from './fetch.js';
import type { LoadContext } from './load-context.js';

/** Downloads a text file in any usual encoding, with `\n` for every line end. */
export async function fetchText(url: string, context: LoadContext): Promise<string> {
  const text = decodeText((await fetchBytes(url, context)).bytes).replace(/\r\n?/g, '\n');
  const impostor = describeImpostor(text);
  if (impostor) throw new Error(`the file is ${impostor}`);
  return text;
}
