import '../../src/basics/scene-label.js';
import '../../src/basics/scene-light.js';
import '../../src/obj/obj-mesh.js';
import '../../src/particles/particle-effect.js';
import '../../src/scripting/entity-script.js';
import { BLUE, CAMERA, oneSquare, pixelOf, slider, square } from '../gltf/models.js';
import {
  collectGarbage,
  expect,
  expectClose,
  mount,
  mountView,
  mouse,
  once,
  record,
  serve,
  sleep,
  takeLogs,
  until,
} from '../support/index.js';
import { CARDS, cardTable, colorsAt, mountModel, namesIn, urlOf } from './support.js';

const MARKER = '<shape-mesh unlit color="lime" scale="0.5"></shape-mesh>';

describe('model.hook', () => {
  it('runs once for each node, the root included, before the model is drawn', async () => {
    const { view, model } = await mountModel('');
    const seen = [];
    const events = [];
    const triangles = [];
    view.addEventListener('frame', () => triangles.push(view.stats.triangles));
    model.hook = ({ name, path, isRoot, extras, object3D }) => {
      seen.push([name, path, isRoot, extras.rank ?? extras.game, object3D.name === name].join('|'));
      triangles.push(view.stats.triangles);
    };
    for (const type of ['load', 'hooked'])
      model.addEventListener(type, () => events.push([type, seen.length]));
    model.src = await urlOf(cardTable());
    await once(model, 'hooked');
    expect(new Set(triangles)).to.eql(new Set([0]));
    await view.settled();
    expect(view.stats.triangles).to.equal(10);
    expect(seen).to.eql([
      'Table||true|skat|true',
      'Hand|Hand|false||true',
      ...CARDS.flatMap((name, i) => [
        `${name}|Hand/${name}|false|${i + 1}|true`,
        `Face|Hand/${name}/Face|false||true`,
      ]),
      'Pile|Pile|false||true',
    ]);
    expect(events).to.eql([
      ['load', 9],
      ['hooked', 9],
    ]);
    expect(model.hooked, 'hooked').to.be.true;
    expect(model.matches(':state(hooked)'), ':state(hooked)').to.be.true;
  });

  it('runs at once when it is the first, and at the next load when it replaces another', async () => {
    const { model } = await mountModel(oneSquare());
    const calls = [];
    model.hook = () => calls.push('first');
    model.hook = null;
    model.hook = () => calls.push('second');
    expect(calls).to.eql(['first', 'first']);
    const reloaded = model.reload();
    expect(model.hooked).to.be.false;
    await reloaded;
    expect(calls).to.eql(['first', 'first', 'second', 'second']);
  });

  it('tells nodes with one name or none apart', async () => {
    const nodes = [0, 1, 2, 3, 4, 5].map((i) => ({
      name: 'slice',
      mesh: [square()],
      translation: [i - 2.5, 0, 0],
    }));
    const { view, model } = await mountModel({
      nodes: [...nodes, { mesh: [square()], translation: [0, 2, 0] }],
    });
    const elements = [];
    model.hook = (node) => {
      if (!node.isRoot) elements.push(node.element());
      expect(node.isRoot || node.element() === elements.at(-1)).to.be.true;
    };
    expect(namesIn(model)).to.eql([...Array(6).fill('slice'), '']);
    elements[4].color = elements[6].color = 'blue';
    model.insertAdjacentHTML('beforeend', '<scene-node name="slice" index="1" hidden></scene-node>');
    expect(await colorsAt(view, -2.5, -1.5, -0.5, 0.5, 1.5, 2.5, [0, 2])).to.equal('r.rrbrb');
  });

  it('reports a hook that throws or rejects, and hooks the other nodes', async () => {
    const { model } = await mountModel(cardTable());
    let calls = 0;
    model.hook = ({ name }) => {
      calls++;
      if (name === 'Card.002') throw new Error('no such suit');
      return name === 'Pile' && Promise.reject(new Error('too late'));
    };
    await sleep(0);
    expect(calls).to.equal(9);
    expect(takeLogs()).to.eql([
      '<gltf-scene> has a hook that failed on "Card.002" (path "Hand/Card.002"): no such suit',
      '<gltf-scene> has a hook that failed on "Pile" (path "Pile"): too late',
    ]);
  });

  it('shares neither materials nor extras with another node or tag', async () => {
    const { view, model, url } = await mountModel(cardTable());
    view.insertAdjacentHTML('beforeend', `<gltf-scene src="${url}" position="0 -2 0"></gltf-scene>`);
    await view.settled();
    model.hook = ({ name, object3D, extras }) => {
      extras.tags?.push('marked');
      if (name === 'Card.001') object3D.material.color.set('blue');
    };
    const tags = [];
    view.lastElementChild.hook = ({ extras }) => tags.push(...(extras.tags ?? []));
    expect([tags.join(), await colorsAt(view, -2, 0, [-2, -2])]).to.eql(['card,card,card', 'brr']);
  });

  it('leaves nothing behind after reload and unload, and loads again after either', async () => {
    const { view, model, url } = await mountModel(
      cardTable(),
      '',
      `<scene-hook match="Face"><template>${MARKER}</template></scene-hook><scene-node name="Pile">${MARKER}</scene-node>`,
    );
    model.hook = (node) => node.extras.rank && node.element();
    const made = [...model.querySelectorAll('[generated]')].map((element) => new WeakRef(element));
    await model.reload();
    expect([made.length, model.querySelectorAll('[generated]').length]).to.eql([6, 6]);
    model.unload();
    expect(model.querySelectorAll('scene-node').length, 'nodes').to.eql(1);
    expect(model.hooked, 'hooked').to.be.false;
    expect(model.src, 'src').to.eql(url);
    expect(await colorsAt(view, 0, [0, -2], [0, 2])).to.equal('...');
    await until(async () => (await collectGarbage(), made.every((element) => !element.deref())), 5000);
    model.src = url;
    expect(await colorsAt(view, 0, [0, -2], [0, 2])).to.equal('rgg');
  });
});

