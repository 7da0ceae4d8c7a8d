import { quote } from '../../utils/errors.js';
import { buildModel } from '../build/build-model.js';
import type { ConcaveFace } from '../build/triangulate.js';
import { overLimit } from '../limits.js';
import type { ObjModel } from '../model.js';
import { fieldsIn, nameIn, toPath } from '../statements/fields.js';
import { StatementReader } from '../statements/statement-reader.js';
import { scanLine } from './fast-scan.js';
import { FACE, type Kind, KIND_NAMES, LINE, NONE, POINT, RawObj, SLOT_NAMES } from './raw-obj.js';

const FREE_FORM = /^(vp|cstype|deg|bmat|step|curv2?|surf|parm|trim|hole|scrv|sp|end|con|mg|[cs]tech)$/;
const CORNER = /^[-+]?\d+(\/([-+]?\d+)?){0,2}$/;
const LARGEST_INDEX = 2 ** 31 - 1;

/** Names may hold spaces, so a new one begins only after an extension or a closing quote. */
function libraryNames(text: string): string[] {
  return text
    .split(/(?<=\.mtl"?|\.mat"?)\s+/i)
    .filter(Boolean)
    .map(toPath);
}

/** Reads an OBJ file from chunks of any size. */
export class ObjReader extends StatementReader {
  readonly #raw = new RawObj();
  readonly #libraries = new Set<string>();
  /** Whether any statement meant to join vertices, so that the file is no point cloud. */
  #joinsVertices = false;
  #hasMaterials = false;
  #elementsAtGroup = -1;
  #paintedVertices = 0;

