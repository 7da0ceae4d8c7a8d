import { expect } from 'chai';
import fc from 'fast-check';
import {
  parseMtl,
  parseObj,
  parseObjStream,
  writeMtl,
  writeObj,
  writeObjStream,
} from '../../src/obj/index.js';
import { contentOf, trianglesOf } from './measure.js';
import { inChunks, TRIANGLE } from './samples.js';

const RUNS = { seed: 20, numRuns: 300 };

const name = fc
  .array(fc.constantFrom('a', 'Door', 'é', '牛', '🐄', '.001', '#2', 'x y', '/', '7'), { maxLength: 3 })
  .map((words) => words.join(''));
const float = fc.float({ min: -1000, max: 1000, noNaN: true });
const unit = fc.float({ min: 0, max: 1, noNaN: true });
const index = fc.constantFrom(1, 2, 3, 4, 5, -1, -2, -5);
const corner = fc
  .tuple(index, index, index, fc.nat(3))
  .map(([v, t, n, form]) => [`${v}`, `${v}/${t}`, `${v}//${n}`, `${v}/${t}/${n}`][form]);
const line = (keyword, item, minLength, maxLength = minLength) =>
  fc.array(item, { minLength, maxLength }).map((items) => `${keyword} ${items.join(' ')}`);
const five = (item) => fc.array(item, { minLength: 5, maxLength: 5 });

const vertex = fc.tuple(line('v', float, 3), fc.option(line('', unit, 3))).map((halves) => halves.join(''));
const statement = fc.oneof(
  { weight: 5, arbitrary: line('f', corner, 3, 7) },
  line('l', index, 2, 4),
  line('p', index, 1, 3),
  line('s', fc.nat(2), 1),
  ...['o', 'g', 'usemtl'].map((keyword) => line(keyword, name, 1)),
);
const validLines = fc
  .tuple(
    five(vertex),
    five(line('vt', float, 2)),
    five(line('vn', float, 3)),
    fc.array(statement, { maxLength: 30, size: 'max' }),
  )
  .map((blocks) => blocks.flat());

const SCRAPS = [
  '\\',
  '\n',
  '\r',
  '\0',
  '#',
  '/',
  '-',
  ',',
  ' ',
  'e9',
  'nan',
  '0',
  '99999999999',
  'v ',
  'f ',
  'newmtl ',
  'map_Kd -s ',
  'é',
];
const damaged = fc
  .tuple(
    validLines,
    fc.constantFrom('\n', '\r\n', '\r'),
    fc.array(fc.tuple(fc.nat(), fc.constantFrom(...SCRAPS)), { maxLength: 20 }),
  )
  .map(([lines, end, edits]) =>
    edits.reduce(
      (text, [where, scrap]) => text.slice(0, where % text.length) + scrap + text.slice(where % text.length),
      lines.join(end),
    ),
  );
const encoded = fc
  .tuple(damaged, fc.constantFrom('utf8', 'utf16le', 'latin1'))
  .map(([text, encoding]) => Buffer.from(text, encoding));

