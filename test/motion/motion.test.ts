import { attribute, number, SceneElement } from '../../src/base.js';
import '../../src/grid/grid-view.js';
import '../../src/motion/scene-animation.js';
import '../../src/scripting/entity-script.js';
import { colorsAt, urlOf } from '../gltf/support.js';
import { car, mountScene, panel, row } from '../materials/support.js';
import {
  cdp,
  expect,
  expectClose,
  frames,
  mount,
  mountView,
  once,
  picture,
  record,
  sleep,
  takeLogs,
  until,
} from '../support/index.js';

/** A user's tag, which notes each value that it is given to show. */
class LevelGauge extends SceneElement {
  static attributes = { level: attribute(number(), 0) };
  shown = [];

  update(changed) {
    super.update(changed);
    this.shown.push(this.level);
  }
}
customElements.define('level-gauge', LevelGauge);

CSS.registerProperty({ name: '--level', syntax: '<number>', inherits: false, initialValue: '0' });
CSS.registerProperty({ name: '--tint', syntax: '<color>', inherits: true, initialValue: 'red' });
const sheet = new CSSStyleSheet();
sheet.replaceSync(`
  .themed { --brand: red; --x: -2; color: blue }
  .themed.dark { --brand: lime; --x: 2; color: red; color-scheme: dark }
  @keyframes fill { to { --level: 10 } }
  .keyframes { animation: fill 0.4s 0.1s linear forwards }
  .eased { transition: --level 0.4s; --level: 10 }
  .scrolled { animation: fill linear both; animation-timeline: scroll(root) }`);
document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];

/** Reading a property would resolve it, so these go by what is drawn. */
const meshOf = (shape) => shape.node.children[0];
const between = (values, low, high) => values.filter((value) => value > low && value < high);

async function countFrameRequests(milliseconds) {
  const original = window.requestAnimationFrame;
  let count = 0;
  window.requestAnimationFrame = (callback) => (count++, original(callback));
  await sleep(milliseconds);
  window.requestAnimationFrame = original;
  return count;
}

describe('var()', () => {
  it('follows classes by itself, in colours and vectors, with fallbacks, calc() and currentColor', async () => {
    const { view } = await mountScene(
      `${panel('', 'color="var(--brand)" position="var(--x) var(--no, var(--none, 0)) 0"')}
      ${panel('', 'color="currentColor" position="0 calc(var(--x) / 2 + 1) 0"')}
      ${panel('', 'color="var(--no, light-dark(lime, blue))" position="0 -2 0"')}`,
      'class="themed"',
    );
    const [first, second, third] = view.querySelectorAll('shape-mesh');
    expect(await colorsAt(view, -2, 0, [0, -2])).to.equal('rbg');
    await frames(2);
    view.classList.add('dark');
    await until(
      () => first.node.position.x === 2 && meshOf(second).color.r === 1 && meshOf(third).color.b === 1,
    );
    expect(await colorsAt(view, 2, [0, 2], [0, -2])).to.equal('grb');
    view.classList.remove('dark');
    expect([first.color, first.position, first.getAttribute('color')]).to.eql([
      'red',
      [-2, 0, 0],
      'var(--brand)',
    ]);
    first.color = 'blue';
    first.rotation = '90 0 var(--x)';
    view.classList.add('dark');
    expect([first.color, first.rotation]).to.eql(['blue', [90, 0, 2]]);
    await view.settled();
    await sleep(400);
    expect(await countFrameRequests(200)).to.equal(0);
  });

  const WAYS = {
    'a CSS transition': (gauge) => gauge.classList.add('eased'),
    keyframes: (gauge) => gauge.classList.add('keyframes'),
    'animate()': (gauge) => gauge.animate({ '--level': [0, 10] }, { duration: 400, fill: 'forwards' }),
  };
  for (const [way, start] of Object.entries(WAYS)) {
    it(`follows ${way} on a user’s tag`, async () => {
      const gauge = (await mountView('<level-gauge level="var(--level)"></level-gauge>')).firstChild;
      await frames(2);
      start(gauge);
      await until(() => gauge.shown.at(-1) === 10);
      expect(between(gauge.shown, 0, 10)).not.to.be.empty;
    });
  }

  it('follows a colour that a script animates further up, and a scroll timeline', async () => {
    const view = await mountView(
      `${panel('', 'color="var(--tint)"')}<level-gauge level="var(--level)"></level-gauge>`,
    );
    await frames(2);
    view.parentElement.animate({ '--tint': ['red', 'blue'] }, { duration: 100, fill: 'forwards' });
    await until(() => meshOf(view.firstChild).color.b === 1);
    if (!CSS.supports('animation-timeline', 'scroll()')) return;
    mount('<div style="height: 3000px"></div>');
    view.lastChild.className = 'scrolled';
    await frames(3);
    scrollTo(0, 1e4);
    await until(() => view.lastChild.shown.at(-1) > 9.9);
  });

  it('catches up after being out of display, and works on the view and in a material', async () => {
    const { view } = await mountScene(
      `<gltf-scene src="${await urlOf(car())}"><mesh-material name="Tyre" color="var(--brand)"></mesh-material></gltf-scene>
      <level-gauge level="var(--x)"></level-gauge>`,
      'class="themed" background="var(--brand)"',
    );
    expect(await colorsAt(view, 2, [0, 2])).to.equal('rr');
    view.hidden = true;
    await frames(3);
    view.classList.add('dark');
    await frames(3);
    view.hidden = false;
    await until(() => view.querySelector('level-gauge').shown.at(-1) === 2);
    expect(await colorsAt(view, 2, [0, 2])).to.equal('gg');
  });

  it('warns once of a missing or bad value, and takes a later good one', async () => {
    const view = await mountView(
      '<level-gauge level="var(--late)" scale="var(--brand)"></level-gauge>',
      'class="themed"',
    );
    await frames(3);
    expect(takeLogs().map((line) => line.split(', and uses')[0])).to.eql([
      '<level-gauge> cannot use level="var(--late)", because --late is not set',
      '<level-gauge> cannot use scale="var(--brand)", because it gives "red"',
    ]);
    view.style.setProperty('--late', '300%');
    await until(() => view.firstChild.shown.at(-1) === 3);
  });
});

