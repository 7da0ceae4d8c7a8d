import { expect } from 'chai';
import {
  angle,
  color,
  eulerAngles,
  integer,
  number,
  text,
  withMixing,
} from '../../src/core/attributes/index.js';
import { parseTransitions } from '../../src/core/motion/transition-list.js';
import { progressAt } from '../../src/motion/timeline.js';
import { parseEasing } from '../../src/utils/easing.js';
import { mixerOf } from '../../src/utils/mix-values.js';

describe('easings', () => {
  const CASES = [
    ['linear', 0.3, 0.3],
    ['ease', 0.5, 0.8024],
    ['EASE-IN', 0.5, 0.3154],
    ['ease-out', 0.5, 0.6846],
    ['cubic-bezier(0.5, -1, 0.5, 2)', 0.5, 0.5],
    ['steps(4)', 0.3, 0.25],
    ['steps(4, jump-start)', 0.3, 0.5],
    ['steps(3, jump-none)', 0.5, 0.5],
    ['steps(3, jump-both)', 0, 0.25],
    ['step-end', 0.99, 0],
    ['linear(0, 0.8, 1)', 0.25, 0.4],
    ['linear(0, 0.5 20% 60%, 1)', 0.8, 0.75],
  ];
  it('give CSS’s values', () => {
    for (const [name, at, value] of CASES) expect(parseEasing(name)(at), name).to.be.closeTo(value, 1e-3);
  });

  it('refuse what CSS refuses', () => {
    const bad = [
      '',
      'constructor',
      'cubic-bezier(2,0,0,1)',
      'cubic-bezier(0,,0,1)',
      'steps(0)',
      'steps(1,jump-none)',
      'linear(1)',
    ];
    expect(bad.filter(parseEasing)).to.eql([]);
  });
});

describe('a list of transitions', () => {
  it('takes its parts in any order', () => {
    const rules = parseTransitions('position 0.3s cubic-bezier(0, 0, 1, 1) 100ms, 200ms color,1s');
    expect(rules.map(({ name, duration, delay }) => [name, duration, delay])).to.eql([
      ['position', 0.3, 0.1],
      ['color', 0.2, 0],
      ['all', 1, 0],
    ]);
    expect(parseTransitions('none')).to.eql([]);
    expect(['a b 1s', 'a -1s', 'a 1s,', 'a 1s 1s 1s', 'a 1px'].filter(parseTransitions)).to.eql([]);
  });
});

describe('mixing', () => {
  const half = (type, from, to, options) => mixerOf(type, from, to, options)?.(0.5);

  it('mixes colours in sRGB, weighted by alpha, and leaves text alone', () => {
    expect(half(color(), 'red', 'blue')).to.equal('#800080ff');
    expect(half(color(), 'transparent', 'red')).to.equal('#ff000080');
    expect(half(text(), 'red', 'blue')).to.equal(undefined);
  });

  it('takes the short way only when asked', () => {
    expect(half(eulerAngles(), [0, 0, 170], [0, 0, -170])).to.eql([0, 0, 0]);
    expect(Math.abs(half(eulerAngles(), [0, 0, 170], [0, 0, -170], { shortest: true })[2])).to.be.closeTo(
      180,
      1e-6,
    );
    expect(half(withMixing(angle(), 'heading'), 350, 30, { shortest: true })).to.equal(370);
  });

  it('stays within the attribute’s values', () => {
    expect(half(integer(), 0, 3)).to.equal(2);
    expect(mixerOf(number({ min: 0, max: 1 }), 0, 0.9)(1.9)).to.equal(0.9);
  });
});

describe('an animation’s time', () => {
  it('waits, loops and turns round', () => {
    const at = (timing) =>
      [0.5, 2, 4, 5.5].map((time) => progressAt({ duration: 2, delay: 1, ...timing }, time));
    expect(at({})).to.eql([0, 0.5, 1, 1]);
    expect(at({ loop: true })).to.eql([0, 0.5, 0.5, 0.25]);
    expect(at({ alternate: true })).to.eql([0, 0.5, 0.5, 0]);
    expect(at({ alternate: true, loop: true })).to.eql([0, 0.5, 0.5, 0.25]);
  });
});
