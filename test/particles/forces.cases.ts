import { expect, expectClose } from '../support/index.js';
import {
  compilesDuring,
  expectAll,
  length,
  mean,
  mountEffect,
  mountScene,
  PLAIN,
  read,
  tag,
} from './support.js';

const force = (attributes) => `<particle-force ${attributes}></particle-force>`;
const collider = (attributes) => `<particle-collider ${attributes}></particle-collider>`;

/** Starts afresh with one particle for each `[position, velocity]`. */
function launch(effect, ...starts) {
  effect.clear();
  for (const [position, velocity = [0, 0, 0]] of starts) effect.emit(1, { position, velocity });
}

describe('<particle-force>', () => {
  it('pulls by strength / distance ^ exponent between its radii, and gives no NaN at its centre', async () => {
    const { effect, run } = await mountEffect('', force('position="1 0 0" strength="8" max-radius="5"'));
    const pull = async () => {
      launch(effect, [[3, 0, 0]], [[1, 4, 0]], [[1, 0, 6]], [[1, 0, 0]]);
      return (await run(0.5)).flatMap(({ velocity }) => velocity);
    };
    expectClose(await pull(), [-1, 0, 0, 0, -0.25, 0, 0, 0, 0, 0, 0, 0], 1e-3);
    Object.assign(effect.firstChild, { strength: -8, exponent: 1, minRadius: 3, maxRadius: null });
    expect(
      await compilesDuring(async () =>
        expectClose(await pull(), [0, 0, 0, 0, 1, 0, 0, 0, 2 / 3, 0, 0, 0], 1e-3),
      ),
    ).to.equal(0);
    effect.firstChild.hidden = true;
    expectClose(await pull(), Array(12).fill(0));
  });

  it('holds particles on the inner sphere with conform, however fast', async () => {
    const { effect, run } = await mountEffect('', force('strength="20" exponent="0" min-radius="1" conform'));
    launch(
      effect,
      [
        [3, 0, 0],
        [0, 0.5, 0],
      ],
      [
        [0, 9, 0],
        [0, -900, 0],
      ],
      [[0, 0, 0]],
    );
    expectAll(await run(1 / 30, 40), ({ position }) => length(position), 1, 2e-3);
  });

  it('adds radial and tangent forces, in the space of the effect', async () => {
    const { effect, run } = await mountEffect(
      'position="0 0 7" rotation="90 0 0"',
      force('type="radial" strength="2"') + force('type="tangent" strength="3"'),
    );
    launch(effect, [[4, 0, 7]], [[0, 0, 7]]);
    expectClose(
      (await run(1)).flatMap(({ velocity }) => velocity),
      [2, 3, 0, 0, 0, 0],
      1e-3,
    );
    effect.firstChild.remove();
    expectClose((await run(1e-3))[1].velocity, [0, 0, 0]);
  });

  it('takes sixteen forces', async () => {
    const { run } = await mountEffect(
      'burst="1"',
      force('type="radial" position="-1 0 0" strength="0.25"').repeat(16),
    );
    expectAll(await run(1), ({ velocity }) => velocity, [4, 0, 0], 1e-3);
  });

  it('stirs with turbulence: alike nearby, different afar, and without drift', async () => {
    const { effect, run } = await mountEffect(
      'burst="3000" jitter="20"',
      force('type="turbulence" strength="2"'),
    );
    const velocities = (await run(1)).map(({ velocity }) => velocity);
    expectClose(
      [0, 1, 2].map((axis) => mean(velocities.map((velocity) => velocity[axis]))),
      [0, 0, 0],
      0.1,
    );
    expect(mean(velocities.map(length))).to.be.closeTo(2, 0.4);
    effect.clear();
    effect.reset();
    expect((await run(1))[0].velocity, 'after reset()').to.eql(velocities[0]);
    effect.jitter = 0;
    launch(effect, [[1, 1, 1]], [[1.005, 1, 1]]);
    const [a, b] = await run(1);
    expectClose(a.velocity, b.velocity, 0.1);
  });
});

