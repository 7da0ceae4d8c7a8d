import { ASSET_CHANGED } from '../../src/core/assets/hot-reload.js';
import { PRESETS } from '../../src/particles/presets.js';
import {
  expect,
  expectClose,
  isBlue,
  isDrawn,
  isRed,
  once,
  png,
  rejection,
  serve,
  takeLogs,
} from '../support/index.js';
import { expectAll, expectUniform, mountEffect, mountScene, PLAIN, read, tag } from './support.js';

describe('presets', () => {
  it('each draw a picture of their own', async () => {
    const { effect, shot } = await mountScene(
      tag(''),
      PLAIN,
      '<orbit-camera center="0 0.5 0" distance="6" pitch="20"></orbit-camera>',
    );
    const areas = new Set();
    for (const preset of Object.keys(PRESETS)) {
      effect.preset = preset;
      const area = (await shot(0.1, 6)).count(isDrawn);
      expect(area, preset).to.be.above(60);
      areas.add(area);
    }
    expect(areas.size).to.equal(9);
    effect.preset = null;
    expect((await shot()).count(isDrawn)).to.equal(0);
  });

  it('read through the properties, and give way to attributes', async () => {
    const { effect, run } = await mountEffect('preset="firework" burst="7" period="0"');
    expect([effect.blend, effect.burst, effect.getAttribute('blend')]).to.eql(['add', 7, null]);
    expect(await run(0.5, 2)).to.have.length(7);
    effect.burst = null;
    expect(effect.burst).to.equal(PRESETS.firework.burst);
  });
});

describe('effect JSON', () => {
  it('holds the whole effect, and plays the same', async () => {
    const inside = `<particle-force type="radial" position="0 1 0" strength="2"></particle-force>
      <particle-collider position="0 -0.2 0" bounce="0.9"></particle-collider>
      ${tag('trigger="death" burst="3" speed="1" color="red, blue 30%" position="0 1 0"')}`;
    const { view, effects, shot } = await mountScene(
      tag('seed="4" rate="40" speed="1..2" lifetime="300ms..1"', inside),
    );
    const json = JSON.parse(JSON.stringify(effects[0]));
    expect(json).to.eql({
      version: 1,
      seed: 4,
      rate: 40,
      speed: { min: 1, max: 2 },
      lifetime: { min: 0.3, max: 1 },
      forces: [{ position: [0, 1, 0], type: 'radial', strength: 2 }],
      colliders: [{ position: [0, -0.2, 0], bounce: 0.9 }],
      children: [
        {
          position: [0, 1, 0],
          trigger: 'death',
          burst: 3,
          speed: 1,
          color: 'red, blue 30%',
          forces: [],
          colliders: [],
          children: [],
        },
      ],
    });
    const [original, particles] = [await shot(0.1, 9), await read(effects[0])];
    const copy = Object.assign(document.createElement('particle-effect'), { effect: json });
    expect(copy.toJSON()).to.eql(json);
    effects[0].replaceWith(copy);
    expect((await shot(0.1, 9)).differences(original, 0)).to.equal(0);
    expect(await read(copy)).to.eql(particles);
    expect(view.querySelectorAll('particle-force')).to.have.length(0);
  });

  it('is fetched once for many tags, finds its texture beside it, and follows a saved file', async () => {
    const effect = (more) => JSON.stringify({ version: 1, burst: 2, size: 1, texture: 'dot.png', ...more });
    const files = await serve({
      'fx/a.json': effect({ color: 'red' }),
      'fx/dot.png': await png([['white']]),
    });
    const src = `src="${files.url('fx/a.json')}"`;
    const { effects, shot } = await mountScene(tag(src) + tag(`${src} burst="5" position="1.5 0 0"`));
    expect((await shot(0.5)).count(isRed)).to.equal(2 * 24 * 24);
    expect([await files.requests('fx/a.json'), (await read(effects[1])).length]).to.eql([1, 5]);

    await files.put({ 'fx/a.json': effect({ color: 'blue' }) });
    dispatchEvent(new CustomEvent(ASSET_CHANGED, { detail: [files.url('fx/a.json')] }));
    await once(effects[0], 'load');
    expect((await shot(0.5)).at()).to.satisfy(isBlue);
    expect((await read(effects[0])).map(({ age }) => age)).to.eql([1, 1]);
  });

  it('names the bad field: as an error for a file, and as a warning for the property', async () => {
    const bad = { version: 1, children: [{ forces: [{}, { strength: 'high' }] }] };
    const files = await serve({ 'bad.json': JSON.stringify(bad) });
    const { effect, run } = await mountEffect(`src="${files.url('bad.json')}" burst="1"`);
    const cause = 'the field children[0].forces[1].strength cannot be "high". It accepts a number.';
    expect((await rejection(effect.loaded)).message).to.equal(
      `<particle-effect> could not load ${files.url('bad.json')}: ${cause}`,
    );
    effect.effect = bad;
    expect(await run(0.1)).to.have.length(1);
    expect(takeLogs()).to.eql([`<particle-effect> cannot use its effect property: ${cause}`]);
  });
});

describe('modifiers', () => {
  it('act at the start, in each step and when drawing', async () => {
    const { effect, run, shot } = await mountEffect('burst="1000" size="0.1" position="0 -1 0"');
    effect.modifiers = [
      { start: ({ particle, random, tsl }) => particle.position.assign(tsl.vec3(random(), 0, 0)) },
      {
        update: ({ particle, dt, tsl }) => particle.velocity.addAssign(tsl.vec3(0, dt, 0)),
        draw({ particle, tsl }) {
          particle.color.assign(tsl.vec4(1, 0, 0, 1));
          particle.position.x.mulAssign(-1);
        },
      },
    ];
    const particles = await run(0.5, 2);
    expectUniform(
      particles.map(({ position }) => position[0]),
      'x',
    );
    expectAll(particles, ({ position, velocity }) => [position[1], velocity[1]], [-0.25, 1]);
    const { x, y } = (await shot()).find(isRed);
    expectClose([x, y], [36, 54], 1);
  });

  it('are reported when they are no modifiers or throw, and the effect goes on', async () => {
    const { effect, run } = await mountEffect('rate="10"');
    effect.modifiers = [{ updat() {} }];
    effect.modifiers = [{ update: ({ tsl }) => tsl.nonsense() }];
    expect(await run(1)).to.have.length(10);
    const [list, thrown] = takeLogs();
    expect(list).to.include('cannot use its modifiers');
    expect(thrown).to.include('has a modifier whose update function failed: tsl.nonsense is not a function');
  });
});
