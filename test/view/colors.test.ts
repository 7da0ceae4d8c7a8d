import '../../src/index.js';
import { CAMERA, oneSquare, pixelOf, square } from '../gltf/models.js';
import { urlOf } from '../gltf/support.js';
import { square as objSquare } from '../obj/samples.js';
import { halfTurned, jpeg } from '../support/images.js';
import {
  expect,
  expectClose,
  hueOf,
  isBlue,
  isRed,
  mountView,
  picture,
  png,
  screenshot,
  serve,
} from '../support/index.js';

const glass = (color) => ({
  color,
  roughness: 0.05,
  extensions: { KHR_materials_transmission: { transmissionFactor: 1 } },
});
const model = async (material, attributes = '') =>
  `<gltf-scene src="${await urlOf(oneSquare(material))}" ${attributes}></gltf-scene>`;

describe('unlit colours', () => {
  it('are exact on shapes, sprites and glTF, in every tone mapping', async () => {
    const image = (await serve({ 'a.png': await png([['#ff6600']]) })).url('a.png');
    const view = await mountView(`${CAMERA}<shape-mesh unlit color="#333" position="-2 0 0"></shape-mesh>
      <scene-sprite src="${image}" size="1"></scene-sprite>${await model({ unlit: true }, 'position="2 0 0"')}`);
    for (view.toneMapping of ['neutral', 'agx']) {
      const shot = await picture(view);
      expectClose(
        [-2, 0, 2].flatMap((x) => shot.at(...pixelOf(x))),
        [51, 51, 51, 255, 255, 102, 0, 255, 255, 255, 255, 255],
        1,
      );
    }
  });
});

describe('the studio', () => {
  it('shows a base colour truly from the front, and the sides of a pale box in different tones', async () => {
    const view = await mountView(`${CAMERA}<shape-mesh color="#4080c0"></shape-mesh>`);
    expectClose((await picture(view)).at(), [0x40, 0x80, 0xc0], 10);

    const shot = await picture(await mountView('<shape-mesh color="#ddd" roughness="1"></shape-mesh>'));
    const [front, side] = [shot.at(58, 54)[0], shot.at(26, 52)[0]];
    expect(front, 'the front, which the default camera sees most of').to.be.within(205, 240);
    expect(side, 'the side').to.be.within(150, front - 15);
  });

  it('gives polished metal bright lamps with sharp edges', async () => {
    const ball =
      '<shape-mesh shape="sphere" scale="5.5" position="0 0 -2" metalness="1" roughness="0"></shape-mesh>';
    const shot = await picture(await mountView(CAMERA + ball));
    const inner = (x, y) => Math.hypot(x - 48, y - 48) < 36;
    expect(
      shot.count(([red], x, y) => inner(x, y) && red > 245),
      'lamp pixels',
    ).to.be.above(100);
    expect(
      shot.count(([red], x, y) => inner(x, y) && red > 245 && shot.at(x + 2, y)[0] < 170),
      'at a sharp edge',
    ).to.be.above(20);
  });
});

describe('a bright silhouette', () => {
  it('has a smooth edge, between its own colour and the background', async () => {
    const lamp =
      '<shape-mesh scale="3" rotation="0 0 10" color="black" emissive="orange" emissive-intensity="20"></shape-mesh>';
    const wall = '<shape-mesh unlit color="black" position="-3 0 -3" scale="6 9 0.1"></shape-mesh>';
    const shot = await picture(await mountView(CAMERA + lamp + wall, 'background="white"'));
    const [, , blue] = shot.at();
    expect(
      shot.count(([red], x) => x < 46 && red > 60 && red < 235),
      'partly covered pixels',
    ).to.be.above(40);
    expect(
      shot.count((pixel, x) => x > 50 && pixel[2] < blue - 2),
      'fringe pixels',
    ).to.equal(0);
  });
});

describe('a glow', () => {
  it('lies evenly over something that is nearly clear', async () => {
    const view = await mountView(
      `${CAMERA}<shape-mesh color="black" emissive="red" emissive-intensity="4"></shape-mesh>
      <shape-mesh unlit color="black" opacity="0.05" position="2 0 0" scale="2"></shape-mesh>`,
      'bloom',
    );
    const shot = await picture(view);
    const [bare, veiled] = [shot.at(22, 48)[3], shot.at(73, 48)[3]];
    expect(bare).to.be.above(15);
    expect(veiled).to.be.within(bare, bare + 16);
  });
});

