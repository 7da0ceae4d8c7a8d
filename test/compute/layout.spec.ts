import { expect } from 'chai';
import fc from 'fast-check';
import { Color, Matrix4, Vector3 } from 'three/webgpu';
import { decode } from '../../src/compute/data/decode.js';
import { encode, isVerbatim } from '../../src/compute/data/encode.js';
import { scalarCount } from '../../src/compute/data/layout.js';
import { reflect } from '../../src/compute/wgsl/reflect.js';

const layoutOf = (type, more = '') =>
  reflect(`@group(0) @binding(0) var<storage> it: ${type}; ${more}`).resources[0].buffer.layout;
const offsets = ({ fields }) => fields.map(({ offset }) => offset);
const floats = ({ bytes }) => [...new Float32Array(bytes)];
const BODY = 'struct Body { position: vec3f, mass: f32, tag: vec2<u32> }';

describe('reading a shader', () => {
  it('pads as WGSL does', () => {
    const layout = layoutOf(
      'S',
      'struct S { a: f32, b: vec3f, c: i32, d: mat3x3f, e: vec2h, f: array<vec3u, 2> }',
    );
    expect(offsets(layout)).to.eql([0, 16, 28, 32, 80, 96]);
    expect(layout.size).to.equal(128);
  });

  it('follows @align and @size, also in a nested struct and as expressions', () => {
    const layout = layoutOf(
      'array<Outer>',
      `struct Outer { first: f32, inner: Inner, last: f32 }
       struct Inner { @size(K + 4) a: f32, @align(K * 2) b: atomic<i32> } const K = 0x10;`,
    );
    expect(offsets(layout.item)).to.eql([0, 32, 96]);
    expect(offsets(layout.item.fields[1].layout)).to.eql([0, 32]);
    expect(layout.stride).to.equal(128);
  });

  it('takes declarations in any order, through aliases', () => {
    const layout = layoutOf(
      'List',
      'alias List = array<V, N>; alias V = vec3<F>; alias F = u32; const N = M / 2; const M = 7u;',
    );
    expect([layout.name, layout.size]).to.eql(['array<vec3<u32>, 3>', 48]);
  });

  it('takes names that only look like keywords', () => {
    const { name, fields } = layoutOf(
      'block',
      'struct block { read: f32, uniform: u32, sampler: array<f32, write> } const write = 2;',
    );
    expect([name, ...fields.map((field) => field.name)]).to.eql(['block', 'read', 'uniform', 'sampler']);
  });

  for (const [written, more, size] of [
    ['u32(2.5e1 + 1.f)', '', [26]],
    ['select(1, 8, N > 2)', 'const N = 3;', [8]],
    ['(N + 63) / 64, N % 7', 'const N: u32 = 100;', [2, 2]],
    ['u32(ceil(f32(N) / 8.0))', 'const N = 20;', [3]],
    ['64u', '', [64]],
    ['8, 4, 2,', '', [8, 4, 2]],
    ['SIDE * SIDE, 0x2', 'const SIDE = 4u;', [16, 2]],
    ['u32(WIDE)', 'const WIDE = 1 << 5;', [32]],
    ['max(TILE.x, 2), TILE.y', 'const TILE = vec2u(8, 4);', [8, 4]],
    ['block', '@id(3) override block: u32 = 32;', [32]],
  ]) {
    it(`works out @workgroup_size(${written})`, () => {
      const { entries } = reflect(`@workgroup_size(${written}) @compute fn main() {} ${more}`);
      expect(entries[0].workgroupSize()).to.eql(size);
    });
  }

  for (const [body, used] of [
    ['let it = 1; _ = it;', false],
    ['var<function> it: f32; it = 2;', false],
    ['for (var it = 0; it < 2; it++) { _ = it; }', false],
    ['_ = twice(1);', false],
    ['let it = it * 2;', true],
    ['{ let it = 1; } _ = it;', true],
    ['for (var it = 0; it < 2; it++) { if (it > 0) {} } _ = it;', true],
    ['switch 1 { case 0, 1: { _ = it; } default: {} }', true],
  ]) {
    it(`tells a local from a buffer in: ${body}`, () => {
      const { entries } = reflect(`@group(0) @binding(0) var<uniform> it: f32;
        fn twice(it: f32) -> f32 { return it * 2; } @compute @workgroup_size(1) fn main() { ${body} }`);
      expect(entries[0].uses.has('it')).to.equal(used);
    });
  }

  it('sees through comments, directives and unusual spacing', () => {
    const { resources, entries } = reflect(`enable f16; diagnostic(off, derivative_uniformity);
      /* /* nested */ @group(0) @binding(5) var<uniform> gone: f32; */ // } { /*
      @binding(BASE + 1) @group(1) var < storage , read_write > größe : array < f32 , > ; const BASE = 2;
      @group(0)/**/@binding(0)var<uniform>u:vec4<f32>;const_assert BASE < 3;
      @group(0) @binding(1) var image: texture_2d<f32>; var<private> own = 1;
      fn helper() { größe[0] = 2./*a*/*/*b*/3.; };
      @compute @workgroup_size(1) fn main() { helper(); let v = S(); _ = v.u; } struct S { u: f32 } // end`);
    expect(resources.map(({ name, group, binding, buffer }) => [name, group, binding, buffer?.type])).to.eql([
      ['u', 0, 0, 'uniform'],
      ['image', 0, 1, undefined],
      ['größe', 1, 3, 'storage'],
    ]);
    expect([...entries[0].uses])
      .to.include('größe')
      .and.not.include('u');
  });
});