describe('<scene-node>', () => {
  it('overrides the authored values until they, or it, are removed', async () => {
    const { view, model } = await mountModel(
      cardTable(),
      '',
      '<scene-node name="Hand/Card.001"></scene-node>',
    );
    const node = model.firstElementChild;
    expect([node.position, node.path, node.extras.rank]).to.eql([[-2, 0, 0], 'Hand/Card.001', 1]);
    const cases = {
      position: ['-2 -2 0', '.r.r'],
      rotation: ['0 180 0', '...r'],
      scale: ['2', 'r.rr'],
      color: ['blue', 'b..r'],
      hidden: ['', '...r'],
      layers: ['3', '...r'],
    };
    const shown = () => colorsAt(view, -2, [-2, -2], [-2, 0.8], 0);
    for (const [name, [value, expected]] of Object.entries(cases)) {
      node.setAttribute(name, value);
      expect(await shown(), name).to.equal(expected);
      node.removeAttribute(name);
      expect(await shown(), `${name} removed`).to.equal('r..r');
    }
    Object.assign(node, { color: 'blue', scale: 2, name: 'Card.002' });
    expect(await shown()).to.equal('r..b');
    node.remove();
    expect(await shown()).to.equal('r..r');
  });

  it('colours all the materials of its node, and from an empty node those below', async () => {
    const content = ['Pile" color="lime', 'Card.002" color="lime', 'Hand" color="blue']
      .map((attributes) => `<scene-node name="${attributes}"></scene-node>`)
      .join('');
    const { view, model } = await mountModel(cardTable(), '', content);
    expect(await colorsAt(view, [0, 2], [1, 2], -2, 0, 2)).to.equal('ggbgb');
    model.children[1].remove();
    model.children[0].remove();
    expect(await colorsAt(view, [0, 2], [1, 2], -2, 0, 2)).to.equal('rbbbb');
  });

  it('carries shapes, labels and other models through an animation, and can hold it still', async () => {
    const other = await urlOf(oneSquare(BLUE));
    const { view, model } = await mountModel(
      slider(),
      'autoplay',
      `<scene-node name="Cube.001">${MARKER}<gltf-scene src="${other}" position="0 2 0"></gltf-scene>
        <scene-label position="0 -2 0">x</scene-label></scene-node>`,
    );
    await view.step(0.5);
    expect(await colorsAt(view, 0, 1, [1, 2])).to.equal('.gb');
    const { x, width } = model.querySelector('scene-label').getBoundingClientRect();
    expectClose(x + width / 2, pixelOf(1)[0], 1);
    model.firstElementChild.position = [-2, 0, 0];
    await view.step(0.5);
    expect(await colorsAt(view, -2, 2)).to.equal('g.');
    model.firstElementChild.position = null;
    expect(await colorsAt(view, -2, 2)).to.equal('.g');
  });

  it('carries lights and effects too, and is the entity of a script', async () => {
    const { view, model } = await mountModel(
      slider(),
      'autoplay',
      `<scene-node name="Cube.001"><scene-light type="point" position="0 0 1"></scene-light>
        <particle-effect></particle-effect><entity-script>
          <script type="text/lua">function x() return entity:get("position").x end</script>
        </entity-script></scene-node>`,
    );
    const [light, effect, script] = model.firstElementChild.children;
    await view.step(0.25, 2);
    effect.emit(1);
    await view.step(0.25);
    const lamp = light.object3D.children.find(({ isLight }) => isLight);
    expectClose(lamp.matrixWorld.elements.slice(12), [1.5, 0, 1]);
    // It was born somewhere on the way of that last step.
    expectClose((await effect.readParticles()).positions, [1.25, 0, 0], 0.26);
    expect(await script.call('x')).to.equal(1.5);
  });

  it('warns of an unknown name with suggestions, and of a wrong place', async () => {
    const { view } = await mountModel(cardTable(), '', `<scene-node name="pile">${MARKER}</scene-node>`);
    expect(takeLogs()).to.eql(['<scene-node> found no node named "pile" in the model. Did you mean "Pile"?']);
    expect(await colorsAt(view, 0)).to.equal('r');
    view.insertAdjacentHTML('beforeend', '<scene-node name="Pile"></scene-node>');
    mount('<scene-hook match="*"></scene-hook>');
    await sleep(20);
    expect(takeLogs().sort()).to.eql(
      ['hook', 'node'].map(
        (tag) => `<scene-${tag}> does nothing here. It belongs inside a <gltf-scene> or an <obj-mesh>.`,
      ),
    );
  });

  it('gets the clicks on its node; so does each other element of that node, and ancestors hear one', async () => {
    const { model } = await mountModel(
      cardTable(),
      '',
      '<scene-hook match="Card*"></scene-hook><scene-node name="Card.002"></scene-node><scene-node name="Hand"></scene-node>',
    );
    const heard = [];
    for (const element of [model, ...model.children])
      element.addEventListener('click', ({ target, point }) =>
        heard.push(`${element.localName} ${target.name} ${Math.round(point[0])}`),
      );
    for (const place of [[2], [0], [1, 2]]) await mouse.click(...pixelOf(...place));
    expect(heard).to.eql([
      'scene-hook Card 三 2',
      'gltf-scene Card 三 2',
      'scene-hook Card.002 0',
      'scene-node Card.002 0',
      'gltf-scene Card.002 0',
      'gltf-scene undefined 1',
    ]);
  });
});