describe('transition', () => {
  it('eases what is shown, turns round in mid-flight, and lets the page read the new value', async () => {
    const view = await mountView('<level-gauge level="2" transition="level 0.6s linear"></level-gauge>');
    const gauge = view.firstChild;
    const ends = record(view, 'transition-end');
    expect(gauge.shown).to.eql([2]);
    gauge.level = 1000;
    expect([gauge.level, gauge.getAttribute('level')]).to.eql([1000, '1000']);
    await until(() => gauge.shown.at(-1) > 2);
    const turn = gauge.shown.at(-1);
    gauge.removeAttribute('level');
    await once(gauge, 'transition-end');
    await view.settled();
    expect(Math.max(...gauge.shown))
      .to.equal(turn)
      .and.be.below(1000);
    expect(between(gauge.shown.slice(gauge.shown.indexOf(turn)), 0, turn)).not.to.be.empty;
    expect([gauge.shown.at(-1), ends.map(({ attribute }) => attribute)]).to.eql([0, ['level']]);
    await sleep(400);
    expect(await countFrameRequests(200)).to.equal(0);
  });

  it('draws the values between, for colours, rotations, cells, cameras, nodes and the view', async () => {
    // This easing holds the middle for as long as the test runs.
    const hold = 'transition="all 1000s steps(1, jump-both)"';
    const { view } = await mountScene(
      `${panel('', `color="red" ${hold}`)}<scene-group rotation="0 0 170" ${hold}></scene-group>
      <grid-view cells="3 1" hidden><scene-group cell="0 0" ${hold}></scene-group></grid-view>
      <gltf-scene src="${await urlOf(car())}" hidden><scene-node name="Wheel" ${hold}></scene-node></gltf-scene>`,
      `background="black" ${hold}`,
    );
    const [camera, shape, turned, , model] = view.children;
    const piece = view.querySelector('[cell]');
    camera.transition = 'center 1000s steps(1, jump-both)';
    Object.assign(view, { background: 'white' });
    [camera.center, shape.color, turned.rotation, piece.cell] = [[0, 0, 1], 'blue', [0, 0, -170], [1, 0]];
    model.firstChild.position = [0, 4, 0];
    await frames(3);
    const shot = await picture(view);
    expectClose(shot.at(), [128, 0, 128], 1);
    expectClose(shot.at(2, 2), [128, 128, 128], 1);
    expectClose([Math.abs(turned.node.rotation.z), piece.node.position.x], [Math.PI, -0.5]);
    expectClose([camera.eye[2], model.firstChild.object3D.position.y], [3.5, 2]);
    expect([camera.center, model.firstChild.position, piece.cell]).to.eql([
      [0, 0, 1],
      [0, 4, 0],
      [1, 0],
    ]);
    shape.color = 'oklch(0.6 0.1 250)';
    shape.transition = null;
    expect((await picture(view)).at()[1]).to.be.above(100);
  });

  it('lets a flight take a camera over', async () => {
    const view = await mountView(`<orbit-camera transition="yaw 1000s"></orbit-camera>${panel()}`);
    const camera = view.firstChild;
    camera.yaw = 120;
    expect(await camera.flyTo('back', 0.05)).to.be.true;
    await frames(3);
    expectClose(Math.abs(camera.yaw), 180);
  });

  it('ends at once for those who prefer less motion', async () => {
    await cdp('Emulation.setEmulatedMedia', {
      features: [{ name: 'prefers-reduced-motion', value: 'reduce' }],
    });
    const gauge = (await mountView('<level-gauge transition="all 100s"></level-gauge>')).firstChild;
    gauge.level = 5;
    await once(gauge, 'transition-end');
    await cdp('Emulation.setEmulatedMedia', { features: [] });
    expect([...new Set(gauge.shown)]).to.eql([0, 5]);
  });

  it('says what is wrong with its text', async () => {
    await mountView(
      '<level-gauge transition="level fast"></level-gauge><level-gauge transition="lvel 1s"></level-gauge>',
    );
    const [syntax, name] = takeLogs();
    expect(syntax).to.include('cannot use transition="level fast"');
    expect(name).to.equal('<level-gauge> has no attribute "lvel", which its transition names.');
  });
});