describe('buffer data', () => {
  it('takes one array of vectors in every form', () => {
    const layout = layoutOf('array<vec3f>');
    const padded = [1, 2, 3, 0, 4, 5, 6, 0];
    for (const data of [
      [1, 2, 3, 4, 5, 6],
      new Float32Array([1, 2, 3, 4, 5, 6]),
      new Uint8Array([9, 1, 2, 3, 4, 5, 6]).subarray(1),
      [[1, 2, 3], new Vector3(4, 5, 6)],
      [new Color(1, 2, 3), new Float64Array([4, 5, 6])],
      new Float32Array(padded).buffer,
    ])
      expect(floats(encode(layout, { data }))).to.eql(padded);
  });

  it('pads a typed array whose size happens to be a whole number of padded elements', () => {
    const data = Float32Array.from({ length: 12 }, (_, i) => i + 1);
    expect(isVerbatim(layoutOf('array<vec3f>'), data, 48)).to.be.false;
    expect(isVerbatim(layoutOf('array<vec4f>'), data, 48)).to.be.true;
    expect(floats(encode(layoutOf('array<vec3f>'), { data })).slice(0, 5)).to.eql([1, 2, 3, 0, 4]);
  });

  it('takes a matrix flat, as columns or from three.js', () => {
    const matrix = new Matrix4().makeTranslation(7, 8, 9);
    expect(floats(encode(layoutOf('mat4x4f'), { data: matrix }))).to.eql(matrix.elements);
    const columns = [
      [1, 2, 3],
      [4, 5, 6],
    ];
    const contents = encode(layoutOf('mat2x3f'), { data: columns });
    expect(floats(contents)).to.eql([1, 2, 3, 0, 4, 5, 6, 0]);
    expect(decode(layoutOf('mat2x3f'), contents)).to.eql(columns.flat());
  });

  it('fills a length with zeros after the data', () => {
    const layout = layoutOf('S', 'struct S { used: u32, items: array<i32> }');
    const contents = encode(layout, { data: { used: 1, items: [-5] }, length: 3 });
    expect(decode(layout, contents)).to.eql({ used: 1, items: new Int32Array([-5, 0, 0]) });
    expect(encode(layout, { data: { length: 4 } }).byteLength).to.equal(20);
    const own = layoutOf('S', 'struct S { length: f32 }');
    expect(floats(encode(own, { data: { length: 4 } }))).to.eql([4]);
  });

  for (const [type, seed, path, message] of [
    [
      'array<Body>',
      { data: [{ position: [1, 2], mass: 1, tag: [0, 0] }] },
      '[0].position',
      'needs 3 numbers',
    ],
    ['array<Body>', { data: [{ position: [1, 2, 3], tag: [0, 0] }] }, '[0]', 'lacks "mass"'],
    [
      'Body',
      { data: { postion: [1, 2, 3] } },
      '',
      'unknown field "postion": Body has the fields position, mass, tag',
    ],
    ['array<Body>', { data: [1, 2, 3, 4] }, '', 'has 4 numbers, and needs 6 for each Body'],
    ['array<u32>', { data: [1, -1] }, '[1]', 'whole number from 0'],
    ['array<i32>', { data: new Float32Array([1, 0.5]) }, '[1]', 'not 0.5'],
    ['array<f32>', { data: [1, '2'] }, '[1]', 'must be a number, not "2"'],
    ['array<f32>', { data: '1 2' }, '', 'must be a list'],
    ['array<f32>', { data: [] }, '', 'is empty'],
    ['array<f32>', {}, '', 'needs initial data or a length'],
    ['array<f32>', { data: [1, 2, 3], length: 2 }, '', 'more than its length of 2'],
    ['array<f32>', { data: { length: -1 } }, '', 'whole length'],
    ['array<vec3f>', { data: new ArrayBuffer(12) }, '', 'has 12 bytes'],
    ['array<f32, 4>', { length: 5 }, '', 'fixed size'],
    ['f32', { data: [1, 2] }, '', 'needs one number'],
  ]) {
    it(`says of ${type} that it ${message}`, () => {
      expect(() => encode(layoutOf(type, BODY), seed))
        .to.throw(message)
        .with.property('path', path);
    });
  }

  it('gives back what it was given, for any struct and in every form', () => {
    const member = fc.constantFrom(
      'f32',
      'i32',
      'atomic<u32>',
      'vec2u',
      'vec3f',
      'vec4<i32>',
      'mat3x3f',
      'mat4x2f',
      'array<vec3i, 2>',
      'array<f32, 3>',
      'Body',
    );
    const check = (members, length) => {
      const layout = layoutOf(
        'array<S>',
        `struct S { ${members.map((type, i) => `m${i}: ${type}`)} } ${BODY}`,
      );
      const numbers = Array.from({ length: scalarCount(layout, length) }, (_, i) => i + 1);
      const contents = encode(layout, { data: numbers });
      expect([...decode(layout, contents, 'flat')]).to.eql(numbers);
      expect(decode(layout, contents)).to.have.length(length);
      for (const form of ['values', 'flat', 'bytes'])
        expect(floats(encode(layout, { data: decode(layout, contents, form) }))).to.eql(floats(contents));
    };
    const members = fc.array(member, { minLength: 1, maxLength: 6 });
    fc.assert(fc.property(members, fc.integer({ min: 1, max: 3 }), check), { seed: 7, numRuns: 60 });
  });
});
