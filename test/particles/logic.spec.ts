import { expect } from 'chai';
import fc from 'fast-check';
import { color, number, range } from '../../src/core/attributes/index.js';
import { readEffect } from '../../src/particles/effect-json.js';
import { LiveWindow } from '../../src/particles/engine/live-window.js';
import { Spawner } from '../../src/particles/engine/spawner.js';
import { parseEffectFile } from '../../src/particles/load-effect.js';
import { PRESETS } from '../../src/particles/presets.js';
import { choices, overLife, stopsOf } from '../../src/particles/value-types.js';

const QUIET = { rate: 0, burst: 0, period: 0, cycles: 0, inactive: false };
const RUNS = { seed: 1, numRuns: 200 };

/** When each particle was born, over steps of these lengths. */
function births(settings, steps, seed = 1) {
  const spawner = new Spawner(seed);
  let time = 0;
  return steps
    .flatMap((dt) => {
      time += dt;
      return spawner
        .advance({ ...QUIET, ...settings }, dt)
        .flatMap(({ count, age, spacing }) =>
          Array.from({ length: count }, (_, i) => time - age + i * spacing),
        );
    })
    .sort((a, b) => a - b);
}

describe('the spawner', () => {
  it('gives the same births however time is cut into steps', () => {
    const steps = fc.array(fc.integer({ min: 0, max: 500 }), { minLength: 1, maxLength: 40 });
    const settings = fc.record({
      rate: fc.integer({ min: 0, max: 400 }).map((n) => n / 4),
      burst: fc.constantFrom(0, 3, { min: 1, max: 9 }),
      period: fc.constantFrom(0, 0.1, { min: 0.05, max: 0.4 }),
      cycles: fc.constantFrom(0, 1, 4),
    });
    const property = fc.property(settings, steps, (given, milliseconds) => {
      const total = milliseconds.reduce((a, b) => a + b) / 1000;
      const [whole, cut] = [
        births(given, [total]),
        births(
          given,
          milliseconds.map((ms) => ms / 1000),
        ),
      ];
      expect(cut).to.have.length(whole.length);
      cut.forEach((time, i) => expect(time).to.be.closeTo(whole[i], 1e-6));
    });
    fc.assert(property, RUNS);
  });

  it('carries fractions over', () => {
    expect(births({ rate: 0.5 }, Array(360).fill(1 / 60)).map(Math.round)).to.eql([2, 4, 6]);
  });

  it('reaches both ends of a whole range', () => {
    const counts = Array.from(
      { length: 60 },
      (_, seed) => births({ burst: { min: 3, max: 1 } }, [1], seed).length,
    );
    expect([...new Set(counts)].sort()).to.eql([1, 2, 3]);
  });

  it('does not catch up on a period that is set late, and bounds an absurd step', () => {
    const spawner = new Spawner(1);
    spawner.advance({ ...QUIET, burst: 1 }, 100);
    expect(spawner.pending({ ...QUIET, burst: 1 })).to.be.false;
    expect(spawner.advance({ ...QUIET, burst: 1, period: 1 }, 0.5)).to.have.length(1);
    expect(spawner.advance({ ...QUIET, burst: 1, period: 1e-9 }, 1e6).length).to.be.within(4000, 4100);
  });
});

describe('the live window', () => {
  it('lets runs go in order, and never before an older one', () => {
    const window = new LiveWindow();
    for (const [end, latest] of [
      [5, 1],
      [8, 3],
      [9, 2],
    ])
      window.add({ end, soonest: 0, latest });
    expect([0.9, 1, 2.5, 3].map((time) => window.expiredBy(time))).to.eql([0, 5, 5, 9]);
    window.dropTo(6);
    expect([window.size, window.runs.length, window.expiredBy(0)]).to.eql([3, 2, 6]);
  });
});

describe('values over life', () => {
  const stops = (text, type = number()) =>
    stopsOf(overLife(type).parse(text), type).map(({ min, max, at }) => [min, max, Number(at.toFixed(6))]);

  it('place their stops as CSS does', () => {
    expect(stops('1, 2, 3')).to.eql([
      [1, 1, 0],
      [2, 2, 0.5],
      [3, 3, 1],
    ]);
    expect(stops('0.1 30%, 0')).to.eql([
      [0.1, 0.1, 0.3],
      [0, 0, 1],
    ]);
    expect(stops('1, 2..3 20% 40%, 4, 5').map(([, , at]) => at)).to.eql([0, 0.2, 0.4, 0.7, 1]);
    expect(stops('1 50%, 2 10%').map(([, , at]) => at)).to.eql([0.5, 0.5]);
    expect(stops('red..blue', color())).to.eql([['red', 'blue', 0]]);
  });

  it('read back typed when single, and refuse what they cannot show', () => {
    const size = overLife(number({ min: 0 }));
    expect(['2', '1..2', [1, 0]].map(size.parse)).to.eql([2, { min: 1, max: 2 }, '1, 0']);
    for (const bad of ['', '1,', '1, -1', '1 2', '1 x%', Array(17).fill(1), {}])
      expect(size.parse(bad), String(bad)).to.be.undefined;
    expect(choices(range(color())).parse('red, blue..lime')).to.eql(['red', { min: 'blue', max: 'lime' }]);
  });
});

describe('effect JSON', () => {
  const bytes = (text, encoding = 'utf8') => Buffer.from(text, encoding);

  it('accepts every preset', () => {
    for (const preset of Object.values(PRESETS))
      expect(readEffect({ version: 1, ...preset })).to.include.keys(Object.keys(preset));
  });

  it('names what is wrong', () => {
    const loop = { version: 1 };
    loop.children = [loop];
    const cases = [
      [[], 'the effect must be an object'],
      [{}, 'the field version is missing'],
      [{ version: 2 }, 'the field version is "2", and must be the number 1'],
      [{ version: 1, rat: 1 }, 'the field rat is unknown'],
      [{ version: 1, 'emit-from': 'surface' }, 'the field emit-from is unknown; write emitFrom'],
      [
        { version: 1, lifetime: -1 },
        'the field lifetime cannot be "-1". It accepts a time in seconds above 0',
      ],
      [{ version: 1, forces: {} }, 'the field forces must be a list'],
      [{ version: 1, colliders: [3] }, 'colliders[0] must be an object'],
      [{ version: 1, children: [{ src: 'a.json' }] }, 'the field children[0].src is unknown'],
      [loop, 'is nested more than 8 deep'],
    ];
    for (const [json, message] of cases) expect(() => readEffect(json)).to.throw(message);
  });

  it('reads files as editors save them, and says what else a file is', () => {
    const text = '\uFEFF{"version": 1,\r\n "children": [{"texture": "../é.png"}]}';
    for (const encoding of ['utf8', 'utf16le']) {
      const { children } = parseEffectFile(bytes(text, encoding), 'https://example.com/fx/a.json');
      expect(children).to.eql([{ texture: 'https://example.com/%C3%A9.png' }]);
    }
    const cases = { '': 'is empty', '<!doctype html>': 'an HTML page', '{"version": 1,}': 'is not JSON' };
    for (const [file, message] of Object.entries(cases))
      expect(() => parseEffectFile(bytes(file), '')).to.throw(message);
  });
});
