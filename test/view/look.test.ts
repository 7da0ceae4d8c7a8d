import '../../src/basics/scene-light.js';
import '../../src/basics/shape-mesh.js';
import '../../src/view/scene-view.js';
import { hdr } from '../support/hdr.js';
import {
  expect,
  expectClose,
  isBlue,
  isDrawn,
  isGreen,
  isRed,
  mount,
  mountView,
  Picture,
  picture,
  rejection,
  screenshot,
  serve,
  takeLogs,
} from '../support/index.js';

const CAMERA = '<orbit-camera center="0 0 0" distance="3"></orbit-camera>';
const BALL = '<shape-mesh shape="sphere"></shape-mesh>';
const FROM_ABOVE = '<orbit-camera center="0 0 0" distance="7" pitch="90"></orbit-camera>';
const FLOOR = '<shape-mesh scale="8 0.1 8"></shape-mesh>';
const NO_LIGHT = '<scene-light intensity="0"></scene-light>';
const brightness = ([r, g, b]) => (r + g + b) / 3;

describe('the picture of a <scene-view>', () => {
  it('frames and lights its content with no camera and no light', async () => {
    const shot = await picture(await mountView('<shape-mesh position="40 0 0" scale="9"></shape-mesh>'));
    const { count, left, right, top, bottom } = shot.find(isDrawn);
    expect(count, 'count').to.be.above(1000);
    expect(left, 'left').to.be.above(0);
    expect(top, 'top').to.be.above(0);
    expect(right, 'right').to.be.below(96);
    expect(bottom, 'bottom').to.be.below(96);
    expect(shot.count((pixel) => pixel[3] === 255 && brightness(pixel) < 110)).to.equal(0);
  });

  it('keeps the exact background colour, whatever the exposure and tone mapping', async () => {
    const view = await mountView(CAMERA, 'background="#10141f" exposure="3" tone-mapping="aces"');
    expect((await screenshot(view)).at()).to.eql([0x10, 0x14, 0x1f, 255]);
    view.background = null;
    expect((await picture(view)).count(isDrawn)).to.equal(0);
  });

  it('composites over the page as it would over its own background, with smooth edges', async () => {
    const scene = `${CAMERA}<shape-mesh unlit color="blue" opacity="0.5" rotation="0 0 20"></shape-mesh>`;
    const [clear, filled] = [await mountView(scene), await mountView(scene, 'background="gold"')];
    clear.style.background = 'gold';
    expect((await screenshot(clear)).differences(await screenshot(filled), 2)).to.equal(0);
    expect((await picture(clear)).count(([, , , alpha]) => alpha > 10 && alpha < 118)).to.be.above(40);
  });

  it('gives four different tone mappings, and brightens with exposure', async () => {
    const view = await mountView(
      `${CAMERA}<shape-mesh color="black" emissive="#e07030"></shape-mesh>${NO_LIGHT}`,
      'environment="none"',
    );
    const colors = new Set();
    for (view.toneMapping of ['neutral', 'aces', 'agx', 'none']) colors.add(`${(await picture(view)).at()}`);
    expect(colors.size).to.equal(4);
    view.exposure = 0.5;
    expectClose((await picture(view)).at(), [164, 80, 33], 2);
  });

  it('blooms around what is brighter than white, by its strength', async () => {
    const lamp = '<shape-mesh scale="0.4" emissive="lime" emissive-intensity="8"></shape-mesh>';
    const view = await mountView(CAMERA + lamp, 'background="black"');
    const glow = async (strength) => {
      view.setAttribute('bloom', strength);
      return (await picture(view)).at(64, 48)[1];
    };
    const [off, weak, usual, spelled] = [
      await glow('false'),
      await glow('0.2'),
      await glow(''),
      await glow('true'),
    ];
    expect(off, 'off').to.eql(0);
    expect(weak, 'weak').to.be.above(5);
    expect(usual, 'usual').to.be.above(weak + 10);
    expect(spelled, 'spelled').to.eql(usual);
  });

  it('is dark without an environment or light, and lit from an .hdr image', async () => {
    const files = await serve({ 'sky.hdr': hdr([0, 0, 1], [0, 1, 0]) });
    const view = await mountView(
      `${CAMERA + BALL}<scene-light intensity="0"></scene-light>`,
      'environment="none"',
    );
    expect((await picture(view)).at()).to.eql([0, 0, 0, 255]);
    Object.assign(view, { environment: files.url('sky.hdr'), background: 'environment' });
    const shot = await picture(view);
    expect(shot.at(4, 4), 'the sky').to.satisfy(isBlue);
    expect(shot.at(48, 32), 'the top of the ball').to.satisfy(isBlue);
    expect(shot.at(48, 64), 'the bottom of the ball').to.satisfy(isGreen);
    expect(shot.at(4, 92), 'the ground').to.satisfy(isGreen);
  });

  it('falls back to the studio when the .hdr file is something else', async () => {
    const files = await serve({ 'sky.hdr': '<!doctype html><title>Sign in</title>' });
    const view = await mountView(CAMERA + BALL, `environment="${files.url('sky.hdr')}"`);
    expect(takeLogs().join()).to.include('sky.hdr').and.include('HTML');
    expect((await picture(view)).differences(await picture(await mountView(CAMERA + BALL)), 0)).to.equal(0);
  });
});

