import { expect } from 'chai';
import { assertNothingLost, lostFromData, lostFromSurface } from './support/compare.mjs';
import { fromSnapshot, toSnapshot } from './support/snapshot.mjs';

const compare = (before: string, ...now: string[]) => lostFromSurface({ Owner: [before] }, { Owner: now });

describe('comparing with a release', () => {
  it('names what went', () => {
    expect(lostFromSurface({ '<a-b>': ['event load'] }, {})).to.eql(['<a-b> is gone.']);
    for (const line of ['event load', 'slot (default)', 'export type Hit', 'attribute a = "1"', 'method a()'])
      expect(compare(line, 'event other', 'slot other')).to.eql([`Owner lost \`${line}\`.`]);
    expect(compare('export Arcball', 'export type Arcball')).to.have.length(1);
    expect(compare('static field a: object', 'field a: object')).to.have.length(1);
    expect(() => assertNothingLost(['A is gone.'])).to.throw('A is gone.');
  });

  for (const [before, now] of [
    ['attribute fov = "40"', 'attribute fov = "45"'],
    ['attribute color = "rgb(0 0 0)"', 'attribute color = "rgb(0 0 1)"'],
    ['attribute fit', 'attribute fit = "1"'],
    ['attribute fit = ""', 'attribute fit'],
    ['keywords shape: box | cone', 'keywords shape: box | sphere'],
    ['field a: number', 'readonly field a: number'],
    ['field a: number', 'field a: string'],
    ['method a()', 'protected method a()'],
    ['method a(x: number)', 'method a()'],
    ['method a()', 'method a(x: number)'],
    ['method a(x?: number)', 'method a(x: number)'],
    ['method a(...x: object)', 'method a(x?: object)'],
    ['method a(x: number | string)', 'method a(x: number)'],
    ['method a(x: number, y: number)', 'method a(y: number, x: number)'],
  ]) {
    it(`refuses ${now} in place of ${before}`, () => {
      expect(compare(before, now)).to.eql([`Owner changed \`${before}\` to \`${now}\`.`]);
    });
  }

  for (const [before, now] of [
    ['keywords shape: box', 'keywords shape: cone | box'],
    ['protected readonly field a: number', 'field a: number'],
    ['method a(x: number)', 'method a(renamed?: number | string, more?: object)'],
    ["method a(side: 'top')", 'method a(side: string)'],
  ]) {
    it(`accepts ${now} in place of ${before}`, () => {
      expect(compare(before, 'event added', now)).to.eql([]);
    });
  }

  it('compares stored data by value, and lets objects gain fields', () => {
    const stored = { rate: 1, forces: [{ type: 'drag' }] };
    expect(lostFromData(stored, { rate: 1, more: 2, forces: [{ type: 'drag', more: 2 }] }, 'fire')).to.eql(
      [],
    );
    expect(lostFromData(stored, { forces: [{ type: 'wind' }] }, 'fire')).to.eql([
      'fire.rate was 1, and is undefined.',
      'fire.forces.0.type was "drag", and is "wind".',
    ]);
    expect(lostFromData([1], [1, 2], 'list')).to.eql(['list was [1], and is [1,2].']);
  });

  it('stores shared lines once, and reads them back for each owner', () => {
    const surface = { A: ['own', 'x', 'y', 'z'], B: ['x', 'y', 'z'] };
    expect(toSnapshot(surface)).to.eql({ A: ['own'], 'A B': ['x', 'y', 'z'] });
    expect(fromSnapshot(toSnapshot(surface))).to.eql(surface);
  });
});
