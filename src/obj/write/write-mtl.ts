import type { MtlLibrary, MtlMap, MtlMaterial } from '../model.js';
import { COLOR_KEYWORDS, MAP_KEYWORDS, NUMBER_KEYWORDS } from '../mtl/keywords.js';
import { statement, streamOf } from './words.js';

/** A library, a model with `materials`, or just the materials. */
type Materials = Partial<Pick<MtlLibrary, 'materials'>> | ReadonlyMap<string, MtlMaterial>;

function mapText(map: MtlMap): string {
  const options = {
    '-s': map.scale,
    '-o': map.offset,
    '-mm': map.range,
    '-bm': map.bumpScale,
    '-clamp': map.clamp === undefined ? undefined : map.clamp ? 'on' : 'off',
    '-imfchan': map.channel,
    '-colorspace': map.colorSpace,
  };
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  // After an option with numbers, a path such as "2 bricks.png" would be taken for one more.
  const file = /^[-+.\d,]+\s|^-/.test(map.file) ? `"${map.file}"` : map.file;
  return [...given.flat(2), ...(map.otherOptions ?? []), file].join(' ');
}

function* mtlLines(library: Materials): Generator<string> {
  const materials = 'get' in library ? library : (library.materials ?? []);
  for (const [name, material] of materials) {
    yield statement('newmtl', name);
    for (const [field, keywords] of Object.entries({ ...COLOR_KEYWORDS, ...NUMBER_KEYWORDS })) {
      const value = material[field as keyof typeof COLOR_KEYWORDS | keyof typeof NUMBER_KEYWORDS];
      if (value !== undefined) yield `${keywords.split(' ')[0]} ${[value].flat().join(' ')}\n`;
    }
    for (const [field, keywords] of Object.entries(MAP_KEYWORDS)) {
      const map = material.maps?.[field as keyof typeof MAP_KEYWORDS];
      if (map) yield statement(keywords.split(' ')[0], mapText(map));
    }
    yield '\n';
  }
}

/** Materials as MTL text. */
export function writeMtl(library: Materials): string {
  return [...mtlLines(library)].join('');
}

/** The same text as a stream of UTF-8. */
export function writeMtlStream(library: Materials): ReadableStream<Uint8Array<ArrayBuffer>> {
  return streamOf(mtlLines(library));
}
