import '../../src/gltf/animation-clip.js';
import '../../src/materials/mesh-material.js';
import { expect, expectClose, frames, once, picture, record, sleep, takeLogs } from '../support/index.js';
import { atCorners } from './accessors.js';
import { Gltf, pixelOf, RED, slider, square } from './models.js';
import { colorsAt, mountModel, mountModels, pngImage, urlOf } from './support.js';

const NODE = '<scene-node name="Cube.001"></scene-node>';
const placeOf = (model) => model.querySelector('scene-node').position;

describe('<gltf-scene speed>', () => {
  it('plays backward from the end, finishes at 0, and starts over', async () => {
    const { view, model } = await mountModel(slider(), 'autoplay speed="-2"', NODE);
    const finishes = record(model, 'finish');
    await view.step(0.25);
    expect(await colorsAt(view, 0, 1, 2)).to.equal('.r.');
    await view.step(0.25, 2);
    expect(model).to.include({ currentTime: 0, paused: true });
    expect(finishes).to.have.length(1);
    model.play();
    expect(model).to.include({ currentTime: 1, paused: false });
    model.animation = '*';
    expectClose(placeOf(model), [1, 1, 0]);
  });
});

describe('<animation-clip>', () => {
  it('is off while it is hidden', async () => {
    const { view, model } = await mountModel(
      slider(),
      '',
      `${NODE}<animation-clip name="Right" hidden></animation-clip>`,
    );
    await view.step(0.5);
    expectClose(placeOf(model), [-2, -2, 0]);
    model.lastChild.hidden = false;
    await view.step(0.5);
    expectClose(placeOf(model), [1, 0, 0]);
  });

  const CLIPS =
    '<animation-clip name="Right"></animation-clip><animation-clip name="Up" paused></animation-clip>';

  it('blends, pauses, seeks, finishes, keeps its time when moved, and leaves nothing behind', async () => {
    const { view, model } = await mountModel(slider(), '', CLIPS + NODE);
    const [right, up] = model.querySelectorAll('animation-clip');
    const [finishes, ofModel] = [record(right, 'finish'), record(model, 'finish')];
    await view.step(0.5, 3);
    expect([right.duration, right.currentTime, up.currentTime, finishes.length, ofModel.length]).to.eql([
      1, 1, 0, 1, 0,
    ]);
    up.currentTime = 1;
    expect(await colorsAt(view, [1, 1], [2, 0])).to.equal('r.');
    up.weight = 0;
    expect(await colorsAt(view, [1, 1], [2, 0])).to.equal('.r');
    right.play();
    await view.step(0.5);
    right.pause();
    model.append(right);
    await view.step(0.25);
    expectClose(placeOf(model), [1, 0, 0]);
    right.remove();
    expect(await colorsAt(view, [-2, -2], 1)).to.equal('r.');
  });

  it('plays again after a reload and on a new src, and lets the view go idle', async () => {
    const { view, model } = await mountModel(
      slider(),
      '',
      `<animation-clip name="Up"></animation-clip>${NODE}`,
    );
    const clip = model.querySelector('animation-clip');
    await view.step(1);
    await model.reload();
    await view.step(0.25);
    expectClose(placeOf(model), [0, 0.5, 0]);
    const next = slider();
    next.animations[0].name = 'Aside';
    clip.name = 'Aside';
    model.src = await urlOf(next).finally(takeLogs);
    clip.currentTime = 0.5;
    await view.settled();
    expectClose(placeOf(model), [1, 0, 0]);
    Object.assign(view, { timeScale: 8, paused: false });
    await once(clip, 'finish');
    await sleep(250);
    await frames(3);
    const drawn = view.stats.frames;
    await frames(4);
    expect(view.stats.frames).to.equal(drawn);
  });

  it('warns of an unknown name, and when it is misplaced', async () => {
    const content =
      '<animation-clip name="Left"></animation-clip><scene-group><animation-clip></animation-clip></scene-group>';
    const { view } = await mountModel(slider(), '', content);
    await sleep(10);
    expect(takeLogs()).to.have.members([
      '<animation-clip> cannot use name="Left", and plays nothing. It accepts "Right", "Up", or an index from 0 to 1.',
      '<animation-clip> belongs directly inside a <gltf-scene>.',
    ]);
    expect(await colorsAt(view, [-2, -2])).to.equal('r');
  });
});

