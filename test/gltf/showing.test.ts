import {
  expect,
  expectClose,
  frames,
  isDrawn,
  mountView,
  picture,
  record,
  takeLogs,
} from '../support/index.js';
import { lamp } from './lamps.js';
import { BLUE, CAMERA, Gltf, GREEN, morphing, pixelOf, RED, skinned, slider, square } from './models.js';
import { colorsAt, mountModel, urlOf } from './support.js';

const placeOf = (model) => model.querySelector('scene-node').position;
const NODE = '<scene-node name="Cube.001"></scene-node>';

describe('<gltf-scene> animation', () => {
  it('rests as authored until played, then pauses, seeks, finishes and starts over', async () => {
    const { view, model } = await mountModel(slider());
    const finishes = record(model, 'finish');
    await view.step(0.5);
    expect(model.animations, 'animations').to.eql(['Right', 'Up']);
    expect(model.duration, 'duration').to.eql(1);
    expect(model.paused, 'paused').to.be.true;
    expect(await colorsAt(view, [-2, -2], 0)).to.equal('r.');
    model.play();
    await view.step(0.25, 2);
    model.pause();
    await view.step(0.25);
    expect([model.currentTime, await colorsAt(view, [-2, -2], 0, 1)]).to.eql([0.5, '..r']);
    model.currentTime = 0;
    expect(await colorsAt(view, 0, 1)).to.equal('r.');
    model.play();
    await view.step(0.4, 5);
    expect(model.paused, 'paused').to.be.true;
    expect(model.currentTime, 'currentTime').to.eql(1);
    expect(finishes.length, 'finishes.length').to.eql(1);
    expect(await colorsAt(view, 2), 'colours').to.eql('r');
    model.play();
    expect(model.paused, 'paused').to.be.false;
    expect(model.currentTime, 'currentTime').to.eql(0);
  });

  it('plays by itself, loops, and takes a clip by its index', async () => {
    const { view, model } = await mountModel(slider(), 'autoplay loop animation="1"', NODE);
    await view.step(0.25, 5);
    expectClose(placeOf(model), [0, 0.5, 0]);
    model.pause();
    model.autoplay = true;
    expect(model.animation, 'animation').to.eql(1);
    expect(model.paused, 'paused').to.be.true;
    Object.assign(model, { src: await urlOf(slider()), currentTime: 0.5 });
    await model.loaded;
    expect(model.paused, 'paused').to.be.false;
    expect(model.currentTime, 'currentTime').to.eql(0.5);
  });

  it('keeps what was asked of it before the load', async () => {
    const { view, model } = await mountModel('', '', NODE);
    model.src = await urlOf(slider());
    model.play('Up');
    model.currentTime = 0.5;
    await model.loaded;
    await view.step(0.25);
    expectClose(placeOf(model), [0, 1.5, 0]);
  });

  it('cross-fades to another clip, or without cross-fade cuts to it', async () => {
    const { view, model } = await mountModel(slider(), 'autoplay cross-fade="1s"', NODE);
    await view.step(1);
    model.animation = 'Up';
    await view.step(0.5);
    expectClose(placeOf(model), [1, 0.5, 0]);
    model.crossFade = null;
    model.animation = 'Right';
    expectClose(placeOf(model), [0, 0, 0]);
  });

  it('keeps the view awake while it plays, and no longer', async () => {
    const { view, model } = await mountModel(slider(), 'autoplay');
    const finished = new Promise((resolve) => model.addEventListener('finish', resolve));
    view.timeScale = 8;
    view.paused = false;
    await finished;
    await frames(3);
    const drawn = view.stats.frames;
    await frames(4);
    expect(view.stats.frames).to.equal(drawn);
  });

  it('warns of an unknown clip, but not of one that is meant for the next src', async () => {
    const { view, model } = await mountModel(slider(), 'animation="Left"');
    expect(takeLogs()).to.eql([
      '<gltf-scene> cannot use animation="Left", and uses the default. It accepts "Right", "Up", or an index from 0 to 1.',
    ]);
    const next = slider();
    next.animations[1].name = 'Rise';
    Object.assign(model, { animation: 'Rise', src: await urlOf(next) });
    await view.settled();
    expect(model.animations).to.eql(['Right', 'Rise']);
  });

  it('animates, recolours and picks skinned copies independently', async () => {
    const url = await urlOf(skinned());
    const view = await mountView(`${CAMERA}
      <gltf-scene src="${url}" position="0 1 0" autoplay><scene-node name="Skin" color="blue"></scene-node></gltf-scene>
      <gltf-scene src="${url}" position="0 -1 0"></gltf-scene>`);
    await view.step(1);
    expect(await colorsAt(view, [0, 1], [2, 1], [0, -1], [2, -1])).to.equal('.br.');
    expect(view.pick(...pixelOf(2, 1)).element).to.equal(view.querySelector('scene-node'));
    expect(view.pick(...pixelOf(0, 1))).to.be.null;
    view.querySelector('scene-node').color = null;
    expect(await colorsAt(view, [2, 1])).to.equal('r');
  });

  it('morphs every primitive of one node, and not another with the same name and mesh', async () => {
    const { view } = await mountModel(morphing(), 'autoplay');
    await view.step(1);
    const row = (y) => colorsAt(view, ...[-2, -1, 0, 1].map((x) => [x, y]));
    expect([await row(1), await row(-1)]).to.eql(['.r.b', 'r.b.']);
  });
});