describe('<scene-hook>', () => {
  it('stamps its template into each match, and binds a root <scene-node> itself', async () => {
    const { view, model } = await mountModel(
      cardTable(),
      '',
      `<scene-hook match="Card.00?"><template>
        <scene-node class="card" color="blue"><scene-node name="Face">${MARKER}</scene-node></scene-node>
      </template></scene-hook>`,
    );
    expect([...model.querySelectorAll('scene-hook > .card')].map(({ extras }) => extras.rank)).to.eql([1, 2]);
    expect(await colorsAt(view, -2, 0, 2, [-2, -2], [0, -2], [2, -2])).to.equal('bbrgg.');
  });

  it('takes effect when added, changed or removed, and keeps the elements that still match', async () => {
    const { view, model } = await mountModel(cardTable());
    const hook = Object.assign(document.createElement('scene-hook'), { match: 'Card.001', template: MARKER });
    model.append(hook);
    expect(await colorsAt(view, -2, 0, 2)).to.equal('grr');
    const first = hook.firstElementChild;
    hook.match = 'Card*';
    expect(await colorsAt(view, -2, 0, 2), 'colours').to.eql('ggg');
    expect(namesIn(hook), 'hooked names').to.eql(CARDS);
    expect(first.parentNode, 'first.parentNode').to.equal(hook);
    hook.template.innerHTML = '<scene-node color="blue"></scene-node>';
    expect(await colorsAt(view, -2, 0, 2)).to.equal('bbb');
    hook.remove();
    expect([await colorsAt(view, -2, 0, 2), hook.children.length]).to.eql(['rrr', 0]);
  });

  it('takes a template whose children a framework filled in, and leaves those inert', async () => {
    const { view, model } = await mountModel(cardTable(), '', '<scene-hook match="Face"></scene-hook>');
    const hook = model.firstElementChild;
    const shape = Object.assign(document.createElement('shape-mesh'), { unlit: true, color: 'lime' });
    hook.appendChild(document.createElement('template')).append(shape);
    expect(await colorsAt(view, [0, -2], 0)).to.equal('gr');
    const made = hook.lastElementChild;
    shape.color = 'lime';
    await view.settled();
    expect(made.isConnected).to.be.true;
    shape.color = 'blue';
    expect(await colorsAt(view, [0, -2], 0)).to.equal('br');
  });

  it('keeps its elements when the model is moved, and does not double them in a clone', async () => {
    const { view, model } = await mountModel(cardTable(), '', '<scene-hook match="Card*"></scene-hook>');
    const events = record(model, 'hooked');
    const card = model.querySelector('scene-node');
    card.color = 'blue';
    model.remove();
    await Promise.resolve();
    view.append(model);
    const clone = Object.assign(model.cloneNode(true), { position: [0, -2, 0] });
    view.append(clone);
    expect(await colorsAt(view, -2, [-2, -2])).to.equal('br');
    expect(card.isConnected, 'card.isConnected').to.be.true;
    expect(events.length, 'events.length').to.eql(0);
    expect(namesIn(clone.firstElementChild), 'names in the clone').to.eql(CARDS);

    model.remove();
    await sleep(300);
    view.append(model);
    expect([await colorsAt(view, -2), namesIn(model.firstElementChild)]).to.eql(['r', CARDS]);
  });
});