  /** The model, and those of its faces that are still fans and need `cutConcaveFaces`. */
  finish(): { model: ObjModel; concave: ConcaveFace[] } {
    this.end();
    const raw = this.#raw;
    if (this.#hasMaterials && raw.count(0) === 0) throw new Error('the file is an MTL material library');
    const isCloud = !this.#joinsVertices && raw.runs.length === 0;
    const { objects, origin, concave } = buildModel(raw, isCloud, this.warnings);
    const materialLibraries = [...this.#libraries];
    return { model: { objects, origin, materialLibraries, warnings: this.warnings.list() }, concave };
  }

  protected override scan(bytes: Uint8Array, start: number): number {
    return scanLine(bytes, start, this.#raw, this.line, this.limits.maxFaceCorners);
  }

  protected override statement(keyword: string, text: string): void {
    const raw = this.#raw;
    switch (keyword) {
      case 'v':
        return this.#vertex(text);
      case 'vt':
        return raw.uvs.append(this.#vector(keyword, text, 1, '0 0').slice(0, 2));
      case 'vn':
        return raw.normals.append(this.#vector(keyword, text, 3, 'a computed normal').slice(0, 3));
      case 'f':
      case 'fo':
        return this.#element(FACE, text);
      case 'l':
        return this.#element(LINE, text);
      case 'p':
        return this.#element(POINT, text);
      case 'o':
        // A group ends with its object, unless it was named just before this one.
        if (this.#elementsAtGroup !== raw.sizes.length) raw.label({ group: '' });
        return raw.label({ object: raw.objects.push({ name: nameIn(text), firstVertex: raw.count(0) }) - 1 });
      case 'g':
        this.#elementsAtGroup = raw.sizes.length;
        return raw.label({ group: nameIn(text) });
      case 's':
        return this.#smoothing(text);
      case 'usemtl':
        return raw.label({ material: nameIn(text) });
      case 'mtllib':
        return libraryNames(nameIn(text)).forEach((name) => this.#libraries.add(name));
      case '#mrgb':
        return this.#paint(text);
    }
    if (keyword.startsWith('#')) return;
    this.#hasMaterials ||= keyword === 'newmtl';
    this.#joinsVertices ||= FREE_FORM.test(keyword);
    this.ignore(keyword, FREE_FORM.test(keyword) ? 'free-form' : 'unknown');
  }

  /** A vertex that cannot be read keeps its place, so that later indices stay right. */
  #vertex(text: string): void {
    const raw = this.#raw;
    const [x, y, z, ...more] = this.numbersIn(text);
    const bad = isNaN(x + y + (z ?? 0));
    const colored = more.length > 2 && !isNaN(more[0] + more[1] + more[2]);
    const problem = bad
      ? 'is not three finite numbers, so what uses it is skipped'
      : z === undefined
        ? 'has no z, so 0 is used'
        : (more.some(isNaN) || more.length === 2 || more.length > 4) &&
          'ends with neither a weight nor a colour';
    if (problem) this.warn('v', `the vertex ${quote(text)} ${problem}`);
    if (colored && more.length < 5) raw.setColor(raw.count(0), more[0], more[1], more[2]);
    raw.hasBadVertices ||= bad;
    raw.positions.append(bad ? [NaN, 0, 0] : [x, y, z ?? 0]);
  }

  /** At least three numbers, which are zeros when the text is bad. */
  #vector(keyword: string, text: string, fewest: number, fallback: string): number[] {
    const numbers = this.numbersIn(text);
    const good = numbers.length >= fewest && !numbers.slice(0, Math.max(fewest, 2)).some(isNaN);
    if (!good) this.warn(keyword, `cannot read ${quote(`${keyword} ${text}`)}, so ${fallback} is used`);
    else if (numbers.length > 3) this.warn(keyword, `the end of ${quote(`${keyword} ${text}`)} is ignored`);
    return good ? [...numbers, 0] : [0, 0, 0];
  }

  #element(kind: Kind, text: string): void {
    const raw = this.#raw;
    const fields = fieldsIn(text);
    const skip = (reason: string): void =>
      this.warn('element', `the ${KIND_NAMES[kind]} ${quote(text)} ${reason}, so it is skipped`);
    this.#joinsVertices = true;
    if (kind === FACE && fields.length > this.limits.maxFaceCorners)
      throw overLimit(`the face on line ${this.line}`, this.limits, 'maxFaceCorners');
    if (fields.length < kind) return skip('has too few vertices');
    if (!fields.every((field) => CORNER.test(field))) return skip('is not a list of indices');

    const faults: string[] = [];
    const corners = fields.map((field) =>
      field.split('/').map((written, slot) => {
        const index = Number(written) + (written.startsWith('-') ? raw.count(slot) : -1);
        if (Number(written) !== 0 && index >= 0 && index < LARGEST_INDEX) return index;
        if (written) faults[slot] ??= raw.describeBadIndex(kind, slot, written.slice(0, 20));
        return NONE;
      }),
    );
    const slot = faults.findIndex(Boolean);
    if (slot >= 0) this.warn(SLOT_NAMES[slot], faults[slot]);
    if (slot === 0) return;
    const ids = corners.map(([position, uv = NONE, normal = NONE]) =>
      raw.variants.idOf(position, uv, normal),
    );
    raw.corners.reserve(ids.length).set(ids, raw.corners.length);
    raw.addElement(kind, ids.length, this.line);
  }

  #smoothing(text: string): void {
    const word = (fieldsIn(text)[0] ?? 'off').toLowerCase();
    const group = /^(off|null)$/.test(word) ? 0 : word === 'on' ? 1 : Number(word);
    const valid = Number.isSafeInteger(group);
    if (!valid) this.warn('s', `cannot read the smoothing group ${quote(word)}, so it is off`);
    this.#raw.hasSmoothingGroups = true;
    this.#raw.label({ smoothing: valid ? group : 0 });
  }

  /** ZBrush's polypaint: a mask, red, green and blue in hexadecimal for each vertex in turn. */
  #paint(text: string): void {
    for (const [, ...hex] of text.matchAll(/\w\w([\da-f]{2})([\da-f]{2})([\da-f]{2})/gi)) {
      const [r, g, b] = hex.map((pair) => parseInt(pair, 16) / 255);
      this.#raw.setColor(this.#paintedVertices++, r, g, b);
    }
  }
}
