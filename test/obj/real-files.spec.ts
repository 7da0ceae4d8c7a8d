import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { parseMtl, parseObj, parseObjStream, singleObject } from '../../src/obj/index.js';
import { inChunks, TRIANGLE } from './samples.js';

const CLEAN =
  'v 0.5 0 0\nv 1.5 0 -2\nv 0 10 0\nvt 0.25 1\nvn 0 0 1\no Tür\nusemtl Material #25\nf 1/1/1 2/1/1 3/1/1\n';
const rejection = (promise) =>
  promise.then(
    () => expect.fail('Expected a rejection.'),
    (error) => error,
  );

describe('OBJ files as they are really saved', () => {
  const SAME = {
    'a byte-order mark': `\ufeff${CLEAN}`,
    'UTF-16': Buffer.from(`\ufeff${CLEAN}`, 'utf16le'),
    'big-endian UTF-16': Buffer.from(`\ufeff${CLEAN}`, 'utf16le').swap16(),
    'UTF-16 without a mark': Buffer.from(CLEAN, 'utf16le'),
    'Latin-1': Buffer.from(CLEAN, 'latin1'),
    'a Latin-1 comment above UTF-8 names': Buffer.concat([
      Buffer.from('# é\n', 'latin1'),
      Buffer.from(CLEAN),
    ]),
    'an ArrayBuffer': new TextEncoder().encode(CLEAN).buffer,
    CRLF: CLEAN.replaceAll('\n', '\r\n'),
    CR: CLEAN.replaceAll('\n', '\r'),
    'tabs and indents': CLEAN.replace(/^(\w+) /gm, ' \t$1\t ').replaceAll('\n', '\t\n'),
    'comments after data': CLEAN.replaceAll('\n', ' # 1 2 3\n'),
    'a comment that touches a number': CLEAN.replace('-2', '-2#5'),
    'a comment that ends with a backslash': `# C:\\models\\\n${CLEAN.replace('-2', '-2 # D:\\')}`,
    'continued lines': CLEAN.replace(' -2', ' \\\n-2').replace(' 2/1/1', '\\ \r\n 2/1/1 \\\n'),
    'upper-case keywords': CLEAN.replace(/^\w+/gm, (keyword) => keyword.toUpperCase()),
    'no last newline': CLEAN.trimEnd(),
    'NULs and Ctrl-Z': `${CLEAN.replaceAll('\n', '\0\n')}\x1a${'\0'.repeat(600)}`,
  };
  for (const [name, input] of Object.entries(SAME)) {
    it(`reads ${name} as the clean file, whole and byte by byte`, async () => {
      const clean = parseObj(CLEAN);
      expect([clean.objects[0].name, clean.objects[0].parts[0].material]).to.eql(['Tür', 'Material #25']);
      expect(parseObj(input)).to.eql(clean);
      expect(await parseObjStream(inChunks(Buffer.from(input), [1]))).to.eql(clean);
    });
  }

  it('warns of a name in a code page that it cannot tell', () => {
    const { warnings } = parseObj(Buffer.from('# \xb4\xec\no \xb4\xec\xb0\xda', 'latin1'));
    expect(warnings.map(({ line }) => line)).to.eql([2]);
    expect(warnings[0].message).to.match(/not UTF-8.*set encoding/);
  });

  // The second bytes of the Japanese and the Big5 name are backslashes, which must not continue the line.
  const NAMES = [
    ['windows-1251', 'Дерево', 'c4e5f0e5e2ee'],
    ['gbk', '木材', 'c4beb2c4'],
    ['big5', '成功', 'a6a8a55c'],
    ['shift_jis', '図表', '907d955c'],
    ['cp949', '나무', 'b3aab9ab'],
  ];
  for (const [encoding, name, hex] of NAMES) {
    it(`reads names in ${encoding}, and warns without the option`, async () => {
      const encode = (text) =>
        Buffer.from(text.replaceAll('@', Buffer.from(hex, 'hex').toString('latin1')), 'latin1');
      const obj = encode(`mtllib @.mtl\no @\n${TRIANGLE}usemtl @\nf 1 2 3\n`);
      const model = parseObj(obj, { encoding });
      const [{ name: objectName, parts }] = model.objects;
      expect([objectName, parts[0].material, model.materialLibraries, model.warnings]).to.eql([
        name,
        name,
        [`${name}.mtl`],
        [],
      ]);
      expect(await parseObjStream(inChunks(obj, [1]), { encoding })).to.eql(model);
      const { materials } = parseMtl(encode('newmtl @\nmap_Kd @.png\n'), { encoding });
      expect(materials.get(name).maps.diffuse.file).to.equal(`${name}.png`);
      expect(parseObj(obj).warnings[0].message).to.include('set encoding');
    });
  }

  it('lets a string, a byte-order mark and UTF-16 win over the encoding, and names a bad one', () => {
    for (const input of [CLEAN, Buffer.from(`\ufeff${CLEAN}`), Buffer.from(CLEAN, 'utf16le')])
      expect(parseObj(input, { encoding: 'gbk' }).objects[0].name).to.equal('Tür');
    expect(() => parseObj(Buffer.from(CLEAN), { encoding: 'klingon' })).to.throw(
      /encoding must be.*"klingon"/,
    );
  });

  it('keeps the UTF-8 around a stray byte, on its line too', () => {
    const line = Buffer.concat([Buffer.from('o Дверь'), Buffer.from([0xb0]), Buffer.from('木\n')]);
    const { objects } = parseObj(Buffer.concat([line, Buffer.from(`${TRIANGLE}usemtl Дуб\nf 1 2 3`)]));
    expect([objects[0].name, objects[0].parts[0].material]).to.eql(['Дверь°木', 'Дуб']);
  });

  it('reads every spelling of a number', () => {
    const spellings = {
      '+1.5': 1.5,
      '.5': 0.5,
      '-.5': -0.5,
      '2.': 2,
      '2.E1': 20,
      '15e-001': 1.5,
      '1.5D+02': 150,
      '1.5f': 1.5,
      '\u22122': -2,
      '007': 7,
      '6.123234e-17': 6.123234e-17,
      '1e-300': 0,
      '1e20': 1e20,
      [`0.${'3'.repeat(400)}`]: 1 / 3,
    };
    for (const [text, value] of Object.entries(spellings)) {
      const model = parseObj(`v 0 0 0\nv ${text} 1 1`);
      expect([model.objects[0].positions[3], model.warnings], text).to.eql([Math.fround(value), []]);
    }
  });

  it('reads decimal commas and separating commas, and says so once', () => {
    for (const [text, said] of [
      ['1,5 2 -3,25', 'decimal commas'],
      ['1.5,2,-3.25', 'separators'],
    ]) {
      const { objects, warnings } = parseObj(`# a\nv ${text}\nv ${text}`);
      expect([...objects[0].positions.subarray(3)]).to.eql([1.5, 2, -3.25]);
      expect(warnings.map(({ line }) => line)).to.eql([2]);
      expect(warnings[0].message).to.contain(said);
    }
  });

  it('never guesses at a bad number: its vertex keeps its place, and its faces are skipped', () => {
    for (const bad of [
      'nan',
      '-1.#IND',
      '1.#QNAN0',
      'inf',
      '1e39',
      '3.1+e2',
      '1.2.3',
      '1,234.5',
      '0x10',
      '-',
      '1e',
    ]) {
      const { objects, warnings } = parseObj(`v 0 0 ${bad}\n${TRIANGLE}f 1 2 3\nf 2 3 4`);
      expect([...objects[0].positions], bad).to.eql([0, 0, 0, 1, 0, 0, 0, 1, 0]);
      expect(
        warnings.map(({ line }) => line),
        bad,
      ).to.eql([1, 5]);
      expect(warnings[0].message).to.contain(bad);
    }
  });

  it('skips a face with an impossible vertex, and keeps one with an impossible uv or normal', () => {
    const counts = {
      '0 1 2': 1,
      '1 2 4': 1,
      '-4 1 2': 1,
      '1 2 4294967299': 1,
      '1 2': 1,
      '1 2 x': 1,
      '1 2 3.5': 1,
      '1/1/1/1 2 3': 1,
      '1/9 2/0 3': 2,
      '1//9 2//-1 3': 2,
    };
    for (const [face, count] of Object.entries(counts)) {
      const { objects, warnings } = parseObj(`${TRIANGLE.replaceAll('\n', '\r\n')}f 1 \\\n2 3\nf ${face}`);
      expect(objects[0].triangles.length / 3, face).to.equal(count);
      expect([...new Set(warnings.map(({ line }) => line))], face).to.eql([6]);
    }
  });

  it('gives the line of each bad face among many good ones', () => {
    const good = 'f 1 2 3\n'.repeat(20);
    const { objects, warnings } = parseObj(
      `${TRIANGLE}${good}f 1 2 9\n\nf 1 2 9\n# a\n${good}f 1 2 9\no B\n${good}`,
    );
    expect(warnings.map(({ line }) => line)).to.eql([24, 26, 48]);
    expect(objects.map(({ triangles }) => triangles.join(''))).to.eql(['012'.repeat(40), '012'.repeat(20)]);
  });

  it('caps and counts warnings, and still tells of a rarer kind', () => {
    const { warnings } = parseObj(`${TRIANGLE}${'f 0 1 2\n'.repeat(5000)}vt x`);
    expect(warnings).to.have.length(22);
    expect(warnings.at(-2).line).to.equal(5004);
    expect(warnings.at(-1)).to.eql({
      line: 24,
      message: '4980 more warnings from here on are not listed (5001 in all)',
    });
    expect(parseObj(Array.from({ length: 500 }, (_, i) => `x${i}`).join('\n')).warnings).to.have.length(100);
  });

  it('warns once for each unknown or free-form statement', () => {
    expect(parseObj('vp 1\nlod 1\nvp 2\nLOD 2').warnings).to.eql([
      { line: 1, message: 'the free-form statement "vp" is ignored' },
      { line: 2, message: 'the unknown statement "lod" is ignored' },
    ]);
  });

  it('says what another kind of file is', () => {
    const files = {
      'an HTML page': '\n<!DOCTYPE html><title>404</title>',
      'Git LFS': 'version https://git-lfs.github.com/spec/v1\noid sha256:1\nsize 5',
      glTF: 'glTF\x02\0\0\0',
      JSON: '{"error": "not found"}',
      VRML: '#VRML V2.0 utf8\nShape {}',
      DXF: '  0\nSECTION\n  2\nHEADER',
      STEP: 'ISO-10303-21;\nHEADER;',
      PLY: 'ply\nformat ascii 1.0',
      'an STL': 'solid cube\nfacet normal 0 0 1',
      FBX: 'Kaydara FBX Binary  \0',
      XML: '<?xml version="1.0"?><Error/>',
      ZIP: 'PK\x03\x04',
      gzip: gzipSync(CLEAN),
      PNG: Buffer.from('\x89PNG\r\n', 'latin1'),
      binary: Buffer.concat([Buffer.alloc(80, 'x'), Buffer.from(Float32Array.of(0, 1, 0, 0, 0, 1).buffer)]),
      MTL: 'newmtl Red\nKd 1 0 0',
    };
    for (const [kind, file] of Object.entries(files))
      expect(() => parseObj(file)).to.throw(new RegExp(`^the file is .*${kind}`));
    expect(parseObj('')).to.eql({ objects: [], origin: [0, 0, 0], materialLibraries: [], warnings: [] });
    expect(() => parseObj(undefined)).to.throw(TypeError, 'must be a string');
  });
});

