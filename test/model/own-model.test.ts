import '../../src/basics/scene-light.js';
import '../../src/model/scene-hook.js';
import '../../src/view/scene-view.js';
import {
  BoxGeometry,
  Group,
  Mesh,
  MeshBasicNodeMaterial,
  MeshPhongMaterial,
  TextureLoader,
  Vector3,
} from 'three/webgpu';
import { boundsOf, fetchText, ModelElement } from '../../src/base.js';
import {
  expect,
  expectClose,
  hueOf,
  mountView,
  picture,
  png,
  rejection,
  serve,
  takeLogs,
  sleep,
  until,
} from '../support/index.js';
import { loseGpu } from '../support/lose-gpu.js';
import { bend, skinnedTube } from '../support/skin.js';

const FRONT = '<orbit-camera center="0 0 0" distance="5"></orbit-camera>';
const paint = (color) => new MeshBasicNodeMaterial({ color });
const named = (name, object) => Object.assign(object, { name });

const MODELS = {
  lamp() {
    const shade = named('Shade', new Mesh(new BoxGeometry(), paint('red')));
    shade.userData.watts = 40;
    return new Group().add(shade);
  },
  die: () =>
    named('Die', new Mesh(new BoxGeometry(), ['red', 'red', 'red', 'red', 'blue', 'red'].map(paint))),
  tube: () => new Group().add(skinnedTube()),
  morphing() {
    const geometry = new BoxGeometry();
    geometry.morphAttributes.position = [new BoxGeometry(100, 1, 1).attributes.position];
    return new Mesh(geometry, paint('red'));
  },
  odd() {
    class Gear extends Mesh {}
    const root = named(null, new Group().add(named('Gear', new Gear(new BoxGeometry(), paint('red')))));
    Object.assign(root.userData, { self: root.userData, up: new Vector3(0, 1, 0) });
    return root;
  },
  phong: () => new Mesh(new BoxGeometry(), new MeshPhongMaterial({ color: 'lime' })),
  geometry: () => new BoxGeometry(),
  textured(url, { manager }) {
    const map = new TextureLoader(manager).setPath(url.replace(/[^/]*$/, '')).load('skin.png');
    return new Mesh(new BoxGeometry(), new MeshBasicNodeMaterial({ map }));
  },
};

/** Its files hold the name of one of the models above. */
class ToyModel extends ModelElement {
  static extensions = ['.toy'];

  paint(color) {
    this.setColor(color);
  }

  static async loadModel(url, context) {
    return MODELS[await fetchText(url, context)](url, context);
  }
}
customElements.define('toy-model', ToyModel);

const hues = async (view, ...xs) => {
  const shot = await picture(view);
  return xs.map((x) => hueOf(shot.at(x, 48))).join('');
};

