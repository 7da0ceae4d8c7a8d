import '../../src/grid/grid-view.js';
import {
  enableTouch,
  expect,
  expectClose,
  frames,
  isRed,
  keyboard,
  needs,
  picture,
  record,
  until,
} from '../support/index.js';
import { drag, mountPage, pixelOf, swipe, wheel } from './gestures.js';
import { mesh } from './scenes.js';

const camera = (tag, attributes = '') => `<${tag}-camera damping="0" ${attributes}></${tag}-camera>`;
const orbit = (attributes = '') => camera('orbit', `center="0 0 0" distance="5" ${attributes}`);

/** Presses keys, and gives those that the camera kept from the page. */
async function swallowed(view, ...keys) {
  const events = record(view, 'keydown');
  view.focus();
  for (const key of keys) await keyboard.press(key);
  return events.filter((event) => event.defaultPrevented).map(({ code }) => code);
}

describe('camera limits', () => {
  for (const tag of ['orbit', 'map', 'ortho']) {
    it(`leaves the wheel and the zoom keys to the page with no-zoom on <${tag}-camera>`, async () => {
      const [view, element] = await mountPage(camera(tag, 'no-zoom wheel="always"'));
      const before = element.viewProjectionMatrix.elements;
      expect(await swallowed(view, 'Equal', 'Minus')).to.eql([]);
      await wheel([100, 100], 30);
      await until(() => scrollY === 30);
      expect(element.viewProjectionMatrix.elements).to.eql(before);
    });
  }

  it('lets the menu open with no-pan, and still orbits and takes the page’s calls', async () => {
    const [view, element] = await mountPage(orbit('no-pan zoom-to-pointer'));
    const menus = [];
    view.addEventListener('contextmenu', (event) => {
      menus.push(event.defaultPrevented);
      event.preventDefault();
    });
    await drag([100, 100], [150, 100], 'right');
    await drag([100, 100], [130, 100]);
    await wheel([20, 20], -100);
    expect(await swallowed(view, 'Shift+ArrowRight', 'ArrowUp')).to.eql(['ArrowUp']);
    expect([menus, element.center, element.yaw]).to.eql([[false], [0, 0, 0], 30]);
    element.panWorld(1, 0);
    expectClose(Math.hypot(...element.center), 1);
  });

  it('does not end a flight for a drag that no-rotate refuses', async () => {
    const [view, element] = await mountPage(orbit('no-rotate'));
    const flight = element.flyTo({ center: [0, 0, 0], distance: 5 }, 30);
    await drag([100, 100], [150, 100]);
    expect(await swallowed(view, 'ArrowLeft')).to.eql([]);
    expect([element.yaw, await Promise.race([flight, frames(1).then(() => 'flying')])]).to.eql([0, 'flying']);
    await drag([100, 100], [150, 100], 'right');
    expectClose(pixelOf(view, [0, 0, 0]), [150, 100]);
  });

  it('holds a map’s place or its heading', async () => {
    const [view, map] = await mountPage(camera('map', 'no-pan'));
    await drag([100, 100], [150, 100]);
    expect(await swallowed(view, 'KeyW', 'KeyE')).to.eql(['KeyE']);
    expect(map.lookAt).to.eql([0, 0, 0]);
    Object.assign(map, { noPan: false, noRotate: true, heading: 0 });
    await drag([100, 100], [150, 100], 'middle');
    expect(await swallowed(view, 'KeyW', 'KeyE')).to.eql(['KeyW']);
    expect(map.heading).to.equal(0);
  });

  it('stops an eased drag at a limit of yaw, and swings between the limits by itself', async () => {
    const [, element] = await mountPage(orbit('yaw="180" min-yaw="150" max-yaw="-150"'));
    element.damping = 0.02;
    await drag([20, 100], [190, 100]);
    await until(() => element.yaw === 210);
    const yaws = [];
    element.addEventListener('change', () => yaws.push(element.yaw));
    element.autoRotate = 600;
    await until(() => yaws.includes(150) && yaws.at(-1) > 150);
    expect(Math.min(...yaws), 'least yaw').to.equal(150);
    expect(Math.max(...yaws), 'greatest yaw').to.be.at.most(210);
  });

  it('keeps the content in sight, unless the page says otherwise', async () => {
    const [view, element] = await mountPage(
      `${camera('orbit', 'yaw="30" pitch="20"')}<grid-view></grid-view>${mesh('red', 'scale="4 0.5 0.5"')}`,
    );
    for (let i = 0; i < 3; i++) await drag([10, 10], [390, 290], 'right');
    expect((await picture(view)).find(isRed).left).to.be.a('number');
    expect(pixelOf(view, [0, 0, 0])[0]).to.be.within(140, 260);
    element.center = [50, 0, 0];
    await drag([100, 100], [130, 100]);
    await wheel([100, 100], -100);
    expect(element.center).to.eql([50, 0, 0]);
    Object.assign(element, { center: [0, 0, 0], bounds: 'none' });
    await drag([10, 100], [390, 100], 'right');
    expectClose(pixelOf(view, [0, 0, 0]), [480, 100]);
    Object.assign(element, { center: [0, 0, 0], yaw: 0, bounds: '-1 -1 -1 1 1 1' });
    await drag([10, 100], [390, 100], 'right');
    expectClose(element.center, [-1, 0, 0]);
  });

  it('pans freely over an endless grid', async () => {
    const [view] = await mountPage(`${orbit('pitch="40"')}<grid-view cells="infinite"></grid-view>`);
    for (let i = 0; i < 3; i++) await drag([10, 100], [390, 100], 'right');
    expectClose(pixelOf(view, [0, 0, 0]), [1240, 100]);
  });

  for (const projection of ['perspective', 'orthographic']) {
    it(`zooms to the pointer in half of a split view, in ${projection}`, async () => {
      const [view, element] = await mountPage(
        orbit(`viewport="0.5 0 0.5 1" wheel="always" zoom-to-pointer projection="${projection}"`) +
          mesh('red'),
      );
      const unit = (5 * Math.tan(Math.PI / 8)) / 100;
      element.damping = 0.02;
      await wheel([170, 80], -300);
      await until(() => Math.abs(element.distance - 5 * Math.exp(-0.45)) < 1e-9);
      expectClose(pixelOf(view, [20 * unit, 20 * unit, 0]), [170, 80]);
    });
  }

  describe('by touch', () => {
    before(() => enableTouch(true));
    after(() => enableTouch(false));

    for (const limits of ['no-rotate', 'no-rotate no-pan no-zoom']) {
      it(`scrolls the page with ${limits}`, async () => {
        needs('touches that scroll');
        const [, element] = await mountPage(orbit(`wheel="always" ${limits}`));
        await swipe([100, 180, 100, 100]);
        await until(() => scrollY > 30);
        expect(element.eye).to.eql([0, 0, 5]);
      });
    }

    it('pinches toward the fingers, and takes only the allowed part of a pinch', async () => {
      const [view, element] = await mountPage(orbit('zoom-to-pointer no-rotate'));
      const unit = (5 * Math.tan(Math.PI / 8)) / 100;
      await swipe([120, 60, 100, 60], [160, 60, 180, 60]);
      expectClose([...pixelOf(view, [40 * unit, 40 * unit, 0]), element.distance], [140, 60, 2.5], 0.01);
      Object.assign(element, { center: [0, 0, 0], noPan: true });
      await swipe([120, 60, 100, 90], [160, 60, 180, 90]);
      expectClose([...element.center, element.distance], [0, 0, 0, 1.25], 0.01);
      Object.assign(element, { noPan: false, noZoom: true });
      await swipe([80, 60, 60, 90], [120, 60, 140, 90]);
      expectClose([...pixelOf(view, [0, 0, 0]), element.distance], [100, 130, 1.25], 0.01);
    });
  });
});
