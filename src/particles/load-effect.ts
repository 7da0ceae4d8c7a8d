import { decodeText, describeImpostor } from '../utils/decode-text.js';
import { fetchBytes, type LoadContext } from '../base.js';
import { parseUrl } from '../utils/urls.js';
import { messageOf } from '../utils/errors.js';
import { type Definition, readEffect } from './effect-json.js';

function resolveTextures(definition: Definition, base: string): void {
  const texture = definition.texture as string | undefined;
  if (texture) definition.texture = parseUrl(texture, base)?.href ?? texture;
  for (const child of definition.children ?? []) resolveTextures(child, base);
}

function parseJson(text: string): unknown {
  const impostor = describeImpostor(text);
  if (impostor) throw new Error(`the file is ${impostor}`);
  if (!text.trim()) throw new Error('the file is empty');
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw new Error(`the file is not JSON (${messageOf(cause)})`, { cause });
  }
}

/** Reads the bytes of an effect file. Its textures are relative to the file's own URL. */
export function parseEffectFile(bytes: Uint8Array, url: string): Definition {
  const effect = readEffect(parseJson(decodeText(bytes)));
  resolveTextures(effect, url);
  return effect;
}

export async function loadEffect(url: string, context: LoadContext): Promise<Definition> {
  const file = await fetchBytes(url, context);
  return parseEffectFile(file.bytes, file.url);
}
