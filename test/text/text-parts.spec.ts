import { expect } from 'chai';
import { Ranges } from '../../src/text/ranges.js';
import { wrap } from '../../src/text/wrap.js';

const wrapAt = (text: string, length: number): string[] => wrap(text, (line) => [...line].length <= length);

describe('wrapping text', () => {
  it('breaks after spaces and hyphens, and keeps punctuation with its word', () => {
    expect(wrapAt('a well-known (fact), 1\u00a0km', 8)).to.eql(['a well-', 'known', '(fact),', '1\u00a0km']);
  });

  it('breaks Thai between words', () => {
    expect(wrapAt('ภาษาไทยง่าย', 6)).to.eql(['ภาษา', 'ไทย', 'ง่าย']);
  });

  it('never breaks within a character, with or without a segmenter', () => {
    const characters = ['e\u0301', '👩‍👩‍👧', '🇯🇵', '猫'];
    expect(wrapAt(characters.join(''), 0)).to.eql(characters);
    const { Segmenter } = Intl;
    Object.assign(Intl, { Segmenter: undefined });
    try {
      expect(wrapAt(characters.join(''), 0)).to.eql(characters);
      expect(wrapAt('one two', 5)).to.eql(['one', 'two']);
    } finally {
      Object.assign(Intl, { Segmenter });
    }
  });
});

describe('room in the atlas', () => {
  it('is whole again after all has come back, in any order', () => {
    const ranges = new Ranges(0, 9);
    expect([3, 3, 3, 1].map((length) => ranges.take(length))).to.eql([0, 3, 6, undefined]);
    for (const start of [6, 0, 3]) ranges.giveBack(start, 3);
    expect(ranges.take(9)).to.equal(0);
  });
});
