import '../../src/index.js';
import { CAMERA, pixelOf } from '../gltf/models.js';
import {
  expect,
  expectClose,
  isDrawn,
  mountView,
  picture,
  record,
  serve,
  takeLogs,
} from '../support/index.js';

/** Its front is at this distance from the camera. */
const card = (x, distance, color = 'red', more = '') =>
  `<shape-mesh unlit color="${color}" position="${x} 0 ${3 - distance - 0.005}" scale="1.5 1.5 0.01" ${more}></shape-mesh>`;
const row = async (view) => {
  const shot = await picture(view);
  return [-2, 0, 2].map((x) => shot.at(...pixelOf(x)));
};

describe('<scene-fog>', () => {
  it('fades into the background, its own colour or the page, between near and far or by density', async () => {
    const view = await mountView(
      `${CAMERA}${card(-2, 1)}${card(0, 4)}${card(2, 7)}<scene-fog near="2" far="6"></scene-fog>`,
      'background="#336699"',
    );
    const fog = view.querySelector('scene-fog');
    expectClose((await row(view)).flat(), [255, 0, 0, 255, 190, 73, 111, 255, 0x33, 0x66, 0x99, 255], 2);
    view.background = 'transparent';
    expectClose(
      (await row(view)).map((pixel) => pixel[3]),
      [255, 128, 0],
      2,
    );
    Object.assign(fog, { near: null, far: null, density: 0.25, color: 'blue' });
    expectClose((await row(view))[1], [163, 0, 208, 255], 2);
    fog.hidden = true;
    expect((await row(view))[2]).to.eql([255, 0, 0, 255]);
  });

  it('takes in lit shapes, sprites, particles and the grid', async () => {
    const view =
      await mountView(`${CAMERA}<shape-mesh position="-2 0 0"></shape-mesh><scene-sprite size="1"></scene-sprite>
      <particle-effect position="2 0 0" burst="1" rate="0" lifetime="9" speed="0" size="1" sprite="square"></particle-effect>
      <grid-view cells="4 1" position="0 2 0" rotation="90 0 0"></grid-view><scene-fog color="#4080c0" far="1"></scene-fog>`);
    await view.step(0.1);
    const pixels = [...(await row(view)), (await picture(view)).at(...pixelOf(0.5, 2))];
    for (const pixel of pixels) expectClose(pixel, [0x40, 0x80, 0xc0, 255], 2);
  });

  it('fits the content when it has no attributes', async () => {
    const view = await mountView(`${CAMERA}${card(-2, 0.5)}${card(2, 9)}<scene-fog></scene-fog>`);
    const [near, , far] = await row(view);
    expect(near[3]).to.equal(255);
    expect(far[3]).to.be.within(10, 128);
  });
});

