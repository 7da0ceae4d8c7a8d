import { expect } from 'chai';
import { parseObj, singleObject } from '../../src/obj/index.js';
import { areaOf, areaVector, trianglesOf } from './measure.js';
import { CUBE, TRIANGLE } from './samples.js';

const only = (text) => singleObject(parseObj(text));
const polygon = (points) =>
  `${points.map((point) => `v ${point.join(' ')}\n`).join('')}f ${points.map((_, i) => i + 1).join(' ')}\n`;
const normalAt = ({ normals }, vertex) =>
  [...normals.subarray(vertex * 3, vertex * 3 + 3)].map((value) => Math.round(value * 1000) / 1000 + 0);

describe('parseObj: elements', () => {
  it('reads the four index forms, also mixed in one face', () => {
    const object = only(`${TRIANGLE}v 1 1 0\nvt .25 .5\nvt .75 1\nvn 1 0 0\nf 1 2/2 4//1 3/1/1`);
    expect([...object.positions]).to.eql([0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0]);
    expect([...object.uvs]).to.eql([0, 0, 0.75, 1, 0, 0, 0.25, 0.5]);
    expect([...object.normals]).to.eql([0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0, 0]);
    expect([...object.triangles]).to.eql([0, 1, 2, 0, 2, 3]);
  });

  it('counts negative indices from the line that has them, and takes faces before their vertices', () => {
    const model = parseObj(`f 4 5 6\n${TRIANGLE}f -3 -2 -1\nv 0 0 5\nv 1 0 5\nv 0 1 5\nf -3 -2 -1`);
    expect(trianglesOf(model).map(([[, , z]]) => z)).to.eql([5, 0, 5]);
    expect(model.warnings).to.eql([]);
  });

  it('shares vertices between faces, and splits them at a seam', () => {
    const square = `${TRIANGLE}v 1 1 0\nvt 0 0\nvt 1 1\n`;
    expect(only(`${square}f 1/1 2/1 3/1\nf 2/1 4/1 3/1`).positions).to.have.length(4 * 3);
    expect(only(`${square}f 1/1 2/1 3/1\nf 2/2 4/1 3/1`).positions).to.have.length(5 * 3);
  });

  it('reads lines and points with their materials', () => {
    const object = only(`${TRIANGLE}l 1 2 3\nusemtl wire\nl 3 1\np 2 3`);
    expect([...object.lines]).to.eql([0, 1, 1, 2, 2, 0]);
    expect([...object.points]).to.eql([1, 2]);
    expect(object.lineParts.map(({ material, start, count }) => [material, start, count])).to.eql([
      ['', 0, 4],
      ['wire', 4, 2],
    ]);
    expect(object.parts).to.eql([]);
  });

  it('takes bare vertices for a point cloud, but not the control points of a surface', () => {
    const cloud = only('vn 1 0 0\nv 1 2 3\nvn 0 0 1\nv 4 5 6');
    expect([[...cloud.points], [...cloud.normals]]).to.eql([
      [0, 1],
      [1, 0, 0, 0, 0, 1],
    ]);
    expect(parseObj(`${TRIANGLE}cstype bezier\ncurv 0 1 1 2 3`).objects).to.eql([]);
    expect(parseObj(`${TRIANGLE}f 7 8 9`).objects).to.eql([]);
  });

  it('reads weights and colours: partial, with alpha, up to 255, and as ZBrush paints them', () => {
    const colorsOf = (a, b, c, more = '') =>
      only(`v 0 0 0 ${a}\nv 1 0 0 ${b}\nv 0 1 0 ${c}\n${more}f 1 2 3`).colors;
    expect(colorsOf('0.5', '2', '')).to.be.undefined;
    expect([...colorsOf('0 0 0', '', '1 0.5 0 1')]).to.eql([0, 0, 0, 1, 1, 1, 1, 0.5, 0]);
    expect([...colorsOf('255 0 0', '0 255 0', '0 0 255')]).to.eql([1, 0, 0, 0, 1, 0, 0, 0, 1]);
    expect([...colorsOf('', '', '', '#MRGB ffff0000ff00ff00\n#MRGB ff0000ff\n')]).to.eql([
      1, 0, 0, 0, 1, 0, 0, 0, 1,
    ]);
  });
});

describe('parseObj: objects and parts', () => {
  it('gives one object for each o with geometry, and carries the material over', () => {
    const face = 'f 1 2 3\n';
    const { objects } = parseObj(
      `${TRIANGLE}o Empty\no A\ng left arm\nusemtl Skin\n${face}s 2\n${face}usemtl Skin\n${face}o A\n${face}`,
    );
    expect(objects.map(({ name }) => name)).to.eql(['A', 'A']);
    expect(objects.map(({ parts }) => parts)).to.eql([
      [
        { group: 'left arm', material: 'Skin', smoothing: 0, start: 0, count: 3 },
        { group: 'left arm', material: 'Skin', smoothing: 2, start: 3, count: 6 },
      ],
      [{ group: '', material: 'Skin', smoothing: 2, start: 0, count: 3 }],
    ]);
  });

  it('splits library names that hold spaces', () => {
    const text = 'mtllib my file.mtl sub\\b.MTL\nmtllib "c d.mtl" e\\ f.mtl # two\nmtllib my file.mtl';
    expect(parseObj(text).materialLibraries).to.eql(['my file.mtl', 'sub/b.MTL', 'c d.mtl', 'e f.mtl']);
  });

  it('has singleObject() say what it found instead', () => {
    expect(() => only('# nothing')).to.throw('has 0');
    expect(() => only(`${TRIANGLE}o A\nf 1 2 3\no B\nf 1 2 3`)).to.throw('has 2: "A", "B"');
  });
});

