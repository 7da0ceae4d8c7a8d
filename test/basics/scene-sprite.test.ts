import '../../src/basics/scene-sprite.js';
import '../../src/view/scene-view.js';
import {
  expect,
  expectClose,
  isBlue,
  isDrawn,
  isGreen,
  isRed,
  mountView,
  picture,
  png,
  rejection,
  serve,
  sleep,
  until,
  TRANSLUCENT_ROUNDING,
} from '../support/index.js';

/** Shows 8 units, so that a unit is 12 px. */
const CAMERA = `<orbit-camera center="0 0 0" distance="${4 / Math.tan(Math.PI / 8)}" yaw="0" pitch="0"></orbit-camera>`;
const solid = (pixel) => pixel[3] > 128;

describe('<scene-sprite>', () => {
  let files;
  before(async () => {
    files = await serve({
      'flag.png': await png([
        ['red', 'red', 'lime', 'lime'],
        ['blue', 'blue', 'blue', 'blue'],
      ]),
      'edge.png': await png([['white', 'transparent']]),
      'tone.png': await png([['#3080c0', '#3080c080']], 8),
    });
  });

  async function mountSprite(attributes, image = 'flag.png') {
    const source = image ? `src="${files.url(image)}"` : '';
    const view = await mountView(
      `${CAMERA}<scene-sprite ${source} ${attributes}></scene-sprite>`,
      'tone-mapping="none"',
    );
    return { view, sprite: view.querySelector('scene-sprite'), eye: view.querySelector('orbit-camera') };
  }

  async function boxOf(view) {
    const { left, top, right, bottom } = (await picture(view)).find(solid);
    return [left, top, right, bottom];
  }

  it('shows its image upright, from both sides', async () => {
    const { view, eye } = await mountSprite('pixelated');
    const front = await picture(view);
    expect(front.at(30, 40), 'the pixel at 30, 40').to.satisfy(isRed);
    expect(front.at(66, 40), 'the pixel at 66, 40').to.satisfy(isGreen);
    expect(front.at(48, 56), 'the pixel at 48, 56').to.satisfy(isBlue);
    eye.yaw = 180;
    expect((await picture(view)).at(30, 40)).to.satisfy(isGreen);
  });

  it('takes its size from the image, from its longer side or from both', async () => {
    const { view, sprite } = await mountSprite('');
    expect(await boxOf(view)).to.eql([24, 36, 72, 60]);
    sprite.size = 2;
    expect(await boxOf(view)).to.eql([36, 42, 60, 54]);
    sprite.size = '1 3';
    expect(await boxOf(view)).to.eql([42, 30, 54, 66]);
  });

  it('puts its anchor at its position', async () => {
    const { view, sprite } = await mountSprite('anchor="0 0"');
    expect(await boxOf(view)).to.eql([48, 24, 96, 48]);
    sprite.anchor = 'Top-Right';
    expect(await boxOf(view)).to.eql([0, 48, 48, 72]);
    const names = { center: [0.5, 0.5], bottom: [0.5, 0], left: [0, 0.5], 'bottom right': [1, 0] };
    for (const [anchor, fractions] of Object.entries(names))
      expect(Object.assign(sprite, { anchor }).anchor).to.eql(fractions);
  });

  it('is smooth unless pixelated, beside a sprite that differs only in that', async () => {
    const twin = `<scene-sprite src="${files.url('flag.png')}" position="0 3 0" pixelated></scene-sprite>`;
    const { view } = await mountSprite('');
    view.insertAdjacentHTML('beforeend', twin);
    const shot = await picture(view);
    expect(shot.at(46, 38)[1]).to.be.above(60);
    expect(shot.at(46, 2)).to.eql([255, 0, 0, 255]);
  });

  it('keeps the image’s colours and alpha, with no dark fringe, and takes a tint', async () => {
    const { view, sprite } = await mountSprite('size="8"', 'tone.png');
    const shot = await picture(view);
    expectClose(shot.at(20, 48), [0x30, 0x80, 0xc0, 255], 1);
    expectClose(shot.at(76, 48), [0x30, 0x80, 0xc0, 128], 3 + TRANSLUCENT_ROUNDING);
    sprite.src = files.url('edge.png');
    expectClose((await picture(view)).at(), [255, 255, 255, 125], 6);
    Object.assign(sprite, { color: '#ff000080', opacity: 0.5 });
    expectClose((await picture(view)).at(10, 48), [255, 0, 0, 64], 4);
    expect(await files.requests('edge.png')).to.equal(1);
  });

  it('faces each camera as a billboard, and is picked where it shows', async () => {
    const { view, sprite, eye } = await mountSprite('size="2" color="red" anchor="bottom"', null);
    eye.yaw = 90;
    expect((await picture(view)).count(solid)).to.equal(0);
    sprite.billboard = true;
    expect(await boxOf(view)).to.eql([36, 24, 60, 48]);
    expect([view.pick(56, 30).element, view.pick(48, 56)]).to.eql([sprite, null]);
    eye.viewport = [0, 0, 0.5, 1];
    view.insertAdjacentHTML('beforeend', CAMERA.replace('pitch="0"', 'pitch="90" viewport="0.5 0 0.5 1"'));
    const split = await picture(view);
    expect(split.at(24, 36), 'the pixel at 24, 36').to.satisfy(isRed);
    expect(split.at(72, 36), 'the pixel at 72, 36').to.satisfy(isRed);
    expect(split.count(isRed), 'red pixels').to.eql(2 * 24 * 24);
  });

  it('draws 500 tinted sprites of one image in one call, later ones on top', async () => {
    const tags = Array.from({ length: 500 }, (_, i) => {
      const color = i === 499 ? 'lime' : `hsl(${i % 40} 100% 50%)`;
      return `<scene-sprite src="${files.url('tone.png')}" size="4" color="${color}"></scene-sprite>`;
    });
    const view = await mountView(CAMERA + tags.join(''));
    expect((await picture(view)).at(36, 48)).to.satisfy(isGreen);
    expect(view.stats.drawCalls).to.equal(1);
    expect(view.pick(36, 48).element).to.equal(view.lastElementChild);
  });

  it('shows nothing for a file that fails, and says why', async () => {
    const { view, sprite } = await mountSprite('', 'gone.png');
    expect((await rejection(sprite.loaded)).message).to.match(/gone\.png.*404/);
    expect((await picture(view)).count(isDrawn)).to.equal(0);
  });

  it('frees its texture and geometry on removal, and shows again on return', async () => {
    const view = await mountView(CAMERA);
    await sleep(900);
    const held = () => `${view.stats.geometries} ${view.stats.textures}`;
    const empty = held();
    view.insertAdjacentHTML('beforeend', `<scene-sprite src="${files.url('flag.png')}"></scene-sprite>`);
    const sprite = view.lastElementChild;
    const shown = await picture(view);
    expect(held()).not.to.equal(empty);
    sprite.remove();
    await until(() => held() === empty, 3000);
    view.append(sprite);
    expect((await picture(view)).differences(shown, 0)).to.equal(0);
  });
});
