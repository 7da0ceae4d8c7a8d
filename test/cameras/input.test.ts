import {
  cdp,
  enableTouch,
  expect,
  expectClose,
  frames,
  keyboard,
  mouse,
  needs,
  record,
  until,
} from '../support/index.js';
import { drag, holding, mountPage, pixelOf, swipe, wheel } from './gestures.js';
import { mesh, mountCameras } from './scenes.js';

const ORBIT = '<orbit-camera center="0 0 0" distance="5" damping="0"></orbit-camera>';
const MAP = '<map-camera zoom-level="50" damping="0"></map-camera>';
const ORTHO = '<ortho-camera zoom="10" damping="0"></ortho-camera>';

describe('camera input', () => {
  describe('by mouse', () => {
    it('orbits, and pans with the right or middle button or Shift', async () => {
      const [view, camera] = await mountPage(ORBIT);
      const menus = record(view, 'contextmenu');
      await drag([100, 100], [130, 120]);
      expect([camera.yaw, camera.pitch, camera.getAttribute('yaw')]).to.eql([30, 20, null]);
      await drag([100, 100], [120, 100], 'right');
      await drag([100, 100], [100, 110], 'middle');
      await holding('Shift', () => drag([100, 100], [300, 120]));
      expectClose([...pixelOf(view, [0, 0, 0]), camera.yaw], [320, 130, 30]);
      expect(menus, 'context menus').to.have.length(1);
      expect(menus[0].defaultPrevented, 'the menu is prevented').to.be.true;
    });

    it('does not take a drag for a click, nor a shaky click for a drag', async () => {
      const [view, camera] = await mountPage(ORBIT + mesh('red', 'scale="3"'));
      const clicks = record(view, 'click');
      await drag([100, 100], [120, 100]);
      expect([clicks.length, camera.yaw]).to.eql([0, 20]);
      await drag([100, 100], [102, 101]);
      expect([clicks.map((event) => event.target.localName), camera.yaw]).to.eql([['shape-mesh'], 20]);
      view.lastChild.addEventListener('pointerdown', (event) => event.preventDefault());
      await drag([100, 100], [150, 100]);
      expect(camera.yaw).to.equal(20);
    });

    it('eases, ends where undamped input would, cancels a flight and then rests', async () => {
      const [view, camera] = await mountPage('<orbit-camera damping="0.1"></orbit-camera>');
      const flight = camera.flyTo({ center: [0, 0, 0], distance: 5 }, 30);
      let lagging;
      view.addEventListener('pointermove', () => (lagging = camera.yaw));
      await drag([100, 100], [160, 100]);
      expect(await flight, 'flight').to.be.false;
      expect(lagging, 'lagging').to.be.below(60);
      await until(() => Math.abs(camera.yaw - 60) < 1e-7);
      await frames(3);
      const drawn = view.stats.frames;
      await frames(3);
      expect(view.stats.frames).to.equal(drawn);

      camera.damping = 5;
      await drag([100, 100], [160, 160]);
      camera.yaw = 0;
      const { pitch } = camera;
      await until(() => camera.pitch > pitch);
      expect(camera.yaw).to.equal(0);
    });

    it('ends automatic framing', async () => {
      const [view, camera] = await mountPage(`<orbit-camera></orbit-camera>${mesh('red')}`);
      await drag([100, 100], [120, 100]);
      view.insertAdjacentHTML('beforeend', mesh('red', 'position="9 0 0"'));
      await view.settled();
      expectClose(camera.center, [0, 0, 0]);
    });

    it('holds the ground of a map under the pointer, and turns it with the right button', async () => {
      const [view, camera] = await mountPage('<map-camera heading="20" zoom-level="30"></map-camera>');
      // WebDriver moves by whole pixels, and the origin starts on one.
      await drag([100, 100], [60, 80]);
      await drag([60, 80], [150, 170]);
      expectClose(pixelOf(view, [0, 0, 0]), [150, 170], 0.01);
      await drag([100, 100], [150, 100], 'right');
      await until(() => Math.abs(camera.heading + 10) < 1e-6);
    });

    it('goes to the topmost unlocked camera under the pointer, and stays with it', async () => {
      const inset = ORTHO.replace('zoom', 'viewport="0.5 0.5 0.5 0.5" zoom');
      const [view, below, above] = await mountPage(ORBIT + inset);
      await drag([150, 150], [50, 150]);
      await drag([50, 150], [150, 150]);
      expectClose([below.yaw, ...above.center], [100, 10, 0]);
      await keyboard.press('Minus');
      expect(below.distance, 'below.distance').to.eql(5);
      expect(above.zoom, 'above.zoom').to.be.below(10);
      above.locked = true;
      await drag([150, 150], [170, 150]);
      below.locked = true;
      await drag([150, 150], [170, 150]);
      expectClose([below.yaw, ...above.center], [120, 10, 0]);
      await view.settled();
      expect(view.shadowRoot.querySelector('[role=application]').style.touchAction).to.equal('');
    });
  });

  describe('by wheel', () => {
    it('scrolls the page until the view has focus', async () => {
      const [view, camera] = await mountPage(ORBIT);
      await wheel([100, 150], 40);
      await until(() => scrollY === 40);
      expect(camera.distance).to.equal(5);
      await mouse.click(100, 100);
      await wheel([100, 100], 100);
      expect(camera.distance).to.be.above(5.5);
      view.blur();
      await wheel([100, 100], 20);
      await until(() => scrollY === 60);
    });

    it('zooms without focus on a trackpad’s pinch', async () => {
      needs('keys held over the wheel');
      const [, camera] = await mountPage(ORBIT);
      await holding('Control', () => wheel([100, 100], -10));
      expectClose(camera.distance, 5 * Math.exp(-0.1));
    });

    it('zooms without focus with always, and not at all with never', async () => {
      const [view, camera] = await mountPage(ORBIT);
      camera.wheel = 'always';
      await wheel([100, 100], -100);
      expect(camera.distance, 'distance').to.be.below(4.5);
      expect(scrollY, 'scrollY').to.eql(0);
      Object.assign(camera, { wheel: 'never', distance: 5 });
      view.focus();
      await wheel([100, 100], 30);
      await until(() => scrollY === 30);
      expect(camera.distance).to.equal(5);
    });

    it('zooms 2D by equal ratios about the pointer, also in a scaled view', async () => {
      const [view, camera] = await mountPage(ORTHO);
      Object.assign(view.style, { scale: '2', transformOrigin: '0 0' });
      view.focus();
      const zooms = [camera.zoom];
      for (const delta of [-100, -100, 200]) {
        await wheel([300, 100], delta);
        zooms.push(camera.zoom);
        expectClose(pixelOf(view, [5, 5, 0]), [150, 50]);
      }
      expect(zooms[1]).to.be.above(11);
      expectClose([zooms[2] / zooms[1], zooms[3]], [zooms[1] / zooms[0], 10]);
    });

    it('takes a map from level to level, also by a trackpad’s small steps', async () => {
      const [, camera] = await mountPage(
        '<map-camera wheel="always" damping="0.02" zoom-offsets="9 5 0; 9 10 0; 9 20 0"></map-camera>',
      );
      await wheel([100, 100], 120);
      await until(() => camera.zoomLevel === 1);
      for (let step = 0; step < 5; step++) await mouse.wheel(0, 20);
      await until(() => camera.zoomLevel === 2);
      await wheel([100, 100], 900);
      await wheel([100, 100], -100);
      await until(() => camera.zoomLevel === 1);
      expect([camera.eye, camera.lookAt]).to.eql([
        [9, 10, 0],
        [0, 0, 0],
      ]);
    });
  });

  describe('by keyboard', () => {
    it('orbits, pans and zooms the view that Tab reached, and leaves other keys alone', async () => {
      const [view, camera] = await mountPage(ORBIT);
      const [, bystander] = await mountCameras(ORBIT);
      await keyboard.press('Equal');
      expect(camera.distance).to.equal(5);
      document.querySelector('input').focus({ preventScroll: true });
      await keyboard.press('Shift+Tab');
      const keys = record(view, 'keydown');
      for (const key of ['ArrowRight', 'ArrowDown', 'Equal', 'Shift+ArrowRight']) await keyboard.press(key);
      expect(camera.yaw, 'yaw').to.be.above(5);
      expect(camera.pitch, 'pitch').to.be.above(5);
      expect(camera.distance, 'distance').to.be.below(5);
      expect(pixelOf(view, [0, 0, 0])[0]).to.be.above(120);
      const { eye } = camera;
      for (const key of ['KeyW', 'Control+ArrowRight']) await keyboard.press(key);
      expect([camera.eye, bystander.eye, scrollY]).to.eql([eye, [0, 0, 5], 0]);
      const prevented = keys.slice(-3).filter((event) => event.defaultPrevented);
      expect(
        prevented.map(({ code }) => code),
        'prevented keys',
      ).to.eql([]);
    });

    it('pans a map at pan-speed by real time, relative to the heading', async () => {
      const [view, camera] = await mountPage(MAP.replace('damping', 'heading="90" pan-speed="4" damping'));
      const times = [];
      for (const type of ['keydown', 'keyup'])
        view.addEventListener(type, () => times.push(performance.now()));
      view.focus();
      await holding('KeyW', () => until(() => camera.lookAt[2] > 1));
      expectClose(camera.lookAt, [0, 0, (4 * (times[1] - times[0])) / 1000], 0.2);
      await keyboard.press('KeyE');
      expect(camera.heading).to.be.above(90);
      await holding('KeyQ', () => until(() => camera.heading < 90));
      await keyboard.press('NumpadSubtract');
      expect(camera.zoomLevel).to.be.above(50);
    });

    it('goes by the key’s place, not by its letter', async () => {
      const [view, camera] = await mountPage(MAP);
      view.focus();
      for (const type of ['keyDown', 'keyUp'])
        await cdp('Input.dispatchKeyEvent', { type, code: 'KeyW', key: 'z' });
      expect(camera.lookAt[0]).to.be.below(-1);
    });

    it('lets go on blur, and ignores typing in a field inside the view', async () => {
      const [view, camera] = await mountPage(`${MAP}<input />`);
      const field = view.querySelector('input');
      view.focus();
      await holding('KeyD', async () => {
        await until(() => camera.lookAt[2] < 0);
        field.focus();
        const { eye } = camera;
        await frames(3);
        await keyboard.type('was-');
        expect([camera.eye, field.value]).to.eql([eye, 'was-']);
      });
    });

    it('moves a 2D camera the way of the arrow', async () => {
      const [view, camera] = await mountPage(ORTHO);
      view.focus();
      for (const key of ['ArrowRight', 'ArrowUp']) await keyboard.press(key);
      expect(camera.center.map(Math.sign)).to.eql([1, 1]);
    });
  });

  describe('by touch', () => {
    before(() => enableTouch(true));
    after(() => enableTouch(false));

    it('scrolls the page on a vertical swipe, until a sideways one engages the view', async () => {
      needs('touches that scroll');
      const [, camera] = await mountPage(ORBIT);
      await swipe([100, 180, 104, 100]);
      await until(() => scrollY > 30);
      expect([camera.yaw, camera.pitch]).to.eql([0, 0]);
      scrollTo(0, 0);
      await frames(2);
      await swipe([50, 100, 130, 100]);
      await swipe([100, 180, 100, 120]);
      expectClose([camera.yaw, camera.pitch, scrollY], [80, -60, 0], 1e-3);
    });

    it('is engaged by a tap, or from the start with wheel="always"', async () => {
      const [view, camera] = await mountPage(ORBIT);
      await swipe([100, 100, 100, 100]);
      await until(() => document.activeElement === view);
      await frames(2);
      await swipe([100, 180, 100, 140]);
      view.blur();
      camera.wheel = 'always';
      await frames(3);
      await swipe([100, 180, 100, 140]);
      expectClose([camera.pitch, scrollY], [-80, 0], 1e-3);
    });

    it('pans and pinches with two fingers from the first touch', async () => {
      const [view, camera] = await mountPage(ORBIT);
      await swipe([60, 160, 60, 100], [140, 160, 140, 100]);
      expectClose([...pixelOf(view, [0, 0, 0]), camera.pitch, scrollY], [100, 40, 0, 0], 1.5);
      await swipe([80, 100, 60, 100], [120, 100, 140, 100]);
      expectClose(camera.distance, 2.5, 1e-3);
    });

    it('keeps a 2D scene under both fingers', async () => {
      const [view] = await mountPage(ORTHO);
      await swipe([80, 100, 60, 140], [120, 100, 180, 140]);
      expectClose([...pixelOf(view, [-2, 0, 0]), ...pixelOf(view, [2, 0, 0])], [60, 140, 180, 140], 0.01);
    });

    it('twists and pinches a map', async () => {
      const [, camera] = await mountPage(MAP);
      await swipe([60, 100, 100, 60], [140, 100, 100, 140]);
      expectClose([camera.heading, camera.zoomLevel], [90, 50], 1.01);
      await swipe([80, 100, 40, 100], [120, 100, 160, 100]);
      expect(camera.zoomLevel).to.be.below(30);
    });
  });
});
