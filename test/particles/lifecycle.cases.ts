import {
  collectGarbage,
  expect,
  frames,
  isRed,
  mount,
  mountView,
  needs,
  once,
  picture,
  sleep,
  takeLogs,
  until,
} from '../support/index.js';
import { callsDuring, expectAll, FLAT, mountEffect, mountScene, PLAIN, read, tag } from './support.js';

const running = (content) => mount(`<scene-view ${PLAIN}>${FLAT}${content}</scene-view>`);

async function expectIdle(view) {
  await frames(3);
  const drawn = view.stats.frames;
  await frames(5);
  expect(view.stats.frames).to.equal(drawn);
}

describe('an effect in its view', () => {
  it('loses no burst while its code loads and its shaders compile, and then lets the view go idle', async () => {
    const view = running(
      tag('burst="9" lifetime="0.3" shape="circle" sprite="square" size="0.3" color="red"'),
    );
    const effect = view.lastChild;
    const counts = [];
    view.addEventListener('frame', () => counts.push(effect.readParticles()));
    await once(effect, 'finish');
    expect(Math.max(...(await Promise.all(counts)).map(({ count }) => count))).to.equal(9);
    await expectIdle(view);
    effect.emit();
    await once(effect, 'finish');
    await expectIdle(view);
  });

  it('can be started again from its finish event', async () => {
    const effect = running(tag('burst="1" lifetime="0.01"')).lastChild;
    let finished = 0;
    effect.addEventListener('finish', () => ++finished < 3 && effect.reset());
    await until(() => finished === 3);
  });

  it('releases no flood after a time without frames', async () => {
    const view = running(tag('rate="100" lifetime="100"') + tag('lifetime="0.9"'));
    const [steady, emitted] = view.querySelectorAll('particle-effect');
    await view.settled();
    const before = (await read(steady)).length;
    await frames();
    emitted.emit(500);
    for (const start = performance.now(); performance.now() - start < 1100;);
    emitted.emit(2);
    await frames(2);
    view.paused = true;
    expect((await read(steady)).length - before).to.be.below(60);
    expect(await read(emitted)).to.have.length(2);
  });

  it('steps once however many cameras draw it, and shows only on its layers', async () => {
    const camera = (x, layers) =>
      `<ortho-camera zoom="24" viewport="${x} 0 0.33 1" layers="${layers}"></ortho-camera>`;
    const { run, shot } = await mountScene(
      tag('burst="1" size="1" color="red" layers="2"'),
      PLAIN,
      camera(0, 2) + camera(0.33, 0) + camera(0.66, '0 2'),
    );
    expectAll(await run(0.25, 2), ({ age }) => age, 0.5);
    const image = await shot();
    expect(
      [16, 48, 79].filter((x) => isRed(image.at(x))),
      'red columns',
    ).to.eql([16, 79]);
  });

  it('survives a move, is unharmed by the removal of others, and frees its textures', async () => {
    const dot = (x, inside) => tag(`burst="50" size="0.5" color="red" position="${x} 0 0"`, inside);
    const { view, effects, run } = await mountScene(dot(0));
    await run(0.1);
    await sleep(450);
    const { textures } = view.stats;
    view.insertAdjacentHTML('beforeend', `<scene-group>${dot(1, dot(-2))}</scene-group>`);
    await run(0.1);
    expect(view.stats.textures).to.be.above(textures);
    const group = view.lastChild;
    group.remove();
    view.prepend(effects[0]);
    await until(() => view.stats.textures === textures, 1000);
    expectAll(await run(0.1), ({ age }) => age, 0.3);
    const image = await picture(view);
    expect(
      [24, 48, 72].filter((x) => isRed(image.at(x))),
      'red columns',
    ).to.eql([48]);

    view.append(group);
    await run(0.1);
    expect((await picture(view)).count(isRed)).to.be.closeTo(image.count(isRed) * 3, 6);
  });

  it('can be collected while another effect goes on with its shaders', async () => {
    const kind = tag(
      'burst="1" shape="plane" sprite="puff" orient="fixed"',
      '<particle-collider kill="outside"></particle-collider>',
    );
    const view = await mountView(FLAT + kind, PLAIN);
    await view.step(0.1);
    const first = new WeakRef(view.lastChild);
    view.insertAdjacentHTML('beforeend', kind);
    first.deref().remove();
    await sleep(300);
    await view.step(0.1);
    await collectGarbage();
    expect(first.deref()).to.be.undefined;
  });

  it('draws with its optional parts combined, and frees them all within a second', async () => {
    const { view, shot } = await mountScene(
      '<shape-mesh id="wall" unlit color="black" position="0 0 -3" scale="4 4 1"></shape-mesh><shape-mesh id="bit" unlit hidden></shape-mesh>',
    );
    await sleep(700);
    const held = () => [view.stats.textures, view.stats.geometries];
    const before = held();
    const common = 'burst="20" size="0.3" color="red" velocity="0 0.5 0" sort soft trail="0.5"';
    view.insertAdjacentHTML(
      'beforeend',
      tag(
        `${common} position="-1 0 0" space="local" shape="mesh" source="bit"`,
        '<particle-collider shape="depth"></particle-collider>',
      ) + tag(`${common} position="1 0 0" jitter="0.4" mesh="bit" orient="velocity"`),
    );
    const image = await shot(0.1, 3);
    for (const half of [0, 1])
      expect(image.count((pixel, x) => isRed(pixel) && Math.floor(x / 48) === half)).to.be.above(150);
    for (const effect of view.querySelectorAll('particle-effect')) effect.remove();
    await until(() => String(held()) === String(before), 1000);
  });

  it('lets pointers through', async () => {
    const { view, run } = await mountEffect('burst="1" size="3"');
    await run(0.1);
    expect(view.pick(48, 48)).to.be.null;
  });

  it('is framed by a camera that has nothing else to show', async () => {
    const { shot } = await mountScene(
      tag('burst="300" speed="20" size="2" color="red" position="500 0 0"'),
      PLAIN,
      '',
    );
    const { left, right, count } = (await shot(0.5)).find(isRed);
    expect(left, 'left').to.be.above(0);
    expect(right, 'right').to.be.below(96);
    expect(count, 'count').to.be.above(200);
  });

  it('warns of misplaced tags', async () => {
    await mountScene(
      `<particle-force></particle-force><particle-collider></particle-collider>${tag('trigger="death"')}`,
    );
    await sleep(20);
    const logs = takeLogs();
    expect(logs.map((line) => line.split(' ')[0]).sort()).to.eql([
      '<particle-collider>',
      '<particle-effect>',
      '<particle-force>',
    ]);
    for (const line of logs) expect(line).to.include('belongs directly inside a <particle-effect>');
  });

  it('names its textures and passes after itself', async () => {
    needs('WebGPU');
    const watched = [
      [GPUDevice.prototype, 'createTexture'],
      [GPUCommandEncoder.prototype, 'beginRenderPass'],
    ];
    const calls = await callsDuring(watched, async () =>
      (await mountEffect('id="fountain" burst="1"')).run(0.1),
    );
    const named = calls
      .filter(({ label }) => label === 'particle-effect #fountain')
      .map(({ method }) => method);
    expect(named).to.include.members(['createTexture', 'beginRenderPass']);
  });
});
