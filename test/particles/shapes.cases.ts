import { expect, expectClose, sleep, takeLogs } from '../support/index.js';
import { expectAll, expectUniform, length, mountEffect, mountScene, share, tag } from './support.js';

const turnOf = (a, b) => Math.atan2(a, b) / (2 * Math.PI) + 0.5;

/** Particles that have not yet moved. */
async function born(attributes, beside = '') {
  const { effect, run } = await mountScene(tag(`seed="5" ${attributes}`) + beside);
  effect.emit(4000);
  return run(0);
}

const spread = (particles, measure, label) =>
  expectUniform(
    particles.map(({ position }) => measure(...position)),
    label,
  );

describe('shapes', () => {
  it('sends particles from a point evenly in all directions', async () => {
    const particles = await born('speed="3"');
    expectAll(particles, ({ position, velocity }) => [length(position), length(velocity)], [0, 3], 2e-3);
    expectUniform(
      particles.map(({ velocity }) => velocity[1] / 6 + 0.5),
      'height',
    );
    expectUniform(
      particles.map(({ velocity }) => turnOf(velocity[0], velocity[2])),
      'turn',
    );
  });

  it('fills a sphere, or covers it, and moves outward', async () => {
    spread(await born('shape="sphere" radius="2"'), (...point) => (length(point) / 2) ** 3, 'volume');
    const shell = await born('shape="sphere" radius="2" emit-from="surface" speed="4"');
    expectAll(shell, ({ position }) => length(position), 2, 2e-3);
    expectAll(shell, ({ position, velocity }) => velocity.map((v, i) => v - 2 * position[i]), [0, 0, 0]);
    spread(shell, (x) => x / 4 + 0.5, 'surface');
  });

  it('fills a circle about its axis, or its rim, and swirls anticlockwise', async () => {
    const disc = await born('shape="circle" axis="0 0 2" radius="3"');
    expectAll(disc, ({ position }) => position[2], 0);
    spread(disc, (x, y) => (x * x + y * y) / 9 / 1.001, 'area');
    const rim = await born('shape="circle" axis="0 0 1" emit-from="surface" tangent-speed="2"');
    spread(rim, turnOf, 'turn');
    expectAll(
      rim,
      ({ position: [x, y], velocity }) => [velocity[0] + 2 * y, velocity[1] - 2 * x],
      [0, 0],
      3e-3,
    );
  });

  it('fills a cone, or covers its side', async () => {
    const cone = await born('shape="cone" radius="2" height="4"');
    spread(cone, (_, y) => (1 - y / 4) ** 3, 'height');
    spread(cone, (x, y, z) => (x * x + z * z) / (2 - y / 2) ** 2 / 1.002, 'across');
    const side = await born('shape="cone" radius="1" top-radius="3" height="2" emit-from="surface"');
    expectAll(side, ({ position: [x, y, z] }) => Math.hypot(x, z) - y, 1, 3e-3);
    spread(side, (_, y) => ((1 + y) ** 2 - 1) / 8, 'side');
    spread(await born('shape="cone" radius="1" top-radius="1"'), (_, y) => y, 'cylinder');
  });

  it('fills a box, covers its faces by their area, and fills a plane', async () => {
    const box = await born('shape="box" extent="1 2 4"');
    [1, 2, 4].forEach((side, axis) => spread(box, (...point) => point[axis] / side + 0.5, `axis ${axis}`));
    const faces = await born('shape="box" extent="1 2 4" emit-from="surface" speed="1"');
    const onFace = [0.5, 1, 2].map((half, axis) =>
      share(faces, ({ position, velocity }) => Math.abs(position[axis] * velocity[axis] - half) < 1e-5),
    );
    expectClose(onFace, [8 / 14, 4 / 14, 2 / 14], 0.025);
    const plane = await born('shape="plane" extent="2 9 6" speed="2"');
    expectAll(plane, ({ position, velocity }) => [position[1], ...velocity], [0, 0, 2, 0]);
    spread(plane, (_, __, z) => z / 6 + 0.5, 'plane');
  });

  it('takes the surface, the inside or the vertices of a mesh', async () => {
    const source = (shape) => `<shape-mesh id="form" shape="${shape}" hidden></shape-mesh>`;
    const surface = await born('shape="mesh" source="form" speed="1"', source('sphere'));
    expectAll(surface, ({ position }) => length(position), 0.5, 0.01);
    expectAll(
      surface,
      ({ position, velocity }) => velocity.map((v, i) => v - 2 * position[i]),
      [0, 0, 0],
      0.15,
    );
    spread(surface, (_, y) => y + 0.5, 'triangles by area');
    document.getElementById('form').remove();
    const inside = await born('shape="mesh" source="form" emit-from="volume"', source('sphere'));
    spread(inside, (...point) => (length(point) * 2) ** 3, 'inside');
    document.getElementById('form').remove();
    const corners = await born('shape="points" source="form"', source('box'));
    expectAll(corners, ({ position }) => position.map(Math.abs), [0.5, 0.5, 0.5]);
    expect(new Set(corners.map(({ position }) => String(position))).size).to.equal(8);
  });

  it('warns of a missing source, and keeps its burst for when that comes', async () => {
    const { view, run } = await mountEffect('shape="mesh" source="late" burst="6"');
    expect(await run(0.1)).to.be.empty;
    await sleep(10);
    expect(takeLogs()).to.eql([
      '<particle-effect> cannot use source="late". It accepts the id of a mesh element.',
    ]);
    view.insertAdjacentHTML('beforeend', '<shape-mesh id="late" hidden></shape-mesh>');
    expect(await run(0.1)).to.have.length(6);
  });
});
