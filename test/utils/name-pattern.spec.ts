import { expect } from 'chai';
import fc from 'fast-check';
import { patternToRegExp } from '../../src/utils/name-pattern.js';

describe('a pattern of names', () => {
  it('matches what the plain expression for it does', () => {
    const text = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 7 });
    const agrees = fc.property(text('a', '1', '*', '?'), text('a', '1'), (pattern, name) => {
      const plain = new RegExp(`^${pattern.replaceAll('?', '.').replaceAll('*', '.*')}$`);
      return patternToRegExp(pattern).test(name) === plain.test(name);
    });
    fc.assert(agrees, { seed: 1, numRuns: 2000 });
  });

  it('comes to an end with many stars', () => {
    expect(patternToRegExp(`${'*?'.repeat(30)}x`).test('a'.repeat(80))).to.be.false;
  });
});