describe('<scene-animation>', () => {
  const animation = (attributes) => `<scene-animation ${attributes}></scene-animation>`;

  it('runs on simulated time, writes nothing, and gives the value back', async () => {
    const { view } = await mountScene(
      panel(
        animation('attribute="position" to="2 0 0" duration="2"') +
          animation('attribute="color" values="red; lime; blue" duration="2"'),
        'position="-2 0 0"',
      ),
    );
    const shape = view.querySelector('shape-mesh');
    const [move, markup, ends] = [shape.firstChild, view.innerHTML, record(shape.firstChild, 'finish')];
    expect(await row(view)).to.equal('r..');
    await view.step(1);
    expect(await row(view)).to.equal('.g.');
    await view.step(1 / 60, 90);
    expect([await row(view), ends.length, view.innerHTML, shape.position]).to.eql([
      '..b',
      1,
      markup,
      [-2, 0, 0],
    ]);
    move.pause();
    move.currentTime = 1;
    await view.step(1);
    expect(await row(view)).to.equal('.b.');
    move.remove();
    expect(await row(view)).to.equal('b..');
    view.paused = false;
    await sleep(400);
    expect(await countFrameRequests(200)).to.equal(0);
  });

  it('turns whole circles, and sets what its parent had not', async () => {
    const { view } = await mountScene(`<gltf-scene src="${await urlOf(car())}">
      ${animation('attribute="rotation" to="0 0 360" loop')}
      <mesh-material name="Tyre">${animation('attribute="color" from="red" to="red"')}</mesh-material></gltf-scene>`);
    await view.step(1.5);
    expect(await row(view)).to.equal('rgr');
    view.querySelector('mesh-material').firstChild.hidden = true;
    expect(await row(view)).to.equal('bgr');
  });

  it('rests while its parent is hidden', async () => {
    const view = await mountView(panel(animation('attribute="scale" to="2" loop'), 'hidden'));
    await view.step(0.25);
    view.firstChild.hidden = false;
    await view.step(0.5);
    expect(view.querySelector('scene-animation').currentTime).to.equal(0.5);
  });

  it('says why it cannot animate', async () => {
    await mountView(
      panel(
        [
          'attribute="colour" to="red"',
          'attribute="scale" to="big"',
          'attribute="scale"',
          'attribute="texture" to="a.png"',
        ]
          .map(animation)
          .join(''),
      ),
    );
    await mountView(`<entity-script>${animation('attribute="code" to="x"')}</entity-script>`);
    await sleep(20);
    expect(takeLogs().map((line) => line.slice(18).split(', which')[0])).to.eql([
      'cannot animate "colour"',
      'cannot use "big" as scale',
      'needs `to`, `from` or `values`.',
      'cannot animate texture',
      'cannot animate <entity-script>',
    ]);
  });
});