describe('<particle-collider>', () => {
  it('bounces off a plane with friction, at any speed, and lets particles rest on it', async () => {
    const { effect, run } = await mountEffect('', collider('position="0 -1 0" bounce="0.5" friction="0.25"'));
    launch(
      effect,
      [
        [0, 0, 0],
        [4, -2, 0],
      ],
      [
        [0, 0, 0],
        [0, -1e4, 0],
      ],
    );
    const [slow, fast] = await run(1);
    expectClose([...slow.velocity, ...slow.position], [3, 1, 0, 3.5, -0.5, 0], 1e-3);
    expectClose([fast.velocity[1], fast.position[1]], [5000, 4998.5], 0.1);
    effect.acceleration = '0 -10 0';
    launch(effect, [[0, 0, 0]]);
    const [{ position }] = await run(1 / 30, 90);
    expect(position[1]).to.be.within(-1, -0.98);
  });

  it('follows the rotation of a plane', async () => {
    const { effect, run } = await mountEffect('', collider('rotation="0 0 -45" bounce="1"'));
    launch(effect, [
      [0, 1, 0],
      [0, -2, 0],
    ]);
    expectAll(await run(1), ({ velocity, position }) => [...velocity, ...position], [2, 0, 0, 1, 0, 0], 1e-3);
  });

  for (const shape of ['box', 'sphere']) {
    it(`stops even fast particles at a scaled ${shape}, and lets others pass`, async () => {
      const { effect, run } = await mountEffect(
        '',
        collider(`shape="${shape}" position="5 0 0" scale="2 4 2" bounce="1"`),
      );
      launch(
        effect,
        [
          [0, 0, 0],
          [100, 0, 0],
        ],
        [
          [5, 3, 0],
          [0, -2, 0],
        ],
        [
          [0, 2.1, 0],
          [100, 0, 0],
        ],
        [[5.9, 0, 0]],
      );
      const [fast, falling, passing, inside] = await run(1);
      expectClose([fast.velocity[0], fast.position[0]], [-100, -92], 0.02);
      expectClose([falling.velocity[1], falling.position[1]], [2, 3], 2e-3);
      expectClose(passing.position, [100, 2.1, 0], 1e-3);
      expectClose(inside.position, [6, 0, 0], 2e-3);
    });
  }

  it('kills inside or outside', async () => {
    const { effect, run } = await mountEffect(
      '',
      collider('shape="sphere" scale="10" kill="outside"') + collider('shape="box" kill="inside"'),
    );
    launch(
      effect,
      [
        [2, 0, 0],
        [0, 1, 0],
      ],
      [
        [2, 0, 0],
        [9, 0, 0],
      ],
      [
        [2, 0, 0],
        [-4, 0, 0],
      ],
    );
    expect((await run(1)).map(({ position }) => position)).to.eql([[2, 1, 0]]);
  });

  it('bounces off whatever the scene drew', async () => {
    const { view, effect, run } = await mountScene(
      `${tag('', collider('shape="depth" bounce="1"'))}<shape-mesh unlit position="0 1 0" scale="3 0.2 3"></shape-mesh>`,
      PLAIN,
      '<orbit-camera center="0 0 0" distance="9" pitch="50" yaw="20"></orbit-camera>',
    );
    const drop = () =>
      launch(
        effect,
        [
          [0.5, 2, 0],
          [0, -2, 0],
        ],
        [
          [2.8, 2, 0],
          [0, -2, 0],
        ],
      );
    drop();
    const [bounced, missed] = await run(0.1, 10);
    expectClose([...bounced.velocity, ...bounced.position], [0, 2, 0, 0.5, 2.2, 0], 0.1);
    expectClose(missed.velocity, [0, -2, 0]);
    view.lastChild.remove();
    drop();
    await view.step(0.1, 10);
    expectAll(await read(effect), ({ velocity }) => velocity, [0, -2, 0]);
  });
});