describe('glass', () => {
  it('tints a coloured background, and the page behind a transparent one', async () => {
    const content =
      CAMERA +
      (await model(glass([1, 0.05, 0.05]), 'position="-2 0 0"')) +
      (await model(glass([1, 1, 1]), 'position="2 0 0"'));
    const view = await mountView(content, 'background="rgb(200 200 80)"');
    const pixels = (shot) => [-2, 2].map((x) => shot.at(...pixelOf(x)));
    const [red, clear] = pixels(await picture(view));
    expectClose(red, [197, 47, 14, 255], 12, 'red glass');
    expectClose(clear, [200, 200, 80, 255], 8, 'clear glass');

    view.background = 'transparent';
    view.style.background = 'white';
    await view.settled();
    const [onWhite] = pixels(await screenshot(view));
    expectClose(onWhite, [251, 62, 62], 12, 'red glass on a white page');
    expect(pixels(await picture(view))[1][3], 'the alpha of clear glass').to.be.below(20);
  });
});

describe('particles and a wide, see-through floor', () => {
  it('are drawn in the order in which they lie, from every side', async () => {
    const puff = (y, color) =>
      `<particle-effect position="3 ${y} 0" burst="3" rate="0" lifetime="9" speed="0" size="0.6" sprite="square" color="${color}"></particle-effect>`;
    const view = await mountView(`<orbit-camera center="3 0 0" distance="6" pitch="35"></orbit-camera>
      <shape-mesh shape="plane" scale="30" color="blue" opacity="0.9" unlit></shape-mesh>${puff(1, 'red')}${puff(-1, 'red')}`);
    await view.step(0.1);
    for (view.querySelector('orbit-camera').yaw of [-90, 90]) {
      const shot = await picture(view);
      const hues = [1, -1].map((y) => view.project([3, y, 0])).map(({ x, y }) => hueOf(shot.at(x, y)));
      expect(hues).to.eql(['r', 'b']);
    }
  });

  it('are drawn without multisampling once they are a crowd, and still behind what is in front', async () => {
    const view =
      await mountView(`${CAMERA}<shape-mesh unlit color="blue" position="-1 0 1" scale="2"></shape-mesh>
      <particle-effect burst="2500" rate="0" lifetime="9" speed="0" shape="box" extent="4 1 0.1" size="0.3" color="red" sort></particle-effect>`);
    const samples = [];
    const effect = view.querySelector('particle-effect');
    effect.object3D.children[0].onAfterRender = (renderer) =>
      samples.push(renderer.getRenderTarget().samples);
    await view.step(0.1);
    const shot = await picture(view);
    expect(samples.at(-1)).to.equal(0);
    expect(shot.at(...pixelOf(1))).to.satisfy(isRed);
    expect(shot.at(...pixelOf(-1))).to.satisfy(isBlue);

    view.insertAdjacentHTML(
      'beforeend',
      '<shape-mesh unlit color="lime" opacity="0.9" position="1 0 1"></shape-mesh>',
    );
    expect(hueOf((await picture(view)).at(...pixelOf(1))), 'behind a see-through box').to.equal('g');
  });
});

describe('an image with an EXIF orientation', () => {
  it('is turned on a sprite, and not on a model', async () => {
    const bytes = halfTurned(await jpeg([['red', 'blue']]));
    const files = await serve({
      'a.jpg': bytes,
      'a.mtl': 'newmtl A\nmap_Kd a.jpg',
      'a.obj': `mtllib a.mtl\nusemtl A\n${objSquare(2, 0.5)}`,
    });
    const textured = {
      nodes: [{ mesh: [square({ unlit: true, texture: { bytes, mimeType: 'image/jpeg' } })] }],
    };
    const view =
      await mountView(`${CAMERA}<scene-sprite src="${files.url('a.jpg')}" size="1" position="-2 0 0"></scene-sprite>
      <gltf-scene src="${await urlOf(textured)}"></gltf-scene><obj-mesh src="${files.url('a.obj')}"></obj-mesh>`);
    const shot = await picture(view);
    expect([-2, 0, 2].map((x) => hueOf(shot.at(...pixelOf(x - 0.3))))).to.eql(['b', 'r', 'r']);
  });
});
