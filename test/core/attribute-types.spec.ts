import { expect } from 'chai';
import fc from 'fast-check';
import { Color, Euler, Vector3 } from 'three/webgpu';
import {
  angle,
  boolean,
  color,
  duration,
  either,
  eulerAngles,
  integer,
  keyword,
  layerList,
  number,
  range,
  uniformOr,
  vector,
} from '../../src/core/attributes/index.js';

const finite = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);

/** Each type with inputs and their values; undefined is a refusal. */
const CASES = {
  number: [number({ min: 0 }), [' 1.5e2 ', 150], ['.5', 0.5], ['+3.', 3], [7, 7], ['-1'], [''], ['1px'], ['0x10'], ['1,5'], [NaN], [Infinity], [true]],
  integer: [integer(), ['4', 4], ['1e3', 1000], ['4.5']],
  angle: [angle(), ['90', 90], ['90DEG', 90], ['0.25turn', 90], [`${Math.PI}rad`, 180], ['1s'], ['1constructor']],
  duration: [duration(), ['2', 2], ['2s', 2], ['250ms', 0.25], ['-1'], ['2deg']],
  boolean: [boolean(), ['', true], [' TRUE ', true], ['false', false], [false, false], ['no'], [0]],
  keyword: [keyword('box', 'cone'), [' Cone ', 'cone'], ['cube'], ['']],
  either: [either(keyword('auto'), number()), ['AUTO', 'auto'], ['0', 0], ['none']],
  vector: [vector(3), ['1 2 3', [1, 2, 3]], ['\n1,2 ,\t3 ', [1, 2, 3]], [new Vector3(1, 2, 3), [1, 2, 3]], [Float32Array.of(1, 2, 3), [1, 2, 3]], ['1 2'], ['1 2 3 4'], ['1,,2'], [[1, NaN, 3]], [{}]],
  scale: [uniformOr(3, vector(3)), ['2', [2, 2, 2]], [2, [2, 2, 2]], ['1 2 3', [1, 2, 3]], ['1 2']],
  rotation: [eulerAngles(), ['0 0.5turn 0', [0, 180, 0]], [new Euler(Math.PI / 2, 0, 0), [90, 0, 0]]],
  layers: [layerList(), ['0, 31', [0, 31]], [3, [3]], ['32'], ['-1'], ['']],
  color: [color(), ['#F80', '#F80'], [' tomato ', 'tomato'], [0xff8800, '#ff8800'], [new Color('red'), '#ff0000'], ['#12'], [-1]],
  'number range': [range(number()), ['2', 2], ['-1..0.5', { min: -1, max: 0.5 }], [{ min: 1, max: '2' }, { min: 1, max: 2 }], ['1...2'], ['1..'], ['1..2..3']],
  'vector range': [range(vector(3)), ['-1 2 -1..1 4 1', { min: [-1, 2, -1], max: [1, 4, 1] }], ['1 2 3..4']],
  'colour range': [range(color()), ['red .. blue', { min: 'red', max: 'blue' }]],
}; // prettier-ignore

describe('attribute types', () => {
  for (const [name, [type, ...cases]] of Object.entries(CASES)) {
    it(`reads a ${name}, and refuses what is not one`, () => {
      for (const [input, value] of cases) expect(type.parse(input), String(input)).to.eql(value);
    });

    it(`never throws on any input for a ${name}`, () => {
      fc.assert(
        fc.property(fc.oneof(fc.string(), fc.anything()), (input) => void type.parse(input)),
        { seed: 1, numRuns: 300 },
      );
    });
  }

  it('reads back what it wrote', () => {
    const type = range(vector(3));
    const point = fc.tuple(finite, finite, finite);
    const values = fc.oneof(point, fc.record({ min: point, max: point }, { noNullPrototype: true }));
    fc.assert(
      fc.property(values, (value) => void expect(type.parse(type.format(value))).to.eql(value)),
      { seed: 2 },
    );
  });
});