describe('<gltf-scene> looks', () => {
  it('switches variants for one tag, beneath the colour of a node', async () => {
    const mesh = [{ ...square(RED), variants: { Moss: GREEN, 'Deep Sea': BLUE } }];
    const url = await urlOf({ nodes: [{ name: 'Seat', mesh }], variants: ['Moss', 'Deep Sea'] });
    const view = await mountView(`${CAMERA}<gltf-scene src="${url}" variant="Moss"></gltf-scene>
      <gltf-scene src="${url}" position="2 0 0"></gltf-scene>`);
    const model = view.querySelector('gltf-scene');
    expect([model.variants, await colorsAt(view, 0, 2)]).to.eql([['Moss', 'Deep Sea'], 'gr']);
    model.innerHTML = '<scene-node name="Seat" color="lime"></scene-node>';
    model.variant = 'Deep Sea';
    expect(await colorsAt(view, 0, 2)).to.equal('gr');
    model.replaceChildren();
    expect(await colorsAt(view, 0, 2)).to.equal('br');
    model.variant = 'Sand';
    expect(await colorsAt(view, 0)).to.equal('r');
    expect(takeLogs().join()).to.include(
      'cannot use variant="Sand", and uses the default. It accepts "Moss", "Deep Sea".',
    );
  });

  it('is lit by its own lights, equally at any size, and does not burn out', async () => {
    const lamp = {
      translation: [0, 0, 1],
      light: { type: 'spot', spot: {}, color: [0, 1, 0], intensity: 5000, range: 3 },
    };
    const wall = { mesh: [square({ color: [0.5, 0.5, 0.5], roughness: 1 })] };
    const view = await mountView(
      `${CAMERA}<gltf-scene src="${await urlOf({ nodes: [wall, lamp] })}"></gltf-scene>`,
      'environment="none" tone-mapping="none"',
    );
    const model = view.querySelector('gltf-scene');
    const lit = (await picture(view)).at();
    expectClose(lit, [0, 180, 0], 15);
    model.scale = 2.5;
    expectClose((await picture(view)).at(), lit, 2);
    model.lightScale = 1;
    expectClose((await picture(view)).at(), [0, 255, 0], 1);
    model.lightScale = 0;
    const [red, green] = (await picture(view)).at();
    expect(red).to.be.above(50).and.closeTo(green, 10);
  });

  it('lights what is around a lamp, whose bulb casts no shadow', async () => {
    const view = await mountView(
      `${CAMERA}<gltf-scene src="${await urlOf({ nodes: [lamp(54_351)] })}" scale="4"></gltf-scene>
      <shape-mesh color="#bcbcbc" roughness="1" scale="6 6 0.1" position="0 0 -2.5"></shape-mesh>`,
      'environment="none" tone-mapping="none" shadows',
    );
    expect((await picture(view)).at(...pixelOf(1, 1.6))[1]).to.be.within(160, 215);
  });

  it('draws lines, points and instances', async () => {
    const { POSITION } = square();
    const nodes = [
      { mesh: [{ POSITION, material: RED, mode: 2 }], translation: [-2, 2, 0] },
      { mesh: [{ POSITION, material: RED, mode: 0 }], translation: [2.03, 2.03, 0] },
      { name: 'Many', mesh: [square(GREEN)], translation: [0, -1, 0] },
    ];
    const gltf = new Gltf({ nodes }).use('EXT_mesh_gpu_instancing', true);
    const attributes = { TRANSLATION: gltf.accessor([-2, 0, 0, 2, 0, 0], 3) };
    gltf.json.nodes[2].extensions = { EXT_mesh_gpu_instancing: { attributes } };
    const { view } = await mountModel(gltf.glb());
    expect(await colorsAt(view, [-2, -1], [0, -1], [2, -1])).to.equal('g.g');
    const shot = await picture(view);
    const loop = shot.find((pixel, x, y) => isDrawn(pixel) && x < 48 && y < 48);
    expectClose([loop.x, loop.y], pixelOf(-2, 2), 1);
    expect(shot.count((pixel, x, y) => isDrawn(pixel) && x > 48 && y < 48)).to.be.within(4, 16);
  });
});