describe('<post-effect>', () => {
  it('darkens the corners of each viewport as a vignette, and keeps a transparent background', async () => {
    const cameras = ['0 0 0.5 1', '0.5 0 0.5 1'].map((viewport) =>
      CAMERA.replace('>', ` viewport="${viewport}">`),
    );
    const view = await mountView(
      `${cameras.join('')}${card(0, 3)}<post-effect type="vignette"></post-effect>`,
      'background="white"',
    );
    const shot = await picture(view);
    expect(shot.at(24, 48)).to.eql([255, 0, 0, 255]);
    for (const x of [1, 46, 49, 94]) expect(shot.at(x, 1)[0]).to.be.within(100, 160);
    view.background = 'transparent';
    expect((await picture(view)).count(isDrawn)).to.equal(2 * 24 * 24);
  });

  it('blurs what is out of focus', async () => {
    const view = await mountView(
      `${CAMERA}${card(-2, 2)}${card(2, 8)}<post-effect type="depth-of-field" focus="2" blur="4"></post-effect>`,
    );
    const blurred = async () => {
      const shot = await picture(view);
      return [0, 1].map((half) =>
        shot.count(
          ([red, , , alpha], x, y) =>
            y === 48 && Math.floor(x / 48) === half && alpha > 20 && alpha < 235 && red > 240,
        ),
      );
    };
    const [near, far] = await blurred();
    expect(near).to.equal(0);
    expect(far).to.be.within(6, 16);
    view.querySelector('post-effect').focus = 8;
    expect((await blurred())[0]).to.be.above(4);
  });

  it('keeps an in-focus sprite and its outline sharp, and leaves an overlay alone, as fog does', async () => {
    const badge =
      '<ortho-camera layers="1"></ortho-camera><scene-sprite layers="1" color="blue" size="10" position="30 30 0"></scene-sprite>';
    const view = await mountView(
      `${CAMERA}${badge}<scene-sprite color="red" size="2" outline="lime"></scene-sprite>`,
    );
    const plain = await picture(view);
    expect(plain.at(78, 18)).to.eql([0, 0, 255, 255]);
    view.insertAdjacentHTML(
      'beforeend',
      '<scene-fog near="5" far="9"></scene-fog><post-effect type="depth-of-field"></post-effect>',
    );
    expect((await picture(view)).differences(plain)).to.equal(0);
  });

  it('grades by a .cube file, and names what is wrong with one', async () => {
    const swap = [
      'LUT_3D_SIZE 2',
      '0 0 0',
      '0 0 1',
      '0 1 0',
      '0 1 1',
      '1 0 0',
      '1 0 1',
      '1 1 0',
      '1 1 1',
    ].join('\n');
    const files = await serve({ 'swap.cube': swap, 'short.cube': swap.slice(0, -6) });
    const view = await mountView(
      `${CAMERA}${card(0, 3, '#c08020')}<post-effect type="lut" src="${files.url('swap.cube')}"></post-effect>`,
    );
    const effect = view.querySelector('post-effect');
    expectClose((await picture(view)).at(), [0x20, 0x80, 0xc0, 255], 2);
    effect.strength = 0.5;
    expectClose((await picture(view)).at(), [0x70, 0x80, 0x70, 255], 2);

    const errors = record(effect, 'error');
    effect.src = files.url('short.cube');
    expect((await picture(view)).at()).to.eql([0xc0, 0x80, 0x20, 255]);
    expect(errors[0].message).to.include('short.cube: its size calls for 8 colours, and it has 7');
    takeLogs();
  });

  it("runs the page's shaders in document order, with the depth in scene units", async () => {
    const view = await mountView(
      `${CAMERA}${card(0, 4)}<post-effect></post-effect><post-effect></post-effect>`,
    );
    const [first, second] = view.querySelectorAll('post-effect');
    first.shader = ({ depth, uv, tsl }) => tsl.vec3(depth.div(10), uv.y, 0);
    second.shader = ({ color, tsl }) => tsl.vec4(color.rgb.oneMinus(), color.a);
    const shot = await picture(view);
    expectClose(shot.at(48, 40), [153, 147, 255, 255], 2);
    expect(shot.at(2, 2)[3]).to.equal(0);
    view.append(first);
    expectClose((await picture(view)).at(48, 40), [102, 108, 0, 255], 2);
  });

  it('names a shader that does not work, and shows the picture without it', async () => {
    const view = await mountView(`${CAMERA}${card(0, 4)}<post-effect></post-effect>`);
    const effect = view.querySelector('post-effect');
    for (const [shader, cause] of [
      [({ colour }) => colour.rgb, 'undefined'],
      [() => 0.5, 'it must return a TSL node'],
      [({ tsl }) => tsl.expression('nothing(', 'vec4'), ''],
    ]) {
      effect.shader = shader;
      expect((await picture(view)).at()).to.eql([255, 0, 0, 255]);
      expect(takeLogs().join()).to.include('<post-effect> cannot use its shader').and.include(cause);
    }
  });
});
