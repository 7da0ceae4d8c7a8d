import { concat } from '../../scripts/assets/gltf/builder.mjs';
import { browser, expect, expectClose, picture, takeLogs, until } from '../support/index.js';
import { atCorners, edited, store } from './accessors.js';
import { stripedKtx2Image } from './compressed-models.js';
import { oneSquare, pixelOf, square } from './models.js';
import { colorsAt, mountModel, mountModels, pngImage } from './support.js';

const NAME = 'KHR_materials_pbrSpecularGlossiness';
/** Rough gold, whose colour premultiplying would lose, and a smooth non-metal. */
const TEXELS = [
  [255, 200, 80, 0],
  [56, 56, 56, 204],
];
const linear = (byte) => ((byte / 255 + 0.055) / 1.055) ** 2.4;

function crc32(bytes) {
  let crc = -1;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc;
}

/** A PNG of one row, 4 px for each RGBA colour. A canvas cannot write colours whose alpha is 0. */
async function stripedPng(colors) {
  const word = (value) => [24, 16, 8, 0].map((shift) => (value >>> shift) & 255);
  const chunk = (type, data) => {
    const body = concat(new TextEncoder().encode(type), data);
    return concat(word(data.length), body, word(crc32(body)));
  };
  const row = concat([0], ...colors.flatMap((color) => Array(4).fill(color)));
  const packed = new Response(new Blob([row]).stream().pipeThrough(new CompressionStream('deflate')));
  return concat(
    [137, 80, 78, 71, 13, 10, 26, 10],
    chunk('IHDR', [...word(colors.length * 4), ...word(1), 8, 6, 0, 0, 0]),
    chunk('IDAT', new Uint8Array(await packed.arrayBuffer())),
    chunk('IEND', []),
  );
}

/** A square whose fallback is green. `define` gets a reference to the image, and returns the extension's values. */
function model(image, define, rest = {}) {
  return edited(oneSquare({ color: [0, 1, 0], texture: image, ...rest }), ({ attributes }, gltf) => {
    attributes.TEXCOORD_1 = store(gltf, [1, 1, 0, 1, 0, 0, 1, 0], 2);
    gltf.use(NAME).use('KHR_texture_transform');
    gltf.json.materials[0].extensions = { [NAME]: define({ index: 0 }) };
  });
}

describe('a specular-glossiness model', () => {
  it('looks as its metallic-roughness twin does, from a PNG or a KTX2, wherever the texture lies', async () => {
    const png = { bytes: await stripedPng(TEXELS), mimeType: 'image/png' };
    const ktx2 = { bytes: stripedKtx2Image(TEXELS), mimeType: 'image/ktx2' };
    const textured = (image, placing = {}) =>
      model(image, (texture) => ({
        diffuseFactor: [0, 0, 0, 1],
        glossinessFactor: 0.75,
        specularGlossinessTexture: { ...texture, ...placing },
      }));
    const gold = { color: TEXELS[0].slice(0, 3).map(linear), metalness: 1, roughness: 1 };
    const twin = {
      nodes: [{ mesh: [square(gold, -0.5), square({ color: [0, 0, 0], roughness: 0.4 }, 0.5)] }],
    };
    const shifted = { extensions: { KHR_texture_transform: { offset: [0.5, 0] } } };
    const { view, models } = await mountModels([
      [twin, 'position="0 2 0"'],
      ...[textured(png), textured(ktx2), textured(png, { texCoord: 1 }), textured(png, shifted)].map(
        (bytes, i) => [bytes, `position="0 ${1 - i} 0" scale="2 1 1"`],
      ),
    ]);
    const shot = await picture(view);
    const row = (y, side = 1) => [-0.5, 0.5].flatMap((x) => shot.at(...pixelOf(x * side, y)));
    expect(row(2)[0] - row(2)[2], 'gold').to.be.above(40);
    for (const y of [1, 0, -1, -2]) {
      // WebKit decodes a PNG without the colour of its clear texels, which here is the gold.
      const first = browser === 'webkit' && y !== 0 ? 4 : 0;
      expectClose(row(y, y < 0 ? -1 : 1).slice(first), row(2).slice(first), 4, `the row at ${y}`);
    }

    for (const each of models.slice(1)) {
      const maps = [];
      each.object3D.traverse(({ material }) => material && maps.push(material.roughnessMap.image.data));
      expect([maps[0][1], maps[0][7 * 4 + 1]]).to.eql([255, 102]);
    }
    for (const each of models) each.remove();
    const before = view.stats.textures;
    await until(() => before - view.stats.textures >= 8);
  });

  it('cuts out by the alpha of its diffuse texture, and is tinted by vertex colours', async () => {
    const image = await pngImage([['red', 'transparent']]);
    const matte = { specularFactor: [0, 0, 0], glossinessFactor: 0 };
    const masked = model(image, (diffuseTexture) => ({ ...matte, diffuseTexture }), { alphaMode: 'MASK' });
    const tinted = { ...square({ extensions: { [NAME]: matte } }), COLOR_0: atCorners(0, 0, 1) };
    const { view } = await mountModels([[masked], [{ nodes: [{ mesh: [tinted], translation: [2, 0, 0] }] }]]);
    expect(await colorsAt(view, -0.3, 0.3, 2)).to.equal('r.b');
  });

  it('takes a new colour on a metal', async () => {
    const gold = { diffuseFactor: [0, 0, 0, 1], specularFactor: [1, 0.77, 0.34], glossinessFactor: 0.2 };
    const node = '<scene-node name="Square" color="blue"></scene-node>';
    const { view } = await mountModel(oneSquare({ extensions: { [NAME]: gold } }), '', node);
    expect(await colorsAt(view, 0)).to.equal('b');
  });

  it('shows its diffuse colour, with one warning, when the specular texture is damaged', async () => {
    const damaged = { bytes: new Uint8Array(16), mimeType: 'image/png' };
    const { view } = await mountModel(
      model(damaged, (texture) => ({ diffuseFactor: [1, 0, 0, 1], specularGlossinessTexture: texture })),
    );
    expect(takeLogs()).to.have.length(1);
    expect(await colorsAt(view, 0)).to.equal('r');
  });
});
