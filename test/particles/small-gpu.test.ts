import '../support/small-gpu.js';
import '../../src/basics/shape-mesh.js';
import '../../src/cameras/ortho-camera.js';
import '../../src/particles/particle-effect.js';
import '../../src/view/scene-view.js';
import { expect, expectClose, isBlue, isDrawn, isRed, needs, takeLogs } from '../support/index.js';
import { expectAll, mountEffect, mountScene, read, tag } from './support.js';

const SQUARE = 'sprite="square" lifetime="10"';

describe('particles on a small GPU', () => {
  it('has a profile that refuses more than 32 bytes of attachments', () => {
    needs('a browser without WebGPU');
    const gl = document.createElement('canvas').getContext('webgl2');
    gl.getExtension('EXT_color_buffer_float');
    gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
    const outcomes = [gl.RGBA32F, gl.RGBA16F, gl.RGBA16F, gl.R8].map((format, i) => {
      const texture = gl.createTexture();
      gl.bindTexture(gl.TEXTURE_2D, texture);
      gl.texStorage2D(gl.TEXTURE_2D, 1, format, 1, 1);
      gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0 + i, gl.TEXTURE_2D, texture, 0);
      gl.clear(gl.COLOR_BUFFER_BIT);
      return [gl.checkFramebufferStatus(gl.FRAMEBUFFER), gl.getError()];
    });
    expect(outcomes.slice(2)).to.eql([
      [gl.FRAMEBUFFER_COMPLETE, gl.NO_ERROR],
      [gl.FRAMEBUFFER_UNSUPPORTED, gl.INVALID_FRAMEBUFFER_OPERATION],
    ]);
  });

  it('keeps each tint with its particle while the store grows', async () => {
    const { effect, run, shot } = await mountEffect(`${SQUARE} size="0.5"`);
    effect.emit(1, { position: [-1, 0, 0], velocity: [0, 1, 0], tint: 'red' });
    await run(0.5);
    effect.emit(1000, { position: [1, 0, 0], velocity: [0, -2, 0], tint: 'blue' });
    const [first, ...others] = await run(0.25, 2);
    expectClose([...first.position, first.age, first.lifetime], [-1, 1, 0, 1, 10], 1e-5);
    expect(others).to.have.length(1000);
    expectAll(others, ({ position, velocity }) => [...position, ...velocity], [1, -1, 0, 0, -2, 0]);
    const image = await shot();
    expect(image.at(24, 24), 'the pixel at 24, 24').to.satisfy(isRed);
    expect(image.at(72, 72), 'the pixel at 72, 72').to.satisfy(isBlue);
    expect(image.count(isDrawn), 'drawn pixels').to.eql(288);
  });

  it('spawns children, in the tint of their parent, where it bounces', async () => {
    const { effects, run, shot } = await mountEffect(
      `${SQUARE} burst="1" size="0.5" tint="red" position="0 1 0" velocity="0 -4 0"`,
      `<particle-collider shape="plane" position="0 -2 0" bounce="1"></particle-collider>
       ${tag(`${SQUARE} trigger="collision" burst="3" size="0.5"`)}`,
    );
    const [parent] = await run(0.2, 5);
    expectClose([...parent.position, ...parent.velocity], [0, 1, 0, 0, 4, 0], 0.01);
    const children = await read(effects[1]);
    expect(children).to.have.length(3);
    expectAll(children, ({ position, age }) => [...position, age], [0, -1, 0, 0.5], 0.01);
    expect((await shot()).at(48, 72)).to.satisfy(isRed);
  });

  it('sorts particles and draws their trails', async () => {
    const { effect, shot } = await mountEffect(`${SQUARE} size="1" sort trail="1"`);
    effect.emit(1, { position: [-1, 0, 1], velocity: [2, 0, 0], tint: 'red' });
    effect.emit(1, { position: [1, 0, -1], tint: 'blue' });
    const image = await shot(0.1, 10);
    expect(image.at(72), 'the pixel at 72').to.satisfy(isRed);
    expect(image.at(48), 'the pixel at 48').to.satisfy(isDrawn);
    expect(image.at(12), 'the pixel at 12').to.not.satisfy(isDrawn);
  });

  it('collides with the depth of the scene, and fades near it', async () => {
    const { run, shot } = await mountScene(
      tag(
        `${SQUARE} burst="1" size="1" soft="1" position="0 0 1" velocity="0 0 -1"`,
        '<particle-collider shape="depth" bounce="1"></particle-collider>',
      ) + '<shape-mesh unlit color="black" position="0 0 -0.5" scale="4 4 1"></shape-mesh>',
    );
    const [bounced] = await run(0.3, 5);
    expectClose([...bounced.position, ...bounced.velocity], [0, 0, 0.5, 0, 0, 1], 0.02);
    expectClose((await shot()).at()[0], 188, 4);
  });

  it('emits meshes from the surface of a mesh', async () => {
    const { run, shot } = await mountScene(
      tag('burst="200" lifetime="10" shape="mesh" source="box" mesh="box" size="0.5" tint="red"') +
        '<shape-mesh id="box" color="white" hidden></shape-mesh>',
    );
    expectAll(await run(0.1), ({ position }) => Math.max(...position.map(Math.abs)), 0.5);
    expect((await shot()).count(isRed)).to.be.within(24 * 24, 48 * 48);
  });

  it('names its limit for a capacity that no texture holds', async () => {
    const { run } = await mountEffect(`${SQUARE} burst="5" size="1" sort trail="1" capacity="2000000"`);
    expect(await run(0.1)).to.have.length(5);
    expect(takeLogs().join()).to.include('limit is 1290555 particles with trails');
  });
});
