import { expect, expectClose, record, takeLogs } from '../support/index.js';
import { expectAll, expectUniform, mountEffect, mountScene, read, tag } from './support.js';

describe('spawning', () => {
  it('gives exact counts and ages for a rate at any step size', async () => {
    const { effect, run } = await mountEffect('rate="37.5"');
    for (const steps of [1, 7, 120]) {
      effect.clear();
      effect.reset();
      const particles = await run(2 / steps, steps);
      expect(particles).to.have.length(75);
      particles.forEach(({ age }, i) => expectClose(age, 2 - (i + 1) / 37.5, 1e-4));
    }
  });

  it('keeps rate times lifetime alive', async () => {
    const { run } = await mountEffect('rate="100" lifetime="0.5"');
    expect(await run(1 / 30, 30)).to.have.length(50);
    expect(await run(0.7, 2)).to.have.length(50);
  });

  it('bursts once, or for so many cycles, also within one step', async () => {
    const { effects, run } = await mountScene(tag('burst="10"') + tag('burst="2" period="0.01" cycles="70"'));
    expect(await run(1)).to.have.length(10);
    const repeated = await read(effects[1]);
    expect(repeated).to.have.length(140);
    repeated.forEach(({ age }, i) => expectClose(age, 1 - (i >> 1) * 0.01, 1e-5));
    expect(await run(1)).to.have.length(10);
    expect(await read(effects[1])).to.have.length(140);
  });

  it('spawns nothing by itself with neither rate nor burst, and counts every emit() of a frame', async () => {
    const { effect, run } = await mountEffect('velocity="0 0 9"');
    expect(await run(0.5)).to.be.empty;
    for (let i = 0; i < 100; i++) effect.emit(2, { position: [i, 0, 0], velocity: { x: 0, y: i, z: 0 } });
    const particles = await run(0.5);
    expect(particles).to.have.length(200);
    particles.forEach(({ position }, i) => expectClose(position, [i >> 1, (i >> 1) / 2, 0], 1e-4));
  });

  it('emits from where the effect was at each call, and can be read at once', async () => {
    const { effect } = await mountEffect('');
    for (const x of [1, 2]) {
      effect.position = [x, 0, 0];
      effect.emit();
    }
    expect((await read(effect)).map(({ position, age }) => [position[0], age])).to.eql([
      [1, 0],
      [2, 0],
    ]);
  });

  it('warns of bad arguments to emit()', async () => {
    const { effect, run } = await mountEffect('');
    effect.emit(NaN);
    effect.emit(3, { position: [1, 2], tint: 'blurple' });
    expect(await run(0.1)).to.have.length(3);
    expect(takeLogs().map((line) => line.match(/cannot use (\w+)=.* in emit\(\)/)[1])).to.have.members([
      'count',
      'position',
      'tint',
    ]);
  });

  it('holds while inactive, restarts with reset() and empties with clear()', async () => {
    const { effect, run } = await mountEffect('burst="5" rate="10" inactive');
    expect(await run(1)).to.be.empty;
    effect.inactive = false;
    expect(await run(1)).to.have.length(15);
    effect.reset();
    expect(await run(1)).to.have.length(30);
    effect.clear();
    expect(await read(effect)).to.be.empty;
    expect(await run(1)).to.have.length(10);
  });

  it('replaces the oldest when full', async () => {
    const { effect, run } = await mountEffect('rate="100" capacity="10"');
    (await run(0.13, 5)).forEach(({ age }, i) => expectClose(age, (9 - i) / 100, 1e-5));
    effect.rate = 1e9;
    expect(await run(1)).to.have.length(10);
    effect.capacity = 3;
    expect(await run(0)).to.have.length(3);
  });

  it('keeps the living while its storage grows and shrinks', async () => {
    const { effect, run } = await mountEffect('lifetime="1" velocity="1 0 0"');
    effect.emit(3, { position: [5, 0, 0] });
    await run(0.25);
    effect.emit(40_000);
    const grown = await run(0.25);
    expect(grown).to.have.length(40_003);
    expectAll(grown.slice(0, 3), ({ position }) => position, [5.5, 0, 0]);
    effect.lifetime = 9;
    effect.emit(2);
    const shrunk = await run(0.25, 8);
    expect(shrunk).to.have.length(2);
    expectAll(shrunk, ({ position }) => position, [2, 0, 0]);
  });

  it('refuses a capacity beyond the device, and names the limit', async () => {
    const { run } = await mountEffect('burst="7" capacity="4000000000"');
    expect(await run(0.1, 2)).to.have.length(7);
    expect(takeLogs()).to.eql([
      `<particle-effect> cannot use capacity="4000000000", and uses the default. This GPU's limit is 16777216 particles.`,
    ]);
  });

  it('prewarms for a time or a lifetime', async () => {
    const { effects } = await mountScene(
      tag('rate="10" prewarm="2"') + tag('rate="10" lifetime="1..1" prewarm'),
    );
    expect([(await read(effects[0])).length, (await read(effects[1])).length]).to.eql([20, 10]);
  });

  it('draws lifetimes evenly from a range, and each dies at its own', async () => {
    const { run } = await mountEffect('burst="4000" lifetime="1..3"');
    const born = await run(0.5);
    expectUniform(
      born.map(({ lifetime }) => (lifetime - 1) / 2),
      'lifetime',
    );
    expect(await run(0.5, 3)).to.have.length(born.filter(({ lifetime }) => lifetime > 2.00004).length);
  });

  it('repeats for a seed, and differs for another seed or another place', async () => {
    const random = 'burst="5..50" rate="10..90" speed="1..2" lifetime="1..2"';
    const { view, effects } = await mountScene(
      ['seed="1"', 'seed="1"', 'seed="2"', '', '', 'position="1 0 0"']
        .map((own) => tag(`${random} ${own}`))
        .join(''),
    );
    await view.step(0.1, 4);
    const [a, b, c, d, e, f] = (await Promise.all(effects.map(read))).map((all) =>
      all.map(({ velocity }) => velocity),
    );
    expect([a, d]).to.eql([b, e]);
    expect(a[0]).not.to.eql(c[0]);
    expect(d[0]).not.to.eql(f[0]);
  });

  it('fires finish once, when the last particle has died', async () => {
    const { effect, run } = await mountEffect('burst="3" period="1" cycles="2" lifetime="0.5"');
    const events = record(effect, 'finish');
    await run(0.25, 5);
    expect(events).to.be.empty;
    await run(0.25);
    expect(events).to.have.length(1);
    await run(0.25, 3);
    effect.emit();
    await run(1);
    expect(events).to.have.length(2);
  });
});
