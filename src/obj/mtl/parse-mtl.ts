import { quote } from '../../utils/errors.js';
import type { TextOptions } from '../limits.js';
import type { MtlLibrary, MtlMapName, MtlMaterial } from '../model.js';
import { nameIn } from '../statements/fields.js';
import { StatementReader } from '../statements/statement-reader.js';
import { COLOR_KEYWORDS, fieldOf, MAP_KEYWORDS, NUMBER_KEYWORDS } from './keywords.js';
import { parseMap } from './parse-map.js';

class MtlReader extends StatementReader {
  readonly #materials = new Map<string, MtlMaterial>();
  #material?: MtlMaterial;
  /** Applied when the material ends, because `d` wins in either order. */
  #transparency?: { value: number; line: number };

  finish(): MtlLibrary {
    this.end();
    this.#endMaterial();
    return { materials: this.#materials, warnings: this.warnings.list() };
  }

  protected override statement(keyword: string, text: string): void {
    if (keyword.startsWith('#') || keyword === 'sharpness' || keyword === 'map_aat') return;
    if (keyword === 'newmtl') return this.#beginMaterial(nameIn(text));
    if (keyword === 'v' && !this.#material) throw new Error('the file is an OBJ model');
    const color = fieldOf(COLOR_KEYWORDS, keyword);
    const number = fieldOf(NUMBER_KEYWORDS, keyword);
    const map = fieldOf(MAP_KEYWORDS, keyword);
    const material = this.#material;
    if (!color && !number && !map && keyword !== 'tr') return this.ignore(keyword);
    if (!material) return this.warnings.once(this.line, 'what comes before the first newmtl is ignored');
    if (map) return this.#map(material, map, nameIn(text));

    const numbers = this.numbersIn(text.replace(/^-halo\s/i, ''));
    const [first, second = first, third = first] = numbers;
    if (isNaN(first + second + third) || (color && numbers.length === 2))
      this.warn('number', `cannot read ${quote(`${keyword} ${text}`)}, so it is ignored`);
    else if (color) material[color] = [first, second, third];
    else if (number) material[number] = first;
    else this.#transparency = { value: first, line: this.line };
  }

  #beginMaterial(name: string): void {
    this.#endMaterial();
    if (this.#materials.has(name)) this.warn('newmtl', `the material ${quote(name)} replaces an earlier one`);
    this.#materials.set(name, (this.#material = { name, maps: {} }));
  }

  #endMaterial(): void {
    const material = this.#material;
    if (material && this.#transparency && material.opacity === undefined) {
      const { value, line } = this.#transparency;
      // Scanners and MeshLab write "Tr 1" for solid, and nobody exports an invisible model.
      if (value >= 1)
        this.warnings.add(
          line,
          'tr',
          `"Tr ${value}" would hide ${quote(material.name)}, so it is read as opaque`,
        );
      material.opacity = value >= 1 ? 1 : 1 - value;
    }
    this.#transparency = undefined;
  }

  #map(material: MtlMaterial, name: MtlMapName, text: string): void {
    const map = parseMap(text, (option) => this.warn('option', `the map option ${quote(option)} is ignored`));
    if (map.file) material.maps[name] = map;
    else this.warn('map', `the ${name} map names no file`);
  }
}

/** Reads an MTL material library. Throws when it is another kind of file. */
export function parseMtl(
  input: string | Uint8Array | ArrayBuffer,
  { encoding }: TextOptions = {},
): MtlLibrary {
  const reader = new MtlReader(typeof input === 'string' ? {} : { encoding });
  reader.write(input);
  return reader.finish();
}
