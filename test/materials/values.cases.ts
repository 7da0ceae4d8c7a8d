import { meshesOf } from '../../src/base.js';
import { glb, oneSquare, pixelOf, RED, skinned, square } from '../gltf/models.js';
import { colorsAt, mountModel, pngImage, urlOf } from '../gltf/support.js';
import { square as objSquare } from '../obj/samples.js';
import {
  expect,
  expectClose,
  isBlue,
  mouse,
  picture,
  record,
  serve,
  sleep,
  takeLogs,
} from '../support/index.js';
import { car, compilesDuring, mountScene, panel, row } from './support.js';

const CAR = await urlOf(car());
const tag = (attributes) => `<mesh-material ${attributes}></mesh-material>`;
const model = (content, attributes = '') => `<gltf-scene src="${CAR}" ${attributes}>${content}</gltf-scene>`;

describe('<mesh-material>', () => {
  it('picks materials by name, leaves other tags of the file alone, and ends when hidden or removed', async () => {
    const { view, material } = await mountScene(
      model(tag('name="P?int" color="blue"')) + model('', 'position="0 2 0"'),
    );
    expect(view.querySelector('gltf-scene').materials).to.include.members(['Paint', 'Glass', 'Tyre']);
    expect([await row(view), await row(view, 2)]).to.eql(['bgb', 'rgb']);
    material.name = '*l*';
    expect(await row(view)).to.equal('rbb');
    material.hidden = true;
    expect(await row(view)).to.equal('rgb');
    material.hidden = false;
    material.name = null;
    expect(await row(view)).to.equal('bbb');
    material.remove();
    expect(await row(view)).to.equal('rgb');
  });

  it('lets a later tag win, and a node’s tag or colour win over the model’s', async () => {
    const { view, material } = await mountScene(
      model(
        `<scene-node name="Wheel">${tag('color="red"')}</scene-node>${tag('color="lime"')}${tag('name="Glass" color="blue"')}`,
      ),
    );
    const node = view.querySelector('scene-node');
    expect(await row(view)).to.equal('gbr');
    node.after(view.querySelector('[name=Glass]'));
    expect(await row(view)).to.equal('ggr');
    node.color = 'blue';
    expect(await row(view)).to.equal('ggr');
    material.remove();
    expect(await row(view)).to.equal('ggb');
    node.color = null;
    expect(await row(view)).to.equal('ggg');
  });

  it('follows variants, reloads, a node’s name and a hook’s template', async () => {
    const { view, model } = await mountModel(
      CAR,
      '',
      `${tag('name="Stripes" color="blue"')}<scene-node name="Wheel">${tag('opacity="0"')}</scene-node>`,
    );
    expect(await row(view)).to.equal('rg.');
    model.variant = 'Racing';
    expect(await row(view)).to.equal('bg.');
    await model.reload();
    expect(await row(view)).to.equal('bg.');
    model.querySelector('scene-node').name = 'Body';
    expect(await row(view)).to.equal('...');
    model.innerHTML = `<scene-hook match="Wheel"><template>${tag('color="red"')}</template></scene-hook>`;
    expect(await row(view)).to.equal('ggr');
  });

  it('works alike on shapes, OBJ and a skin that moves', async () => {
    const files = await serve({
      'a.obj': `mtllib a.mtl\nusemtl Left\n${objSquare(-2, 0.5)}usemtl Middle\n${objSquare(0, 0.5)}`,
      'a.mtl': 'newmtl Left\nKd 1 0 0\nnewmtl Middle\nKd 1 0 0',
    });
    const blue = tag('color="blue" roughness="1"');
    const { view } = await mountScene(`
      <obj-mesh src="${files.url('a.obj')}" color="lime">${tag('name="Left" color="blue" unlit')}</obj-mesh>
      <shape-mesh color="red" position="0 2 0">${blue}<shape-mesh color="red" position="2 0 0"></shape-mesh></shape-mesh>
      <gltf-scene src="${await urlOf(skinned())}" position="0 -2 0" autoplay>${blue}</gltf-scene>`);
    await view.step(1);
    expect(view.querySelector('obj-mesh').materials).to.eql(['Left', 'Middle']);
    expect([await row(view, 2), await row(view), await row(view, -2)]).to.eql(['.br', 'bg.', '..b']);
    expect((await picture(view)).at(...pixelOf(-2))).to.eql([0, 0, 255, 255]);
  });

  it('gives each value the picture that the same value in a file gives', async () => {
    const extensions = {
      KHR_materials_clearcoat: { clearcoatFactor: 1 },
      KHR_materials_sheen: { sheenColorFactor: [0, 1, 0], sheenRoughnessFactor: 0.5 },
      KHR_materials_ior: { ior: 2 },
      KHR_materials_transmission: { transmissionFactor: 0.5 },
      KHR_materials_volume: { thicknessFactor: 0.3 },
      KHR_materials_emissive_strength: { emissiveStrength: 0.25 },
    };
    const authored = {
      color: [1, 0, 0],
      metalness: 0.3,
      roughness: 0.2,
      emissiveFactor: [0, 0, 1],
      extensions,
    };
    const turned = 'scale="4" rotation="-30 50 0"';
    const { view, model } = await mountModel(oneSquare(authored), turned);
    const wanted = await picture(view);
    model.src = await urlOf(oneSquare({ color: [0, 1, 1] }));
    model.innerHTML =
      tag(`color="red" metalness="0.3" roughness="0.2" emissive="blue" emissive-intensity="0.25"
      clearcoat="1" sheen-color="lime" ior="2" transmission="0.5" thickness="0.3"`);
    expect((await picture(view)).differences(wanted, 2)).to.equal(0);
    const [{ material }] = meshesOf(model);
    expect(material).to.include({ ior: 2, thickness: 0.3, clearcoat: 1 });
    model.firstChild.removeAttribute('sheen-color');
    expect((await picture(view)).differences(wanted, 2)).to.be.above(500);
  });

  it('fades solids and cut-outs, shows other sides and edges, and replaces', async () => {
    const texture = await pngImage([['red', 'transparent']]);
    const nodes = [{ mesh: [square({ unlit: true, texture, alphaMode: 'MASK' }, -2), square(RED)] }];
    const { view, model } = await mountModel({ nodes }, '', tag('opacity="0.5" color="#ffffff80"'));
    const material = model.firstChild;
    const alphas = async () => {
      const shot = await picture(view);
      return [-2.3, -1.7, 0.2].map((x) => shot.at(...pixelOf(x, -0.2))[3]);
    };
    expectClose(await alphas(), [64, 0, 64], 2);
    material.outerHTML = tag('side="back"');
    expect(await alphas()).to.eql([0, 0, 0]);
    model.rotation = '180 0 0';
    expect(await alphas()).to.eql([255, 0, 255]);
    model.rotation = null;
    model.innerHTML = tag('wireframe');
    expect((await alphas())[2]).to.equal(0);
    expect((await picture(view)).count((pixel) => pixel[3] > 0)).to.be.above(40);
    model.innerHTML = tag('opacity="0.2"') + tag('replace color="blue"');
    expect(await alphas()).to.eql([255, 255, 255]);
    expect(await colorsAt(view, -2.3, -1.7, 0)).to.equal('bbb');
  });

  it('compiles nothing for another number or colour, and keeps copies in one draw call', async () => {
    const values =
      'color="red" roughness="0.5" metalness="0" emissive="black" clearcoat="0" sheen-color="black"';
    const url = await urlOf(oneSquare({ color: [1, 0.5, 0] }));
    const copies = [-2, 0, 2].map(
      (x) => `<gltf-scene src="${url}" position="${x} 0 0">${tag(values)}</gltf-scene>`,
    );
    const { view, material } = await mountScene(copies.join(''), 'shadows');
    const { drawCalls } = view.stats;
    const compiles = await compilesDuring(async () => {
      material.color = 'blue';
      expect(await row(view)).to.equal('brr');
      expect(view.stats.drawCalls).to.equal(drawCalls);
      for (const [name, value] of Object.entries({
        metalness: 1,
        roughness: 0,
        clearcoat: 1,
        emissive: 'lime',
        sheenColor: 'red',
      })) {
        const before = await picture(view);
        material[name] = value;
        expect((await picture(view)).differences(before, 0), name).to.be.above(50);
      }
      // What the first material left behind is freed by now.
      await sleep(450);
      material.roughness = 0.7;
      await view.settled();
    });
    expect(compiles).to.eql([]);
    const shown = meshesOf(material.parentElement)[0].material;
    material.roughness = 0.8;
    await view.settled();
    expect(meshesOf(material.parentElement)[0].material).to.equal(shown).and.include({ roughness: 0.8 });
  });

  it('compiles nothing when a tag with a colour gets its first number, on a shape, a glTF or a skin', async () => {
    const skin = skinned();
    skin.nodes[1].mesh[0].material = {};
    const { view } = await mountScene(`<shape-mesh position="-2 0 0">${tag('color="red"')}</shape-mesh>
      <gltf-scene src="${await urlOf(skin)}">${tag('color="red"')}</gltf-scene>
      <gltf-scene src="${await urlOf(oneSquare({}))}" position="2 0 0">${tag('color="red"')}</gltf-scene>`);
    const compiles = await compilesDuring(async () => {
      for (const one of view.querySelectorAll('mesh-material'))
        Object.assign(one, { metalness: 0.4, color: 'blue' });
      expect(await row(view)).to.equal('bbb');
    });
    expect(compiles).to.eql([]);
  });

  it('compiles only the first time that it turns see-through', async () => {
    const { view, material } = await mountScene(
      `<shape-mesh>${tag('opacity="1" side="both" wireframe')}</shape-mesh>`,
    );
    const fade = async (opacity) => {
      material.opacity = opacity;
      await view.settled();
      await sleep(250);
    };
    await fade(0.5);
    expect(await compilesDuring(() => fade(1).then(() => fade(0.3)))).to.eql([]);
  });

  it('lies on top of what a hook or a clip does to a material, now and later', async () => {
    const { view, model } = await mountModel(
      CAR,
      '',
      tag('name="Tyre" side="both"') + tag('name="Paint" color="blue"'),
    );
    const tyre = model.object3D.getObjectByName('Wheel');
    tyre.material.color.set('red');
    view.invalidate();
    expect(await row(view)).to.equal('bgr');
    tyre.material.color.set('lime');
    view.invalidate();
    expect(await row(view)).to.equal('bgg');
    const { sharedMaterial } = model.object3D.getObjectByName('Body').children[0];
    sharedMaterial.wireframe = true;
    view.invalidate();
    const hue = await colorsAt(view, [-1.8, -0.2]);
    sharedMaterial.wireframe = false;
    expect(hue).to.equal('.');
  });

  it('runs a shader on simulated time, idles without it, and survives one that throws', async () => {
    const { view, material } = await mountScene(panel(tag('color="red"')));
    material.shader = ({ material, tsl, time }) =>
      (material.colorNode = tsl.vec3(0, time.step(1), time.step(1).oneMinus()));
    expect(await colorsAt(view, 0)).to.equal('b');
    await view.step(2);
    expect(await colorsAt(view, 0)).to.equal('g');
    const framesIn = async (ms) => {
      await view.settled();
      await sleep(200);
      const { frames } = view.stats;
      await sleep(ms);
      return view.stats.frames - frames;
    };
    view.paused = false;
    expect(await framesIn(400)).to.be.above(0);
    material.shader = ({ material, tsl }) => (material.colorNode = tsl.materialColor.bgr);
    expect(await framesIn(100)).to.equal(0);
    expect((await picture(view)).at()).to.satisfy(isBlue);
    material.shader = ({ material, tsl }) => {
      material.colorNode = tsl.vec3(0, 1, 0);
      throw new Error('oops');
    };
    expect(await colorsAt(view, 0)).to.equal('r');
    expect(takeLogs()).to.eql(['<mesh-material> leaves out its shader, which threw: oops']);
  });

  it('says what is wrong with a name or a place', async () => {
    await mountScene(`
      ${model(tag('name="paint*"') + `<scene-node name="Wheel">${tag('name="Chrome"')}</scene-node>`)}
      <scene-group>${tag('')}</scene-group>${panel(tag('name="a"'))}`);
    await sleep(20);
    expect(takeLogs()).to.have.members([
      '<mesh-material> found no material named "paint*" in the model. Did you mean "Paint"?',
      '<mesh-material> found no material named "Chrome" in its node. The names there are "Tyre", "Stripes", "Paint", "Glass".',
      '<mesh-material> does nothing in a <scene-group>. It belongs inside a shape, a model or a <scene-node>.',
      '<mesh-material> has a name, which only the materials of a model have.',
    ]);
  });
});

