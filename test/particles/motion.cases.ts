import { expect, expectClose } from '../support/index.js';
import {
  compilesDuring,
  expectAll,
  expectUniform,
  length,
  mountEffect,
  mountScene,
  read,
  tag,
} from './support.js';

describe('motion', () => {
  it('follows the stepped parabola', async () => {
    const { run } = await mountEffect('burst="2" velocity="1 5 0" acceleration="0 -10 0"');
    const [dt, n] = [1 / 60, 60];
    const particles = await run(dt, n);
    expectAll(particles, ({ velocity }) => velocity, [1, -5, 0]);
    expectAll(particles, ({ position }) => position, [1, 5 - (10 * dt * dt * n * (n + 1)) / 2, 0]);
  });

  it('slows by exp(-drag * t) at any step size', async () => {
    const { effect, run } = await mountEffect('burst="1" velocity="8 0 0" drag="2"');
    expectAll(await run(1), ({ velocity }) => velocity[0], 8 * Math.exp(-2), 1e-3);
    effect.clear();
    effect.reset();
    expectAll(await run(0.02, 50), ({ velocity }) => velocity[0], 8 * Math.exp(-2), 1e-3);
  });

  it('takes each axis of a velocity range on its own', async () => {
    const particles = await (await mountEffect('burst="3000" velocity="-1 2 0..1 4 0"')).run(0.01);
    const [x, y] = [
      particles.map(({ velocity }) => (velocity[0] + 1) / 2),
      particles.map(({ velocity }) => velocity[1] / 2 - 1),
    ];
    expectUniform(x, 'x');
    expectUniform(y, 'y');
    expectUniform(
      y.filter((_, i) => x[i] < 0.5),
      'y where x is small',
    );
  });

  it('turns and scales with the emitter and its parents, but keeps gravity down', async () => {
    const { run } = await mountScene(
      `<scene-group position="1 2 3" rotation="0 0 90" scale="2">${tag('burst="1" position="1 0 0" velocity="1 0 0" acceleration="0 0 -1"')}</scene-group>`,
    );
    const particles = await run(1);
    expectAll(particles, ({ velocity }) => velocity, [0, 2, -2]);
    expectAll(particles, ({ position }) => position, [1, 6, 1]);
  });

  it('leaves an even line behind a fast emitter, and hands on its velocity', async () => {
    const { view, effect, run } = await mountEffect('rate="100"');
    effect.position = [10, 0, 0];
    await view.settled();
    const line = await run(0.1);
    expect(line).to.have.length(10);
    line.forEach(({ position }, i) => expectClose(position[0], i + 1, 1e-3));
    Object.assign(effect, { inheritVelocity: 0.5, position: [10, 1, 0] });
    expectAll((await run(0.1)).slice(10), ({ velocity }) => velocity, [0, 5, 0], 1e-3);
  });

  it('leaves particles behind in world space, and carries them in local space', async () => {
    const { view, effects } = await mountScene(
      tag('burst="1" velocity="1 0 0"') + tag('burst="1" velocity="1 0 0" space="local"'),
    );
    await view.step(1);
    for (const effect of effects) Object.assign(effect, { position: [0, 0, 5], rotation: [0, 0, 90] });
    await view.step(1);
    expectAll(await read(effects[0]), ({ position }) => position, [2, 0, 0]);
    expectAll(
      await read(effects[1]),
      ({ position, velocity }) => [...position, ...velocity],
      [0, 2, 5, 0, 1, 0],
    );
  });

  it('scatters bursts as wholes, and jitters particles one by one', async () => {
    const { effects, run } = await mountScene(
      tag('burst="2" period="0.001" cycles="900" scatter="2"') + tag('burst="900" jitter="2"'),
    );
    const scattered = await run(1);
    expect(scattered[0].position).to.eql(scattered[1].position);
    const depth = ({ position }) => (length(position) / 2) ** 3;
    expectUniform(scattered.filter((_, i) => i % 2).map(depth), 'scatter');
    expectUniform((await read(effects[1])).map(depth), 'jitter');
  });

  it('compiles nothing and keeps the living when numbers change, or for more effects of a kind', async () => {
    const { view, effect, run } = await mountEffect('burst="4"');
    await run(0.5);
    const compiles = await compilesDuring(async () => {
      Object.assign(effect, {
        acceleration: '2 0 0',
        drag: '0..0',
        rate: 2,
        lifetime: '1..2',
        speed: 3,
        capacity: 99,
      });
      Object.assign(effect, {
        color: 'red, blue 20%, lime',
        size: '0.1..0.2, 0',
        tint: 'red, blue',
        spin: 9,
        stretch: 1,
      });
      view.insertAdjacentHTML('beforeend', tag('rate="9" speed="2" color="red"').repeat(20));
      const particles = await run(0.5);
      expect(particles).to.have.length(5);
      expectAll(particles.slice(0, 4), ({ age, velocity }) => [age, velocity[0]], [1, 1]);
    });
    expect(compiles).to.equal(0);
    expect(await compilesDuring(() => ((effect.orient = 'tumble'), run(0.1)))).to.equal(1);
    expect(await read(effect)).to.have.length(5);
  });
});
