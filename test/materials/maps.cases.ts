import { ktx2Image } from '../gltf/compressed-models.js';
import { Gltf, oneSquare, pixelOf, square } from '../gltf/models.js';
import { colorsAt, mountModel, pngImage, urlOf } from '../gltf/support.js';
import { expect, expectClose, picture, png, screenshot, serve, sleep, takeLogs } from '../support/index.js';
import { compilesDuring, corners, mountScene, panel, QUARTERS } from './support.js';

const files = await serve({
  'quarters.png': await png(QUARTERS, 8),
  'green.png': await png([['lime']]),
  'slow.png': { body: await png([['blue']]), delay: 400 },
  'grey.png': await png([['#808080']]),
  'logo.png': await png([['black', 'transparent']], 8),
  'up.png': await png([['rgb(128 218 218)']]),
  'right.png': await png([['rgb(218 128 218)']]),
  'a.ktx2': ktx2Image(),
  'a.svg':
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"><path d="M0 0h1v1H0z" fill="blue"/></svg>',
  'a.obj':
    'v -.5 -.5 0\nv .5 -.5 0\nv .5 .5 0\nv -.5 .5 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/1 2/2 3/3 4/4',
  'bare.obj': 'o Bare\nv -.5 -.5 0\nv .5 -.5 0\nv 0 .5 0\nf 1 2 3',
});
const tag = (attributes) =>
  `<mesh-material ${attributes.replace(/[\w-]+\.(png|ktx2|svg)/g, files.url)}></mesh-material>`;
const WHITE = await urlOf(oneSquare({ unlit: true }));

/** A shape at -2, an OBJ in the middle and a glTF at 2. */
const threeKinds = (content) => `${panel(content, 'position="-2 0 0"')}
  <obj-mesh src="${files.url('a.obj')}">${content}</obj-mesh>
  <gltf-scene src="${WHITE}" position="2 0 0">${content}</gltf-scene>`;
const allCorners = async (view) => [await corners(view, -2), await corners(view), await corners(view, 2)];