describe('hooks on an <obj-mesh>', () => {
  const quad = (x) =>
    `v ${x - 0.5} -0.5 0\nv ${x + 0.5} -0.5 0\nv ${x + 0.5} 0.5 0\nv ${x - 0.5} 0.5 0\nf -4 -3 -2 -1`;
  const OBJ = ['o Car', 'g Left Door', quad(-2), 'g Right Door', quad(0), 'o Cube.001', 'g', quad(2)].join(
    '\n',
  );

  it('reach its objects and groups, above the colour of the tag', async () => {
    const url = (await serve({ 'a.obj': OBJ })).url('a.obj');
    const view = await mountView(`${CAMERA}<obj-mesh src="${url}" color="red">
      <scene-hook match="L* Door"><template><scene-node color="blue"></scene-node></template></scene-hook>
      <scene-node name="Cube.001" position="0 2 0"></scene-node></obj-mesh>`);
    const model = view.querySelector('obj-mesh');
    const paths = [];
    model.hook = ({ path }) => paths.push(path);
    expect(paths).to.eql(['', 'Car', 'Car/Left Door', 'Car/Right Door', 'Cube.001']);
    expect(await colorsAt(view, -2, 0, 2, [2, 2])).to.equal('br.r');
    expect(view.pick(...pixelOf(-2)).element.name).to.equal('Left Door');
    model.color = 'lime';
    expect(await colorsAt(view, -2, 0)).to.equal('bg');
    model.querySelector('scene-hook').remove();
    expect(await colorsAt(view, -2, 0)).to.equal('gg');
  });
});
