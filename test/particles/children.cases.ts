import { expect, expectClose, record } from '../support/index.js';
import { expectAll, mountEffect, read, tag } from './support.js';

describe('triggered effects', () => {
  it('burst where and when each parent dies, at any step size, and outlive it', async () => {
    const { view, effect, effects } = await mountEffect(
      'burst="3" lifetime="1" velocity="2 0 0" position="0 1 0"',
      tag('trigger="death" burst="30" lifetime="2" velocity="0 1 0" inherit-velocity="0.5"'),
    );
    const finished = [effect, effects[1]].map((each) => record(each, 'finish'));
    for (const steps of [1, 4, 45]) {
      effect.clear();
      effect.reset();
      await view.step(1.5 / steps, steps);
      const children = await read(effects[1]);
      expect([(await read(effect)).length, children.length]).to.eql([0, 90]);
      expectAll(children, ({ position, age }) => [...position, age], [2.5, 1.5, 0, 0.5], 1e-3);
    }
    expect(finished.flat()).to.be.empty;
    await view.step(0.5, 4);
    expect(finished.map((events) => events.length)).to.eql([1, 1]);
  });

  it('gives every parent of a stream its own children, and those theirs', async () => {
    const { view, effects } = await mountEffect(
      'rate="50" lifetime="0.2..0.6" speed="1"',
      tag(
        'trigger="death" burst="4" lifetime="0.1..0.3" speed="1"',
        tag('trigger="death" burst="3" lifetime="9"'),
      ),
    );
    await view.step(0.05, 20);
    effects[0].inactive = true;
    await view.step(0.05, 20);
    const [parents, children, grandchildren] = await Promise.all(effects.map(read));
    expect([parents.length, children.length, grandchildren.length]).to.eql([0, 0, 50 * 4 * 3]);
    expect(new Set(grandchildren.map(({ position }) => String(position))).size).to.equal(200);
  });

  it('keeps living children when their budget changes, takes ranges, and obeys its capacity', async () => {
    const { view, effect, effects } = await mountEffect('lifetime="0.1"', tag('trigger="death" burst="2"'));
    const countAfter = async (parents, settings) => {
      Object.assign(effects[1], settings);
      effect.emit(parents);
      await view.step(0.1, 2);
      return (await read(effects[1])).length;
    };
    expect(await countAfter(5, {})).to.equal(10);
    expect(await countAfter(5, { burst: 7 })).to.equal(45);
    expect(await countAfter(5, { burst: 1 })).to.equal(50);
    expect(await countAfter(1000, { burst: '1..3' })).to.be.closeTo(2050, 90);
    effect.clear();
    expect(await countAfter(10, { burst: 30, capacity: 100 })).to.equal(100);
  });

  it('bursts at each bounce, but not while a parent lies still', async () => {
    const { view, effect, effects } = await mountEffect(
      'burst="1" velocity="1 -2 0" lifetime="20"',
      `<particle-collider position="0 -1 0" bounce="0"></particle-collider>${tag('trigger="collision" burst="5" lifetime="20"')}`,
    );
    await view.step(0.2, 4);
    expectAll(await read(effects[1]), ({ position, age }) => [...position, age], [0.5, -1, 0, 0.3], 2e-3);
    effect.acceleration = '0 -10 0';
    await view.step(0.05, 2);
    const { length } = await read(effects[1]);
    await view.step(0.05, 20);
    expect(await read(effects[1])).to.have.length(length);
    effect.clear();
    effect.firstChild.bounce = 1;
    effect.emit(1, { position: [0, 0.25, 0], velocity: [0, 0, 0] });
    await view.step(0.025, 110);
    expect(await read(effects[1])).to.have.length(15);
  });

  it('spawns along the way of each parent at its rate', async () => {
    const { view, effect, effects } = await mountEffect(
      'burst="2" velocity="1 0 0" lifetime="1"',
      tag('trigger="frame" rate="20" lifetime="3"'),
    );
    for (const steps of [1, 9, 60]) {
      effect.clear();
      effect.reset();
      await view.step(1.5 / steps, steps);
      const places = (await read(effects[1])).map(({ position }) => position[0]).sort((a, b) => a - b);
      expect(places).to.have.length(40);
      places.forEach((x, i) => expectClose(x, ((i >> 1) + 1) / 20, 1e-3));
    }
    effect.clear();
    Object.assign(effects[1], { rate: null, burst: 2, lifetime: 0.1 });
    effect.reset();
    await view.step(1 / 60, 30);
    expect(await read(effects[1])).to.have.length(2 * 2 * 6);
  });

  it('can join, and leave, a parent in mid-flight', async () => {
    const { view, effect, run } = await mountEffect('burst="4" lifetime="1" space="local" position="3 0 0"');
    await run(0.5);
    effect.innerHTML = tag('trigger="death" burst="2" space="world"') + tag('trigger="death"');
    await run(0.25);
    effect.lastChild.remove();
    await view.step(0.5);
    const children = await read(effect.firstChild);
    expect(children).to.have.length(8);
    expectAll(children, ({ position }) => position, [3, 0, 0]);
  });
});