describe('OBJ limits and streams', () => {
  const encode = (text) => new TextEncoder().encode(text);
  function endless(text) {
    const state = { pulls: 0, cancelled: false };
    const pull = (controller) => (state.pulls++, controller.enqueue(encode(text)));
    return Object.assign(state, {
      stream: new ReadableStream({ pull, cancel: () => void (state.cancelled = true) }),
    });
  }

  it('takes a file at each limit, and names the limit that it is past', () => {
    const text = `${TRIANGLE}f 1 2 3 1 2`;
    for (const [limit, fits, where] of [
      ['maxBytes', text.length, 'the file'],
      ['maxLineLength', 11, 'line 4'],
      ['maxFaceCorners', 5, 'line 4'],
    ]) {
      expect(singleObject(parseObj(text, { [limit]: fits })).triangles).to.have.length(9);
      expect(() => parseObj(text, { [limit]: fits - 1 })).to.throw(
        RangeError,
        new RegExp(`${where} has more than ${fits - 1} .*${limit}`),
      );
      expect(() => parseObj(text, { [limit]: NaN })).to.throw(`${limit} must be a number above 0`);
    }
  });

  it('refuses an endless stream, line or continuation at once, and cancels it', async () => {
    for (const [piece, limit] of [
      ['v 0 0 0\n', 'maxBytes'],
      ['1 2 3 4 ', 'maxLineLength'],
      ['1 2 3 4 \\\n', 'maxLineLength'],
    ]) {
      const source = endless(piece.repeat(100));
      expect((await rejection(parseObjStream(source.stream, { [limit]: 4000 }))).message).to.contain(limit);
      expect(source.pulls).to.be.below(10);
      expect(source.cancelled).to.be.true;
    }
  });

  it('reports progress, and aborts even while the stream stalls', async () => {
    const controller = new AbortController();
    const seen = [];
    const stream = new ReadableStream({
      start: (source) => [TRIANGLE, TRIANGLE].forEach((text) => source.enqueue(encode(text))),
    });
    setTimeout(() => controller.abort());
    const error = await rejection(
      parseObjStream(stream, { signal: controller.signal, onProgress: (bytes) => seen.push(bytes) }),
    );
    expect([error.name, seen]).to.eql(['AbortError', [24, 48]]);
  });

  it('reads a stream of 600 MB, which no string could hold', async () => {
    const block = encode(`${TRIANGLE}f -3 -2 -1\n# `.padEnd(999, 'x').concat('\n').repeat(1000));
    const stream = async function* () {
      for (let i = 0; i < 600; i++) yield block;
    };
    expect(singleObject(await parseObjStream(stream())).triangles).to.have.length(600_000 * 3);
  });
});