describe('toBlob()', () => {
  it('gives the size and type asked for, and leaves the view as it was', async () => {
    const view = await mountView(
      `${CAMERA}<shape-mesh unlit color="red"></shape-mesh>`,
      'max-pixel-ratio="0.5"',
    );
    const before = await screenshot(view);
    const wide = await picture(view, { width: 200, height: 50 });
    const { left, right, top, bottom } = wide.find(isRed);
    expect([wide.width, wide.height]).to.eql([200, 50]);
    expectClose(right - left, bottom - top, 1, 'a square stays square');
    const jpeg = await view.toBlob({ width: 40, type: 'image/jpeg' });
    expect([jpeg.type, (await Picture.from(jpeg)).height]).to.eql(['image/jpeg', 40]);
    expect((await screenshot(view)).differences(before, 0)).to.equal(0);
  });

  it('names a size that cannot be drawn', async () => {
    const error = await rejection(mount('<scene-view></scene-view>').toBlob({ width: 1e6 }));
    expect(error.message).to.match(/width "1000000".*1 to \d+ pixels/);
  });
});

describe('<scene-light>', () => {
  for (const type of ['ambient', 'hemisphere']) {
    it(`lights with its colour and intensity as ${type}`, async () => {
      const light = `<scene-light type="${type}" color="red" ground-color="blue"></scene-light>`;
      const view = await mountView(CAMERA + BALL + light, 'environment="none"');
      const full = await picture(view);
      expect(full.at(48, 33), 'the pixel at 48, 33').to.satisfy(isRed);
      expect(isBlue(full.at(48, 63)), `[${full.at(48, 63)}] is blue`).to.equal(type === 'hemisphere');
      view.lastChild.intensity = 0.2;
      expect((await picture(view)).at(48, 33)[0]).to.be.within(20, full.at(48, 33)[0] - 40);
    });
  }

  it('aims a spot at its target, as wide as its angle', async () => {
    const light = '<scene-light type="spot" position="0 3 0" target="1.5 0 0" angle="10"></scene-light>';
    const view = await mountView(FROM_ABOVE + FLOOR + light, 'environment="none"');
    const spot = async () => (await picture(view)).find((pixel) => brightness(pixel) > 40);
    const narrow = await spot();
    const { x, y } = view.project([1.5, 0, 0]);
    expectClose([narrow.x, narrow.y], [x, y], 3);
    view.lastChild.angle = 20;
    expect((await spot()).count).to.be.above(narrow.count * 2.5);
  });

  for (const type of ['directional', 'point', 'spot']) {
    it(`casts a ${type} shadow where geometry says, from the first frame`, async () => {
      const light = `<scene-light type="${type}" position="-2 4 0" target="0 2 0" angle="60" intensity="3"></scene-light>`;
      const block = '<shape-mesh position="0 2 0" scale="0.4"></shape-mesh>';
      const view = await mountView(FROM_ABOVE + FLOOR + block + light, 'shadows environment="none"');
      const { x, y } = view.project([2, 0, 0]);
      const shot = await screenshot(view);
      expect(brightness(shot.at(x, y)), `brightness at ${x}, ${y}`).to.be.below(10);
      expect(brightness(shot.at(x, y + 20)), 'brightness 20 px lower').to.be.above(60);
      view.shadows = false;
      expect(brightness((await picture(view)).at(x, y))).to.be.above(60);
    });
  }

  it('is not needed for shadows, which fit a tiny scene and a huge one', async () => {
    const shaded = [];
    for (const size of [0.002, 1000]) {
      const view =
        await mountView(`<orbit-camera center="0 0 0" distance="${7 * size}" pitch="90"></orbit-camera>
        <shape-mesh scale="${8 * size} ${size / 10} ${8 * size}"></shape-mesh>
        <shape-mesh position="0 ${2 * size} 0" scale="${size}"></shape-mesh>`);
      const plain = await picture(view);
      view.shadows = true;
      shaded.push((await picture(view)).differences(plain, 20));
    }
    expect(shaded[0]).to.be.within(150, 800);
    expectClose(shaded[1], shaded[0], 20);
  });
});
