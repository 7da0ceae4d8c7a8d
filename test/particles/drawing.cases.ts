import { leaseDepth } from '../../src/particles/drawing/scene-depth.js';
import {
  expect,
  expectClose,
  isBlue,
  isDrawn,
  isGreen,
  isRed,
  picture,
  png,
  screenshot,
  serve,
  takeLogs,
  TRANSLUCENT_ROUNDING,
  until,
} from '../support/index.js';
import { mountEffect, mountScene, PLAIN, tag } from './support.js';

const SQUARE = 'burst="1" sprite="square"';
const sizeOf = ({ left, right, top, bottom }) => [right - left, bottom - top];
const isSolid = (pixel) => pixel[3] > 127;

describe('drawing', () => {
  it('follows colour and size over life as a CSS gradient would', async () => {
    const { effect, shot } = await mountEffect(
      `${SQUARE} lifetime="10" color="red, blue 40% 60%, transparent" size="1 20%, 3"`,
    );
    const early = await shot(2);
    expectClose(early.at(), [128, 0, 128, 255], 2);
    expect(sizeOf(early.find(isDrawn))).to.eql([24, 24]);
    const middle = await shot(4);
    expect([middle.at(), sizeOf(middle.find(isDrawn))]).to.eql([
      [0, 0, 255, 255],
      [48, 48],
    ]);
    expectClose((await shot(2)).at(), [0, 0, 255, 128], 2 + TRANSLUCENT_ROUNDING);
    Object.assign(effect, {
      color: 'red, red, red, red, red, red, red, red, lime, red, red',
      size: '9, 9, 9, 9, 1 70% 90%, 9',
    });
    const long = await shot();
    expectClose([...long.at(), ...sizeOf(long.find(isDrawn))], [0, 255, 0, 255, 24, 24], 1);
    effect.color = '#3080c0';
    expectClose((await shot()).at(), [0x30, 0x80, 0xc0, 255], 1);
    expect((await shot(2)).count(isDrawn)).to.equal(0);
  });

  it('multiplies by tints and intensity, and hands the tint to children', async () => {
    const { effect, shot } = await mountEffect(
      'sprite="square" size="0.5" tint="red" lifetime="1"',
      tag('trigger="death" sprite="square" size="0.5" color="#808080" intensity="2"'),
    );
    effect.emit(1, { position: [-1, 0, 0] });
    effect.emit(1, { position: [1, 0, 0], tint: 'lime' });
    const parents = await shot(0.5);
    expect([parents.at(24), parents.at(72)]).to.eql([
      [255, 0, 0, 255],
      [0, 255, 0, 255],
    ]);
    const children = await shot(1);
    expectClose([...children.at(24), ...children.at(72)], [176, 0, 0, 255, 0, 176, 0, 255], 2);
  });

  it('picks from a list of tints for each particle, or for each burst', async () => {
    const { effect, shot } = await mountEffect(
      'burst="200" jitter="2" sprite="square" size="0.2" tint="red, blue"',
    );
    const colors = async () =>
      ((image) => [isRed, isBlue].filter((test) => image.count(test) > 100))(await shot(0.1));
    expect(await colors()).to.have.length(2);
    effect.tintPer = 'burst';
    effect.clear();
    effect.tint = 'red, blue, lime';
    const seen = [];
    for (let burst = 0; burst < 6; burst++) {
      effect.clear();
      effect.emit(200);
      const image = await shot(0.1);
      seen.push([isRed, isGreen, isBlue].map((test) => Number(image.count(test) > 0)).join(''));
    }
    expect([...new Set(seen)]).to.have.members(['100', '010', '001']);
    expect(seen.filter((tint, i) => tint === seen[i - 1])).to.be.empty;
  });

  it('has four built-in sprites', async () => {
    const { effect, shot } = await mountEffect('burst="1" size="2"');
    const cover = {};
    for (const sprite of ['dot', 'glow', 'puff', 'square']) {
      effect.sprite = sprite;
      cover[sprite] =
        (await shot(0.01)).data.reduce((sum, value, i) => sum + (i % 4 === 3 ? value / 255 : 0), 0) / 48 ** 2;
    }
    expectClose([cover.dot, cover.glow, cover.square], [(Math.PI / 4) * 0.75, Math.PI / 16, 1], 0.02);
    expect(cover.puff).to.be.within(cover.glow, cover.dot);
  });

  it('blends in five ways, over the background as over a mesh', async () => {
    const wall = '<shape-mesh unlit color="yellow" position="-1 0 -2" scale="2 4 1"></shape-mesh>';
    const { effect, shot } = await mountScene(
      tag(`${SQUARE} size="3"`) + wall,
      `${PLAIN} background="yellow"`,
    );
    const cases = [
      ['alpha', 'blue', [0, 0, 255]],
      ['multiply', 'cyan', [0, 255, 0]],
      ['mask', '#00f9', [0, 0, 255]],
      ['mask', '#00f6', [255, 255, 0]],
      ['opaque', '#00f1', [0, 0, 255]],
    ];
    for (const [blend, color, expected] of cases) {
      Object.assign(effect, { blend, color });
      const image = await shot(0.01);
      for (const x of [30, 66]) expectClose(image.at(x), expected, 2, `${blend} at ${x}`);
    }
    Object.assign(effect, { blend: 'add', color: 'blue' });
    expectClose((await shot()).at(30), [255, 255, 255], 2);
  });

  it('shows additive particles on a transparent view over a white page', async () => {
    const { view, run } = await mountEffect(`${SQUARE} size="2" blend="add" color="red"`);
    await run(0.1);
    const page = await screenshot(view);
    expect(page.at(), 'the centre').to.satisfy(isRed);
    expect(page.at(4, 4), 'the pixel at 4, 4').to.eql([255, 255, 255, 255]);
  });

  it('shows a texture upright, turns it, and plays a flipbook', async () => {
    const files = await serve({
      'a.png': await png(
        [
          ['red', 'lime'],
          ['blue', 'transparent'],
        ],
        16,
      ),
    });
    const { effect, shot } = await mountEffect(
      `burst="1" size="2" lifetime="4" texture="${files.url('a.png')}"`,
    );
    const kind = (pixel) => [isRed, isGreen, isBlue].findIndex((test) => test(pixel));
    const corners = (image) =>
      [
        [36, 36],
        [60, 36],
        [36, 60],
        [60, 60],
      ].map((at) => kind(image.at(...at)));
    expect(corners(await shot(0.5))).to.eql([0, 1, 2, -1]);
    effect.spin = 180;
    expect(corners(await shot())).to.eql([1, -1, 0, 2]);
    Object.assign(effect, { spin: 0, flipbook: '2 2' });
    for (const [dt, frame] of [
      [0, 0],
      [1, 1],
      [1, 2],
    ])
      expect(corners(await shot(dt))).to.eql(Array(4).fill(frame));
  });

  it('warns of a missing texture, and draws without it', async () => {
    const url = (await serve()).url('gone.png');
    const { shot } = await mountEffect(`burst="1" size="1" color="red" texture="${url}"`);
    expect((await shot(0.1)).at()).to.satisfy(isRed);
    expect(takeLogs()).to.eql([
      `<particle-effect> could not load ${url}: the server answered 404 Not Found.`,
    ]);
  });

  it('faces the camera or a normal, lies along its velocity, and stretches', async () => {
    const { effect, shot } = await mountEffect(`${SQUARE} size="1" velocity="1 1 0" rotation="0 0 0"`);
    const sizeWith = async (settings, dt = 0) => (
      Object.assign(effect, settings),
      sizeOf((await shot(dt)).find(isSolid))
    );
    expectClose(await sizeWith({}, 1e-4), [24, 24], 1);
    expectClose(await sizeWith({ orient: 'velocity' }), [33, 33], 1.5);
    expectClose(await sizeWith({ orient: 'fixed', normal: [Math.sqrt(3), 0, 1] }), [12, 24], 1);
    expectClose(await sizeWith({ normal: [0, 0, 1], rotation: [60, 0, 0] }), [24, 12], 1);
    expectClose(await sizeWith({ orient: 'camera', stretch: 1 }), [58, 58], 3);
  });

  it('draws a trail along the curve that a particle flew', async () => {
    const { effect, shot } = await mountEffect(
      `${SQUARE} position="-1.5 -1 0" velocity="3 8 0" acceleration="0 -16 0" size="0.3" trail="1.5"`,
    );
    const long = await shot(1 / 60, 60);
    const at = (image, t) =>
      image.at(48 + 24 * (3 * t - 1.5), 48 - 24 * (8 * t - 8 * t * (t + 1 / 60) - 1))[3];
    const along = [0.2, 0.5, 0.8, 1].map((t) => at(long, t));
    expect(along[0]).to.be.above(20);
    expect(along).to.eql([...along].sort((a, b) => a - b));
    expect(long.at(48, 60)[3]).to.equal(0);
    effect.trail = 0.3;
    const short = await shot();
    expect(at(short, 0.5), 'at(short, 0.5)').to.eql(0);
    expect(at(short, 0.92), 'at(short, 0.92)').to.be.above(20);
  });

  it('sorts from far to near for each camera', async () => {
    const camera = (x, yaw) =>
      `<orbit-camera viewport="${x} 0 0.5 1" center="0 0 0" distance="9" yaw="${yaw}" pitch="0"></orbit-camera>`;
    const { effect, shot } = await mountScene(
      tag('sprite="square" size="1"'),
      PLAIN,
      camera(0, 0) + camera(0.5, 180),
    );
    const depths = Array.from({ length: 301 }, (_, i) => ((i * 113 + 7) % 301) / 150 - 1);
    for (const z of depths)
      effect.emit(1, { position: [0, 0, z], tint: { 1: 'red', '-1': 'blue' }[z] ?? 'lime' });
    const unsorted = await shot(0.1);
    for (const x of [24, 72]) expect(unsorted.at(x), `the pixel at ${x}`).to.satisfy(isGreen);
    effect.sort = true;
    const sorted = await shot();
    expect(sorted.at(24), 'the pixel at 24').to.satisfy(isRed);
    expect(sorted.at(72), 'the pixel at 72').to.satisfy(isBlue);
  });

  it('fades softly where it nears a surface', async () => {
    const block = (y, z) =>
      `<shape-mesh unlit color="black" position="0 ${y} ${z - 0.5}" scale="4 1 1"></shape-mesh>`;
    const { effect, shot } = await mountScene(tag(`${SQUARE} size="4"`) + block(1, -0.2) + block(0, -0.5));
    const column = (image) => [24, 48, 72].map((y) => image.at(48, y)[0]);
    expect(column(await shot(0.1))).to.eql([255, 255, 255]);
    effect.soft = 1;
    expectClose(column(await shot()), [124, 188, 255], 3);
  });

  it('frees its pictures of the depth while idle, and draws them again', async () => {
    const { view, effect, run, shot } = await mountScene(
      tag(
        `${SQUARE} lifetime="10" size="1" soft="1" position="0 0 1" velocity="0 0 -1"`,
        '<particle-collider shape="depth" bounce="1"></particle-collider>',
      ) + '<shape-mesh unlit color="black" position="0 0 -0.5" scale="4 4 1"></shape-mesh>',
    );
    const leases = ['soft', 'colliders'].map((purpose) => leaseDepth(effect.viewContext, purpose));
    const widths = () => leases.map(({ value }) => value.target.width);
    await view.step(0.3);
    await view.toBlob({ width: 400, height: 400 });
    expect(widths()).to.eql([96, 96]);
    await until(() => widths().every((width) => width === 1));
    const [bounced] = await run(0.3, 4);
    expectClose(bounced.position, [0, 0, 0.5], 0.02);
    expectClose((await shot()).at()[0], 188, 4);
    for (const lease of leases) lease.release();
  });

  it('keeps a tiny sprite 1.5 pixels wide at any resolution', async () => {
    const { view } = await mountEffect(`${SQUARE} size="0.01" blend="opaque"`);
    await view.step(0.1);
    for (const side of [24, 48, 192]) {
      const image = await picture(view, { width: side, height: side });
      expect(sizeOf(image.find(isDrawn)), `at ${side}`).to.eql([2, 2]);
    }
  });

  it('draws a mesh for each particle, lit, in the colours of both', async () => {
    const { view, effect, shot } = await mountScene(
      `${tag('mesh="brick" size="1" color="magenta" position="9 9 0"')}<shape-mesh id="brick" color="yellow" hidden></shape-mesh>`,
    );
    for (const x of [-1, 1]) effect.emit(1, { position: [x, 0, 0] });
    const boxes = await shot(0.1);
    expect(boxes.count(isDrawn), 'drawn pixels').to.eql(2 * 24 * 24);
    expect(boxes.at(24), 'the pixel at 24').to.satisfy(isRed);
    expect(boxes.at(72), 'the pixel at 72').to.satisfy(isRed);
    Object.assign(view.lastChild, { shape: 'sphere', color: 'cyan' });
    const balls = await picture(view);
    expect(balls.count(isSolid)).to.be.closeTo(2 * Math.PI * 144, 40);
    expect(balls.at(27, 42)[2]).to.be.above(balls.at(19, 55)[2] + 40);
  });

  it('aims the front of a mesh along its velocity or a normal', async () => {
    const { effect, shot } = await mountScene(
      `${tag('burst="1" mesh="tip" size="2" orient="velocity" velocity="1 0 0"')}<shape-mesh id="tip" shape="cylinder" unlit hidden></shape-mesh>`,
    );
    // The cylinder's axis is its Y: seen from the side it is a square, and from above a disc.
    expect((await shot(1e-3)).count(isSolid)).to.be.closeTo(48 * 48, 60);
    Object.assign(effect, { orient: 'fixed', normal: [0, 1, 0] });
    expect((await shot()).count(isSolid)).to.be.closeTo(Math.PI * 24 * 24, 60);
    Object.assign(effect, { orient: 'velocity', angle: 90 });
    expect((await shot()).count(isSolid)).to.be.closeTo(Math.PI * 24 * 24, 60);
  });

  it('shows position, velocity and age as colours', async () => {
    const { effect, shot } = await mountEffect('size="1" lifetime="4" color="transparent" debug="velocity"');
    effect.emit(1, { position: [1, 0, 0], velocity: [0, -1e-3, 0] });
    expectClose((await shot(1)).at(72), [128, 0, 128, 255], 2);
    effect.debug = 'position';
    expectClose((await shot()).at(72), [218, 128, 128, 255], 2);
    effect.debug = 'age';
    expectClose((await shot()).at(72), [128, 255, 0, 255], 2);
  });
});
