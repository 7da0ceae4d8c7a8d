import { expect } from 'chai';
import { Vector3 } from 'three/webgpu';
import { pointArray } from '../../src/lines/attribute-types.js';
import { lengthOf, pathOf } from '../../src/lines/line-path.js';
import { flatNumbers } from '../../src/utils/number-arrays.js';

const SQUARE = [0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0];
const path = (numbers, options = {}) => pathOf(numbers, { closed: false, smooth: false, ...options });
const pointsOf = (runs) => runs.map(({ points }) => [...points]);

describe("a line's path", () => {
  it('drops repeated points, and breaks where a number is not finite', () => {
    const numbers = [0, 0, 0, 0, 0, 0, 1, 0, 0, NaN, 0, 0, 5, 5, 5, 0, Infinity, 0, 2, 0, 0, 4, 0, 0];
    expect(pointsOf(path(numbers))).to.eql([
      [0, 0, 0, 1, 0, 0],
      [2, 0, 0, 4, 0, 0],
    ]);
    expect(lengthOf(path(numbers))).to.equal(3);
  });

  it('is empty without two different points', () => {
    for (const numbers of [[], [1, 2, 3], [1, 2, 3, 1, 2, 3]])
      expect(path(numbers, { closed: true, smooth: true })).to.eql([]);
  });

  it('closes once, also when the last point repeats the first', () => {
    expect(lengthOf(path(SQUARE, { closed: true }))).to.equal(4);
    expect(path([...SQUARE, 0, 0, 0], { closed: true })).to.eql(path(SQUARE, { closed: true }));
    expect(lengthOf(path(SQUARE.slice(0, 6), { closed: true }))).to.equal(1);
  });

  it('curves through every point', () => {
    const ring = Array.from({ length: 12 }, (_, i) => [
      Math.cos((i * Math.PI) / 6),
      Math.sin((i * Math.PI) / 6),
      0,
    ]);
    const curve = path(ring.flat(), { closed: true, smooth: true });
    expect(lengthOf(curve)).to.be.closeTo(2 * Math.PI, 0.01);
    ring.forEach(([x], i) =>
      expect(curve[0].points[(i * curve[0].points.length) / 12]).to.be.closeTo(x, 1e-9),
    );
  });
});

describe('the points attribute', () => {
  it('takes text, typed arrays and lists', () => {
    const flat = [0, 1, 2, 3, 4, 5];
    const inputs = [
      '0 1 2; 3,4,5;',
      '0 1 2 3 4 5',
      flat,
      new Int16Array(flat),
      [[0, 1, 2], new Vector3(3, 4, 5)],
    ];
    for (const input of inputs) expect(Array.from(flatNumbers(pointArray.parse(input)))).to.eql(flat);
  });

  it('refuses all else', () => {
    const texts = ['0 1; 2 3; 4 5', '0 1; 2 3 4 5', '0 1 x'];
    for (const input of [...texts, [1, 2], [[1, 2]], [null], {}, 3, new BigInt64Array(3)])
      expect(pointArray.parse(input), String(input)).to.be.undefined;
  });
});