describe('<mesh-material> maps', () => {
  it('lie upright and tile alike on shapes, OBJ and glTF, with no new shader or upload', async () => {
    const { view } = await mountScene(threeKinds(tag('texture="quarters.png" unlit texture-offset="0 0"')));
    const setAll = (values) =>
      view.querySelectorAll('mesh-material').forEach((one) => Object.assign(one, values));
    expect(await allCorners(view)).to.eql(Array(3).fill('rgbr'));
    const compiles = await compilesDuring(async () => {
      setAll({ textureRotation: 90 });
      expect(await allCorners(view)).to.eql(Array(3).fill('grrb'));
      setAll({ textureRotation: null, textureOffset: [0.5, 0] });
      expect(await allCorners(view)).to.eql(Array(3).fill('grrb'));
      setAll({ textureOffset: [0, 0.5], textureRepeat: [1, 0.5] });
      expect(await allCorners(view)).to.eql(Array(3).fill('rgrg'));
    });
    expect(compiles).to.eql([]);
  });

  it('takes the set, transform and wrapping of the texture that it replaces, and tiles a model’s own', async () => {
    const described = async (rows) => {
      const primitive = {
        ...square({ unlit: true, texture: await pngImage(rows) }),
        TEXCOORD_1: [1, 1, 0, 1, 0, 0, 1, 0],
      };
      const model = new Gltf({ nodes: [{ mesh: [primitive], scale: [4, 4, 4] }] }).use(
        'KHR_texture_transform',
      );
      const transform = { scale: [2, 1.5], offset: [0.25, 0], rotation: 0.3 };
      Object.assign(model.json.materials[0].pbrMetallicRoughness.baseColorTexture, {
        texCoord: 1,
        extensions: { KHR_texture_transform: transform },
      });
      model.json.samplers = [{ wrapS: 33648, wrapT: 33071 }];
      model.json.textures[0].sampler = 0;
      return urlOf(model.glb());
    };
    const { view, model } = await mountModel(await described(QUARTERS));
    const wanted = await picture(view);
    model.src = await described([['white']]);
    const same = await serve({ 'a.png': await png(QUARTERS, 4) });
    model.innerHTML = `<mesh-material texture="${same.url('a.png')}"></mesh-material>`;
    expect((await picture(view)).differences(wanted)).to.equal(0);

    model.innerHTML = tag('texture-offset="0.5 0"');
    model.src = await urlOf(oneSquare({ unlit: true, texture: await pngImage(QUARTERS) }));
    expect(await corners(view)).to.equal('grrb');
    model.innerHTML = tag('texture="none" color="blue"');
    expect(await corners(view)).to.equal('bbbb');
  });

  it('shows KTX2 and SVG files as a glTF, a shape and a sprite do', async () => {
    const texture = { bytes: ktx2Image(), mimeType: 'image/ktx2' };
    const { view, model } = await mountModel(oneSquare({ unlit: true, texture }));
    const wanted = await corners(view);
    expect(wanted.slice(0, 2)).not.to.equal(wanted.slice(2));
    model.outerHTML = threeKinds(tag('texture="a.ktx2" unlit'));
    expect(await allCorners(view)).to.eql(Array(3).fill(wanted));
    for (const one of view.querySelectorAll('mesh-material')) one.texture = files.url('a.svg');
    expect(await allCorners(view)).to.eql(Array(3).fill('bbbb'));
    const own = `texture="${files.url('a.ktx2')}"`;
    const other =
      await mountScene(`${panel('', `${own} position="-2 0 0"`)}${panel(tag('texture="quarters.png"'), own)}
      <scene-sprite src="${files.url('a.ktx2')}" size="1" position="2 0 0"></scene-sprite>`);
    expect(await allCorners(other.view)).to.eql([wanted, 'rgbr', wanted]);
  });

  it('keeps the old look until the latest texture has loaded, and names one that fails', async () => {
    const { view, material } = await mountScene(panel(tag('color="red"')));
    Object.assign(material, { texture: files.url('slow.png'), color: 'white' });
    await sleep(50);
    expect(material.matches(':state(loading)')).to.be.true;
    expect((await screenshot(view)).at()).to.eql([255, 0, 0, 255]);
    material.texture = files.url('green.png');
    expect(await colorsAt(view, 0)).to.equal('g');
    await sleep(400);
    expect(await colorsAt(view, 0)).to.equal('g');
    Object.assign(material, { texture: files.url('gone.png'), color: 'blue' });
    expect(await colorsAt(view, 0)).to.equal('b');
    expect(takeLogs()).to.eql([
      `<mesh-material> could not load ${files.url('gone.png')}: the server answered 404 Not Found.`,
    ]);
  });

  it('comes out of hiding only with its texture', async () => {
    const { view, material } = await mountScene(panel(tag('replace unlit hidden'), 'color="red"'));
    Object.assign(material, { texture: `${files.url('slow.png')}?again`, hidden: false });
    await sleep(50);
    expect((await screenshot(view)).at()).to.eql([255, 0, 0, 255]);
    expect(await colorsAt(view, 0)).to.equal('b');
  });

  it('reads colour maps as sRGB and data maps as they are', async () => {
    const { view, material } = await mountScene(
      `<shape-mesh shape="sphere" scale="5">${tag('color="#808080" emissive="#808080" emissive-intensity="0.3" roughness="0.502" metalness="0.502"')}</shape-mesh>`,
    );
    const wanted = await picture(view);
    material.outerHTML = tag(
      'texture="grey.png" emissive-texture="grey.png" emissive-intensity="0.3" roughness-texture="grey.png" metalness-texture="grey.png"',
    );
    // The highlight tells 0.502 from 128 in 255.
    expect((await picture(view)).differences(wanted, 2)).to.be.below(20);
    view.querySelector('mesh-material').occlusionTexture = files.url('grey.png');
    expect((await picture(view)).differences(wanted, 4)).to.be.above(2000);
  });

  it('tilts normals up for green on every kind of mesh, and turns them with the image', async () => {
    const lit = square({});
    const withTangents = await urlOf({
      nodes: [{ mesh: [{ ...lit, TANGENT: [0, 1, 2, 3].flatMap(() => [1, 0, 0, 1]) }] }],
    });
    const content = tag('replace roughness="1" normal-texture="up.png"');
    const { view } = await mountScene(
      `${threeKinds(content)}<gltf-scene src="${withTangents}" position="0 2 0">${content}</gltf-scene>
      <scene-light type="directional" position="0 5 0.01" intensity="2"></scene-light>`,
      'environment="none"',
    );
    const areLit = async () => {
      const shot = await picture(view);
      return [[-2], [0], [2], [0, 2]].map((point) => shot.at(...pixelOf(...point))[0] > 100);
    };
    const setAll = (values) =>
      view.querySelectorAll('mesh-material').forEach((one) => Object.assign(one, values));
    expect(await areLit()).to.eql(Array(4).fill(true));
    setAll({ normalScale: -1 });
    expect(await areLit()).to.eql(Array(4).fill(false));
    setAll({ normalScale: null, normalTexture: files.url('right.png') });
    expect(await areLit()).to.eql(Array(4).fill(false));
    setAll({ textureRotation: 90 });
    expect(await areLit()).to.eql(Array(4).fill(true));
  });

  it('cuts a shape out, and prints on a solid model over its colour', async () => {
    const { view } = await mountScene(threeKinds(tag('texture="logo.png" color="red" unlit')), 'shadows');
    const shot = await picture(view);
    expectClose(shot.at(...pixelOf(1.7)), [0, 0, 0, 255], 1);
    expect(await colorsAt(view, -1.7, 0.3, 2.3)).to.equal('.rr');
  });

  it('warns of a mesh without texture coordinates, and still colours it', async () => {
    const { view } = await mountScene(
      `<obj-mesh src="${files.url('bare.obj')}">${tag('texture="green.png" color="red"')}</obj-mesh>`,
    );
    expect(await colorsAt(view, 0)).to.equal('r');
    expect(takeLogs()).to.eql([
      '<mesh-material> cannot put a texture on "Bare", which has no texture coordinates.',
    ]);
  });
});