describe('<scene-node morph>', () => {
  /** The targets move a square by 2, to the right and upward. The clip turns both on. */
  function face(spareTargets) {
    const still = Array(spareTargets).fill({ POSITION: atCorners(0, 0, 0) });
    const targets = [{ POSITION: atCorners(2, 0, 0) }, { POSITION: atCorners(0, 2, 0) }, ...still];
    const node = { name: 'Face', mesh: [{ ...square({ ...RED, doubleSided: true }), targets }] };
    const values = [...targets.map(() => 0), ...targets.map(() => 1)];
    const gltf = new Gltf({
      nodes: [{ name: 'Head', children: [node] }],
      animations: [{ channels: [{ node, path: 'weights', times: [0, 1], values }] }],
    });
    gltf.json.meshes[0].extras = { targetNames: ['to the right', 'up', ...still.map(() => 'spare')] };
    return gltf.glb();
  }

  for (const [where, spareTargets] of Object.entries({ GPU: 0, CPU: 256 })) {
    it(`overrides only the targets that it names, until it is removed, on the ${where}`, async () => {
      const content = '<scene-node name="Head" morph="to the right -1"></scene-node>';
      const { view, model } = await mountModel(face(spareTargets), 'autoplay', content);
      const head = model.querySelector('scene-node');
      expect(await colorsAt(view, -2, 0)).to.equal('r.');
      await view.step(1);
      expect(await colorsAt(view, [-2, 2], [2, 2])).to.equal('r.');
      expect(view.pick(...pixelOf(-2, 2)).element).to.equal(head);
      head.morph = { 1: -1 };
      expect([head.getAttribute('morph'), await colorsAt(view, [2, -2])]).to.eql(['1 -1', 'r']);
      head.innerHTML = '<scene-node name="Face" morph="up 0"></scene-node>';
      expect(await colorsAt(view, [2, 0])).to.equal('r');
      head.remove();
      expect(await colorsAt(view, [2, 2])).to.equal('r');
    });
  }

  it('takes the shadow along', async () => {
    const wall = `<shape-mesh scale="6 6 0.1" position="0 0 -1" roughness="1"></shape-mesh>
      <scene-light type="directional" position="0 3 3"></scene-light>`;
    const { view, models } = await mountModels([[face(0)]], 'shadows environment="none"', wall);
    models[0].innerHTML = '<scene-node name="Face" morph="to the right 1"></scene-node>';
    const shot = await picture(view);
    expect(shot.at(...pixelOf(0, -1))[1] - shot.at(...pixelOf(2, -1))[1]).to.be.above(50);
  });

  it('warns once of an unknown name, and of text that is no list of weights', async () => {
    const { view, model } = await mountModel(
      face(0),
      '',
      '<scene-node name="Face" morph="down 1, up 1"></scene-node>',
    );
    const node = model.querySelector('scene-node');
    node.morph = 'down 0.5, up 1';
    expect(await colorsAt(view, [0, 2])).to.equal('r');
    node.morph = 'up';
    expect(await colorsAt(view, 0)).to.equal('r');
    expect(takeLogs()).to.eql([
      '<scene-node> found no morph target named "down" in "Face". The targets there are "to the right", "up".',
      '<scene-node> cannot use morph="up", and uses the default. It accepts names with weights, such as "smile 0.5, blink 1".',
    ]);
  });
});

describe('a clip with pointers', () => {
  it('recolours, scrolls and hides the parts of its own tag alone', async () => {
    const texture = await pngImage([['red', 'red', 'lime', 'lime']]);
    const quarter = { ...square({ unlit: true, texture }), TEXCOORD_0: atCorners(0.25, 0.5) };
    const nodes = [
      { mesh: [square({ ...RED, name: 'Paint' }, -2)] },
      { mesh: [quarter] },
      { name: 'Last', mesh: [square(RED, 2)] },
    ];
    const transform = '/materials/1/pbrMetallicRoughness/baseColorTexture/extensions/KHR_texture_transform';
    const channels = [
      {
        pointer: '/materials/0/pbrMetallicRoughness/baseColorFactor',
        size: 4,
        values: [1, 0, 0, 1, 0, 0, 1, 1],
      },
      { pointer: `${transform}/offset`, size: 2, values: [0, 0, 0.5, 0] },
      {
        pointer: '/nodes/2/extensions/KHR_node_visibility/visible',
        values: Uint8Array.of(1, 0),
        interpolation: 'STEP',
      },
    ].map((channel) => ({ ...channel, times: [0, 1] }));
    const url = await urlOf({ nodes, animations: [{ channels }] });
    const { view, models } = await mountModels([
      [url, 'position="0 1 0" autoplay'],
      [url, 'position="0 -1 0"'],
    ]);
    const row = (y) => colorsAt(view, [-2, y], [0, y], [2, y]);
    await view.step(1);
    expect([await row(1), await row(-1), models[0].materials]).to.eql(['bg.', 'rrr', ['Paint']]);
    models[0].innerHTML = '<mesh-material side="both"></mesh-material>';
    expect(await row(1)).to.equal('bg.');
    models[0].currentTime = 0;
    expect(await row(1), 'beneath a <mesh-material>').to.equal('rrr');
    models[0].currentTime = 1;
    models[0].innerHTML = '<scene-node name="Last" hidden></scene-node>';
    models[0].currentTime = 0;
    expect(await row(1)).to.equal('rr.');
    models[0].replaceChildren();
    expect(await row(1)).to.equal('rrr');
  });

  it('makes glass of a material that has no transmission at rest', async () => {
    const glass = { roughness: 0, extensions: { KHR_materials_transmission: {} } };
    const nodes = [
      { mesh: [square(glass)] },
      { mesh: [square(RED)], translation: [0, 0, -1], scale: [3, 3, 3] },
    ];
    const pointer = '/materials/0/extensions/KHR_materials_transmission/transmissionFactor';
    const { view, model } = await mountModel({
      nodes,
      animations: [{ channels: [{ pointer, times: [0, 1], values: [0, 1] }] }],
    });
    const solid = (await picture(view)).at();
    expect(solid[1]).to.be.above(150).and.closeTo(solid[0], 10);
    model.currentTime = 1;
    const [red, green] = (await picture(view)).at();
    expect(red - green).to.be.above(100);
    model.currentTime = 0;
    expectClose((await picture(view)).at(), solid, 1);
  });
});