describe('a model tag with only a loadModel', () => {
  it('fits and frames a model by its pose, whatever its morph targets could do', async () => {
    const files = await serve({ 'a.toy': 'morphing' });
    const view = await mountView(
      `<orbit-camera></orbit-camera><toy-model src="${files.url('a.toy')}" fit="2"></toy-model>`,
    );
    const { center, distance } = view.querySelector('orbit-camera');
    expectClose([...center, distance], [0, 1, 0, (1.08 * Math.sqrt(3)) / Math.sin(Math.PI / 8)]);
  });

  let files;
  beforeEach(async () => {
    const toys = Object.fromEntries(Object.keys(MODELS).map((name) => [`${name}.toy`, name]));
    files = await serve({ ...toys, 'skin.png': { body: await png([['lime']]), delay: 50 } });
  });

  const toy = (name, attributes = '', content = '') =>
    `<toy-model src="${files.url(`${name}.toy`)}" ${attributes}>${content}</toy-model>`;
  const pair = (name, content = '') =>
    FRONT + toy(name, 'position="-1 0 0"') + toy(name, 'position="1 0 0"', content);

  it('shares one download and one draw call, and frees them with the last tag', async () => {
    const view = await mountView(FRONT);
    // The last test's model is freed after a grace period, which must not fall between the two counts.
    await sleep(700);
    const { geometries } = view.stats;
    view.innerHTML = pair('lamp');
    expect(await hues(view, 24, 48, 72)).to.equal('r-r');
    expect(view.stats).to.include({ drawCalls: 1, geometries: geometries + 1 });
    expect(await files.requests('lamp.toy')).to.equal(1);
    view.replaceChildren();
    await until(() => view.stats.geometries <= geometries);
  });

  it('has parts that can be restyled, hooked and picked, for each tag alone', async () => {
    const view = await mountView(
      pair(
        'lamp',
        '<scene-hook match="Sh*"><template><scene-node color="blue"></scene-node></template></scene-hook>',
      ),
    );
    expect(await hues(view, 24, 72)).to.equal('rb');
    const { element } = view.pick(72, 48);
    expect([element.localName, element.path, element.extras]).to.eql(['scene-node', 'Shade', { watts: 40 }]);
    const [left] = view.querySelectorAll('toy-model');
    expect(view.pick(24, 48).element).to.equal(left);
    left.hook = ({ name, object3D }) => name === 'Shade' && object3D.material.color.set('lime');
    expect(await hues(view, 24, 72)).to.equal('gb');
  });

  it('takes a colour beneath those of its nodes, which leaves the tags inside it alone', async () => {
    const inner = toy('lamp', 'position="1.4 0 0"');
    const view = await mountView(
      FRONT +
        toy('tube', 'position="-1.4 0 0"', inner) +
        toy('lamp', 'position="1.4 0 0"', '<scene-node name="Shade" color="lime"></scene-node>'),
    );
    const [, tube, lamp] = view.children;
    for (const model of [tube, lamp]) model.paint('rgb(0 0 255)');
    expect(await hues(view, 14, 48, 82)).to.equal('brg');
    lamp.firstChild.color = null;
    await tube.reload();
    expect(await hues(view, 14, 48, 82)).to.equal('brb');
    lamp.paint(null);
    expect(await hues(view, 82)).to.equal('r');
  });

  it('keeps the classes and the userData of what its loader made', async () => {
    const view = await mountView(toy('odd', '', '<scene-node name="Gear"></scene-node>'));
    expect(view.querySelector('scene-node').object3D.constructor.name).to.equal('Gear');
    const nodes = [];
    view.firstChild.hook = (node) => nodes.push(node);
    const [{ name, extras }] = nodes;
    expect(name).to.equal('');
    expect(extras.self).to.equal(extras);
    expect(extras.up).to.be.instanceOf(Vector3);
  });

  it('lights a Phong material from the environment', async () => {
    const view = await mountView(`${FRONT}<scene-light intensity="0"></scene-light>${toy('phong')}`);
    expect(await hues(view, 48)).to.equal('g');
  });

  it('is fitted', async () => {
    const view = await mountView(toy('lamp', 'fit="3"'));
    const { min, max } = boundsOf(view.firstChild);
    expectClose([...min, ...max], [-1.5, 0, -1.5, 1.5, 3, 1.5]);
  });

  it('batches a mesh with several materials, which stays one node', async () => {
    const view = await mountView(pair('die'));
    expect(await hues(view, 24, 72)).to.equal('bb');
    expect(view.stats.drawCalls).to.equal(6);
    const names = [];
    view.lastChild.hook = ({ name }) => names.push(name);
    expect(names).to.eql(['Die']);
  });

  it('gives each tag a skeleton of its own', async () => {
    const view = await mountView(pair('tube'));
    view.lastChild.object3D.traverse((object) => object.isSkinnedMesh && bend(object, -2));
    view.invalidate();
    const shot = await picture(view);
    expect([shot.at(24, 10)[3], shot.at(72, 10)[3]]).to.eql([255, 0]);
  });

  it('waits for the textures of a loader that uses the manager, and survives a lost GPU', async () => {
    const view = await mountView(FRONT + toy('textured'));
    expect(await hues(view, 48)).to.equal('g');
    await loseGpu(view);
    expect(await hues(view, 48)).to.equal('g');
  });

  it('opens dropped files, and says which one is missing', async () => {
    const view = await mountView(`${FRONT}<toy-model></toy-model>`);
    const [model, skin] = [new File(['textured'], 'A.TOY'), new File([await png([['blue']])], 'skin.png')];
    await view.lastChild.open([skin, model]);
    expect(await hues(view, 48)).to.equal('b');
    expect((await rejection(view.lastChild.open(skin))).message).to.equal(
      '<toy-model> could not load the files: none ends in .toy.',
    );
    await view.lastChild.open(model);
    expect(takeLogs()).to.eql(['<toy-model> could not load "skin.png", which its model names.']);
    expect((await picture(view)).at()[0], 'white without its texture').to.be.above(200);
  });

  it('says what is wrong with the result of a loader', async () => {
    const view = await mountView(toy('geometry'));
    expect((await rejection(view.firstChild.loaded)).message).to.include(
      'loadModel() must give an Object3D, but gave a geometry',
    );
  });
});
