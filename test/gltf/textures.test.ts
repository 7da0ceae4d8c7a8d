import '../support/small-gpu.js';
import { expect, expectClose, picture, takeLogs } from '../support/index.js';
import { atCorners, edited, instance, skinOf, store } from './accessors.js';
import { halvedKtx2Image, ktx2Model } from './compressed-models.js';
import { oneSquare, square } from './models.js';
import { colorsAt, mountModels, pngImage, urlOf } from './support.js';

const [WHITE, FLAT] = ['white', '#8080ff'];

/** For each extension, its factors, and for each of its textures the colour that changes nothing. */
const EXTENSIONS = {
  KHR_materials_anisotropy: [{ anisotropyStrength: 0.3 }, { anisotropyTexture: '#ff80ff' }],
  KHR_materials_clearcoat: [
    { clearcoatFactor: 0.5, clearcoatRoughnessFactor: 0.5 },
    { clearcoatTexture: WHITE, clearcoatRoughnessTexture: WHITE, clearcoatNormalTexture: FLAT },
  ],
  KHR_materials_diffuse_roughness: [{ diffuseRoughnessFactor: 0.5 }, { diffuseRoughnessTexture: WHITE }],
  KHR_materials_iridescence: [
    { iridescenceFactor: 0.3 },
    { iridescenceTexture: WHITE, iridescenceThicknessTexture: WHITE },
  ],
  KHR_materials_sheen: [
    { sheenColorFactor: [0.1, 0.1, 0.1], sheenRoughnessFactor: 0.5 },
    { sheenColorTexture: WHITE, sheenRoughnessTexture: WHITE },
  ],
  KHR_materials_specular: [{}, { specularTexture: WHITE, specularColorTexture: WHITE }],
  KHR_materials_transmission: [{ transmissionFactor: 0.2 }, { transmissionTexture: WHITE }],
  KHR_materials_volume: [{ thicknessFactor: 0.1 }, { thicknessTexture: WHITE }],
  EXT_materials_bump: [{}, { bumpTexture: WHITE }],
};

/**
 * A square that is red on the left and green on the right, with every material extension. With `textured`, it
 * has every texture too, each with an image of its own, spread over 7 sets of texture coordinates.
 */
async function everyExtension({ textured, skin, instances }) {
  const texture = await pngImage([['red', 'lime']]);
  const images = {};
  for (const color of [WHITE, FLAT, '#ff80ff']) images[color] = await pngImage([[color]]);
  const targets = [{ POSITION: atCorners(0, 0, 0.1) }];
  const primitive = { ...square({ texture }), COLOR_0: atCorners(1, 1, 1), targets, ...skin?.weights };
  const nodes = [{ mesh: [primitive], skin: skin?.skin, weights: [1] }, ...(skin?.joints ?? [])];
  return edited({ nodes }, ({ attributes }, gltf, node) => {
    const { json } = gltf;
    attributes.TANGENT = store(gltf, atCorners(1, 0, 0, 1), 4);
    for (let set = 1; set < 7; set++) attributes[`TEXCOORD_${set}`] = store(gltf, square().TEXCOORD_0, 2);
    const add = (color) => {
      const { bytes, mimeType } = images[color];
      const source = json.images.push({ bufferView: gltf.view(bytes), mimeType }) - 1;
      return { index: json.textures.push({ source }) - 1, texCoord: source % 7 };
    };
    const maps = (colors) =>
      textured && Object.fromEntries(Object.entries(colors).map(([name, color]) => [name, add(color)]));
    const [material] = json.materials;
    Object.assign(material, maps({ normalTexture: FLAT, occlusionTexture: WHITE, emissiveTexture: WHITE }));
    Object.assign(material.pbrMetallicRoughness, maps({ metallicRoughnessTexture: WHITE }));
    Object.assign(material, { emissiveFactor: [0, 0, 0.02], extensions: {} });
    for (const [name, [factors, colors]] of Object.entries(EXTENSIONS)) {
      gltf.use(name);
      material.extensions[name] = { ...factors, ...maps(colors) };
    }
    if (instances) instance(gltf, node, instances);
  });
}

describe('the textures of a glTF model on a small GPU', () => {
  const kinds = { rigid: {}, skinned: { skin: skinOf(2, [0, 0, 0]) }, instanced: { instances: [0, 0, 0] } };
  for (const [kind, options] of Object.entries(kinds)) {
    it(`draws every texture of every extension, or names those it leaves out: ${kind}`, async () => {
      const { view, models } = await mountModels([[await everyExtension(options)]], 'shadows');
      const expected = await picture(view);
      expect(takeLogs()).to.eql([]);
      models[0].src = await urlOf(await everyExtension({ ...options, textured: true }));
      const colors = await colorsAt(view, -0.3, 0.3);
      const logs = takeLogs();
      expect(colors, logs.join()).to.equal('rg');
      expect((await picture(view)).differences(expected, 8)).to.equal(0);
      expect(logs).to.have.length(1);
      expect(logs[0]).to.match(/<gltf-scene.* without its \w+Map.*cannot read so many textures at once/);
    });
  }

  it('filters every mipmapped sampler alike, and keeps the hard pixels of a nearest one', async () => {
    const sampled = (texture, sampler) =>
      edited(oneSquare({ unlit: true, texture }), (_, { json }) => {
        json.samplers = [sampler];
        json.textures[0].sampler = 0;
      });
    const stripes = await pngImage([Array.from({ length: 16 }, (_, i) => (i % 2 ? 'red' : 'lime'))]);
    const halves = await pngImage([['red', 'lime']]);
    const { view } = await mountModels([
      ...[9984, 9985, 9986, 9987].map((minFilter, i) => [
        sampled(stripes, { magFilter: 9729, minFilter }),
        `position="0 ${2 - i} 0" scale="2.9 0.5 1"`,
      ]),
      [sampled(halves, { magFilter: 9728, minFilter: 9984 }), 'position="0 -2 0" scale="6 0.5 1"'],
    ]);
    const shot = await picture(view);
    const row = (y) => Array.from({ length: 40 }, (_, x) => shot.at(28 + x, 48 - y * 16)[0]);
    for (const y of [2, 1, 0]) expectClose(row(y), row(-1), 2, `the row at ${y}`);
    expect(new Set(row(-1)).size, 'shades in smooth stripes').to.be.above(8);
    expect(new Set(row(-2)).size, 'shades in hard pixels').to.equal(2);
  });

  it('draws a KTX2 image that is too large, with all, some or none of its mip levels', async () => {
    const images = [
      [8192, 16, 14],
      [16_384, 16, 2],
      [16_384, 8, 1],
      [8200, 8, 14],
      [4100, 1000, 1],
    ];
    const { view } = await mountModels(
      images.map((image, i) => [ktx2Model(halvedKtx2Image(...image)), `position="0 ${i - 2} 0"`]),
    );
    const points = images.flatMap((_, i) => [-0.3, 0.3].map((x) => [x, i - 2]));
    expect(await colorsAt(view, ...points)).to.equal('rg'.repeat(images.length));
  });
});