describe('parseObj: polygons', () => {
  const SHAPES = {
    dart: [
      [
        [0, 0],
        [2, 1],
        [4, 0],
        [2, 3],
      ],
      4,
    ],
    U: [
      [
        [0, 0],
        [3, 0],
        [3, 3],
        [2, 3],
        [2, 1],
        [1, 1],
        [1, 3],
        [0, 3],
      ],
      7,
    ],
    'square with a corner in one side': [
      [
        [0, 0],
        [1, 0],
        [2, 0],
        [2, 2],
        [0, 2],
      ],
      4,
    ],
    'ring with a keyhole': [
      [
        [0, 0],
        [3, 0],
        [3, 3],
        [0, 3],
        [0, 0],
        [1, 1],
        [1, 2],
        [2, 2],
        [2, 1],
        [1, 1],
      ],
      8,
    ],
  };
  const PLANES = [
    ([x, y]) => [x, y, 1],
    ([x, y]) => [y, 1, x],
    ([x, y]) => [1, x, y],
    ([x, y]) => [x * 0.6, y, x * 0.8],
  ];

  for (const [name, [outline, area]] of Object.entries(SHAPES)) {
    it(`covers a ${name} exactly, from any corner, in any plane and either winding`, () => {
      for (const place of PLANES) {
        const up = areaVector(
          [
            [0, 0],
            [1, 0],
            [0, 1],
          ].map(place),
        );
        for (let start = 0; start < outline.length * 2; start++) {
          const points = outline.map((_, i) => place(outline[(i + start) % outline.length]));
          const sign = start < outline.length ? 1 : -1;
          const model = parseObj(polygon(sign > 0 ? points : points.reverse()));
          const facing = trianglesOf(model).map((triangle) =>
            areaVector(triangle).reduce((sum, value, i) => sum + value * up[i] * sign, 0),
          );
          expect(facing).to.have.length(outline.length - 2);
          expect(Math.min(...facing)).to.be.above(-1e-6);
          expect(areaOf(model)).to.be.closeTo(area, 1e-5);
        }
      }
    });
  }
});

describe('parseObj: normals', () => {
  it('keeps a cube sharp without s, or with s off, and rounds it in one smoothing group', () => {
    expect(only(CUBE).positions).to.have.length(24 * 3);
    expect(only(`s off\n${CUBE}`).positions).to.have.length(24 * 3);
    const round = only(`s 1\n${CUBE}`);
    expect(round.positions).to.have.length(8 * 3);
    round.positions.forEach((value, i) => expect(round.normals[i]).to.be.closeTo(value / Math.sqrt(3), 1e-6));
  });

  it('blends a gentle fold without s, even across a uv seam, but not across smoothing groups', () => {
    const roof = (first, second) =>
      only(
        `v 0 0 0\nv 0 1 0\nv 4 0 -1\nv -4 0 -1\nvt 0 0\nvt 1 1\n${first}\nf 1/1 3/1 2/1\n${second}\nf 1/2 2/2 4/2`,
      );
    for (const smooth of [roof('', ''), roof('s 3', 's 3')])
      expect([normalAt(smooth, 0), normalAt(smooth, 3)]).to.eql([
        [0, 0, 1],
        [0, 0, 1],
      ]);
    for (const sharp of [roof('s 0', ''), roof('s 1', 's 2')])
      expect([normalAt(sharp, 0), normalAt(sharp, 3)]).to.eql([
        [0.243, 0, 0.97],
        [-0.243, 0, 0.97],
      ]);
  });

  it('gives unit length to the normals of the file, and computes those without a direction', () => {
    expect([...only(`${TRIANGLE}vn 0 5 0\nvn 0 0 0\nf 1//1 2//2 3//1`).normals]).to.eql([
      0, 1, 0, 0, 0, 1, 0, 1, 0,
    ]);
  });
});

describe('parseObj: origin', () => {
  it('keeps the millimetres of survey coordinates', () => {
    const points = [
      [612345.001, 5432100.002, 88],
      [612845.004, 5432100.002, 88],
      [612345.001, 5432600.007, 88],
    ];
    const model = parseObj(`v 0 0 0\n${polygon(points).replace('f 1 2 3', 'f 2 3 4')}`);
    trianglesOf(model)[0]
      .flat()
      .forEach((value, i) => expect(value).to.be.closeTo(points.flat()[i], 1e-4));
  });

  it('stays at zero for a model that is merely large, or a little off centre', () => {
    expect(
      parseObj(
        polygon([
          [0, 0, 0],
          [9e6, 0, 0],
          [0, 9e6, 0],
        ]),
      ).origin,
    ).to.eql([0, 0, 0]);
    expect(
      parseObj(
        polygon([
          [100, 0, 0],
          [101, 0, 0],
          [100, 1, 0],
        ]),
      ).origin,
    ).to.eql([0, 0, 0]);
  });
});