describe('OBJ properties', () => {
  it('keeps geometry, names and materials through writing and reading', () => {
    const survives = (lines) => {
      const model = parseObj(['mtllib a b.mtl c.mtl', ...lines].join('\n'));
      fc.pre(model.origin.every((value) => value === 0));
      const again = parseObj(writeObj(model));
      expect(contentOf(again)).to.eql(contentOf(model));
      expect([again.materialLibraries, again.warnings]).to.eql([['a b.mtl', 'c.mtl'], []]);
    };
    fc.assert(fc.property(validLines, survives), RUNS);
  });

  it('keeps materials through writing and reading', () => {
    const color = fc.tuple(unit, unit, unit);
    const map = fc.record(
      {
        file: name.map((text) => `1 x${text}.png`),
        scale: color,
        offset: color,
        clamp: fc.boolean(),
        bumpScale: unit,
      },
      { requiredKeys: ['file'], noNullPrototype: true },
    );
    const maps = fc.record(
      { diffuse: map, normal: map, opacity: map },
      { requiredKeys: [], noNullPrototype: true },
    );
    const material = fc.record(
      { name, maps, diffuse: color, emissive: color, opacity: unit, roughness: unit },
      { requiredKeys: ['name', 'maps'], noNullPrototype: true },
    );
    const survives = (list) => {
      const materials = new Map(list.map((item) => [item.name, item]));
      expect(parseMtl(writeMtl({ materials }))).to.eql({ materials, warnings: [] });
    };
    fc.assert(fc.property(fc.array(material), survives), RUNS);
  });

  it('reads a line the same by its bytes and by its text', () => {
    // Only lower-case keywords take the path that reads bytes.
    const agrees = (text) => {
      const [fast, slow] = [text, text.replace(/^(v[tn]?|f|l|p) /gm, (keyword) => keyword.toUpperCase())].map(
        (input) => parseObj(input),
      );
      expect(slow).to.eql(fast);
    };
    const shortened = damaged.map(
      (text) => `# A file\n${text.replace(/\\/g, '').replace(/(\d{6})\d+/g, '$1')}`,
    );
    fc.assert(fc.property(shortened, agrees), RUNS);
  });

  it('gives the same model however the bytes are split', async () => {
    const agrees = async (bytes, sizes) => {
      const whole = await (async () => parseObj(bytes))().catch(String);
      expect(await parseObjStream(inChunks(bytes, sizes)).catch(String)).to.eql(whole);
    };
    await fc.assert(
      fc.asyncProperty(encoded, fc.array(fc.integer({ min: 1, max: 90 }), { minLength: 1 }), agrees),
      RUNS,
    );
  });

  it('ends any bytes in a sound model or a clear error', () => {
    const ends = (bytes) => {
      for (const parse of [parseObj, parseMtl]) {
        let result;
        try {
          result = parse(bytes);
        } catch (error) {
          expect(error.message).to.match(/^the file is /);
          continue;
        }
        expect(
          result.warnings.filter(({ line, message }) => !(line >= 1 && message)),
          'warnings without a line or a message',
        ).to.eql([]);
        for (const {
          positions,
          normals,
          uvs = [],
          colors = [],
          triangles,
          lines,
          points,
          parts,
        } of result.objects ?? []) {
          const numbers = [...positions, ...normals, ...uvs, ...colors];
          expect(
            numbers.filter((value) => !Number.isFinite(value)),
            'numbers that are not finite',
          ).to.eql([]);
          const indices = [...triangles, ...lines, ...points];
          const count = positions.length / 3;
          expect(
            indices.filter((vertex) => !(vertex < count)),
            `indices beyond ${count} vertices`,
          ).to.eql([]);
          expect(parts.reduce((sum, { count }) => sum + count, 0)).to.equal(triangles.length);
        }
      }
    };
    fc.assert(fc.property(fc.oneof(encoded, fc.uint8Array({ maxLength: 700 })), ends), {
      ...RUNS,
      numRuns: 1000,
    });
  });
});

describe('writeObj', () => {
  it('writes short numbers, shared lines and only the labels that change', () => {
    const text =
      'mtllib a.mtl\no A\nv 0.1 0 0\nv 1 0 0\nv 0 1 0\nvn 0 0 1\ng G\nusemtl M\nf 1//1 2//1 3//1\ns 1\nf 1//1 2//1 3//1\n';
    expect(writeObj(parseObj(text))).to.equal(text);
  });

  it('writes survey coordinates in full', () => {
    const text = 'v 612345.01 5432100.02 88\nv 612345.11 5432100.02 88\nv 612345.11 5432100.12 88\nf 1 2 3';
    const written = trianglesOf(parseObj(writeObj(parseObj(text)))).flat(2);
    text.match(/\d{2,}[.\d]*/g).forEach((value, i) => expect(written[i]).to.be.closeTo(Number(value), 1e-6));
  });

  it('streams the same text in several chunks', async () => {
    const model = parseObj(Array.from({ length: 9000 }, (_, i) => `v ${i} 0.5 0`).join('\n'));
    const chunks = [];
    for await (const chunk of writeObjStream(model)) chunks.push(chunk);
    expect(chunks.length).to.be.above(1);
    expect(Buffer.concat(chunks).toString()).to.equal(writeObj(model));
  });

  it('keeps a name from becoming a statement or a comment, and refuses a broken model', () => {
    const model = parseObj(`${TRIANGLE}f 1 2 3`);
    const [object] = model.objects;
    object.name = 'a\nf 1 2 3 # b\\';
    expect(parseObj(writeObj(model)).objects.map(({ name, triangles }) => [name, triangles.length])).to.eql([
      ['a f 1 2 3_# b/', 3],
    ]);
    object.triangles[0] = 3;
    expect(() => writeObj(model)).to.throw('point past its vertices');
    object.positions[0] = NaN;
    expect(() => writeObj(model)).to.throw('not finite');
  });
});