describe('hits', () => {
  it('carry the material’s name and the texture coordinates', async () => {
    const bare = { POSITION: square().POSITION, indices: square().indices };
    const urls = await serve({ 'bare.glb': glb({ nodes: [{ mesh: [bare] }] }), 'skin.glb': glb(skinned()) });
    const { view } = await mountScene(`${model(tag('replace'))}${panel('', 'position="0 2 0"')}
      <gltf-scene src="${urls.url('bare.glb')}" position="2 2 0"></gltf-scene>
      <gltf-scene src="${urls.url('skin.glb')}" position="0 -2 0"></gltf-scene>`);
    const at = (x, y) => view.pick(...pixelOf(x, y));
    expect([at(-2, 0).material, at(2, 0).material, at(0, 2).material]).to.eql(['Paint', 'Tyre', null]);
    expectClose(at(-1.75, 0.125).uv, [0.75, 0.375], 1e-4);
    expectClose(at(0.25, 2.125).uv, [0.75, 0.625], 1e-4);
    expect(at(2, 2).uv).to.equal(null);
    for (let tries = 0; tries < 2; tries++, await view.settled())
      expectClose(at(0.25, -1.875).uv, [0.75, 0.375], 1e-4);
    const clicks = record(view.querySelector('gltf-scene'), 'click');
    await mouse.click(...pixelOf(0.25));
    expect(clicks.map(({ material }) => material)).to.eql(['Glass']);
    expectClose(clicks[0].uv, [0.75, 0.5], 0.04);
  });
});
