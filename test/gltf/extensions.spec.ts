import { expect } from 'chai';
import { decodeFile } from '../../src/gltf/file/decode-file.js';
import { warnOfIgnored } from '../../src/gltf/extensions/ignored-extensions.js';
import { SUPPORTED } from '../../src/gltf/file/validate.js';
import { Gltf, oneSquare, square } from './models.js';

async function decode(model) {
  const warnings = [];
  const context = { signal: new AbortController().signal, defer() {}, warn: (text) => warnings.push(text) };
  return { warnings, file: await decodeFile(model.glb(), expect.fail, context) };
}

describe('a specular-glossiness material', () => {
  const NAME = 'KHR_materials_pbrSpecularGlossiness';
  const GOLD = { diffuseFactor: [0, 0, 0, 1], specularFactor: [1, 0.75, 0.25], glossinessFactor: 0.75 };

  async function materialOf(definition, { primitive = {}, extensions = {}, required = false } = {}) {
    const material = { color: [0, 1, 0], extensions: { [NAME]: definition, ...extensions } };
    const model = new Gltf({ nodes: [{ mesh: [{ ...square(material), ...primitive }] }] });
    const { file, warnings } = await decode(model.use(NAME, required));
    expect(warnings).to.eql([]);
    return file.nodes[0].primitives[0].template.material;
  }

  it('becomes a metal when it has no diffuse light, required or not', async () => {
    for (const required of [true, false]) {
      const material = await materialOf(GOLD, { required });
      expect(material).to.include({ type: 'MeshStandardMaterial', metalness: 1, roughness: 0.25 });
      expect(material.color.toArray()).to.eql(GOLD.specularFactor);
    }
    expect(await materialOf({})).to.include({ metalness: 1, roughness: 0 });
  });

  it('becomes a plain non-metal when it reflects as one does, even if it is black', async () => {
    const material = await materialOf({ diffuseFactor: [0, 0, 0, 0.5], specularFactor: [0.04, 0.04, 0.04] });
    expect(material).to.include({ type: 'MeshStandardMaterial', metalness: 0, opacity: 0.5 });
  });

  it('keeps any other reflectance, and the diffuse light that the extension specifies', async () => {
    const specularFactor = [0.5, 0.2, 0];
    const extensions = { KHR_materials_ior: { ior: 2 } };
    const material = await materialOf({ diffuseFactor: [0.8, 0.8, 0.8, 1], specularFactor }, { extensions });
    expect(material).to.include({ metalness: 0, ior: 1.5 });
    specularFactor.forEach((reflectance, i) => {
      expect(material.specularColor.toArray()[i] * 0.04).to.be.closeTo(reflectance, 1e-9);
      expect(material.color.toArray()[i] * (1 - reflectance)).to.be.closeTo(0.4, 1e-9);
    });
  });

  it('keeps its diffuse colour where vertex colours tint it, on lines, and when it is unlit', async () => {
    const tinted = await materialOf(GOLD, { primitive: { COLOR_0: Array(12).fill(0.5) } });
    expect(tinted).to.include({ metalness: 0, vertexColors: true });
    for (const options of [{ primitive: { mode: 1 } }, { extensions: { KHR_materials_unlit: {} } }])
      expect((await materialOf({ diffuseFactor: [1, 0, 0, 1] }, options)).color.toArray()).to.eql([1, 0, 0]);
  });
});

describe('an extension that is ignored', () => {
  const using = (name, value = {}) => ({ extensions: { [name]: value } });
  const withMaterial = (material) => ({ meshes: [{ primitives: [{ material: 0 }] }], materials: [material] });

  function named(json) {
    let names = '';
    warnOfIgnored(json, SUPPORTED, (message) => (names += /: (.*)\.$/.exec(message)[1]));
    return names;
  }

  it('gives one warning for the file, which names each once', async () => {
    const model = new Gltf(oneSquare({ extensions: { ACME_fur: {} } })).use('MSFT_lod').use('ACME_listed');
    model.json.nodes[0].extensions = { MSFT_lod: { ids: [] }, ACME_fur: {} };
    expect((await decode(model)).warnings).to.eql([
      'may look different than intended, because it uses extensions that are not supported: ACME_fur, MSFT_lod.',
    ]);
  });

  it('is named wherever it would change the picture', () => {
    const cases = {
      EXT_lights_image_based: (use) => ({ scenes: [use] }),
      ACME_outline: (use) => ({ meshes: [{ primitives: [use] }] }),
      ACME_wrap: (use) => withMaterial(using('KHR_materials_sheen', { sheenColorTexture: use })),
      ACME_flicker: (use) => using('KHR_lights_punctual', { lights: [use] }),
      ACME_video: (use) => ({ textures: [{ source: 0, ...use }] }),
      CESIUM_RTC: (use) => use,
    };
    for (const [name, place] of Object.entries(cases)) expect(named(place(using(name)))).to.equal(name);
    const leaf = using('KHR_materials_diffuse_transmission', { diffuseTransmissionFactor: 0.5 });
    expect(named(withMaterial(leaf))).to.equal('KHR_materials_diffuse_transmission');
    expect(named({ textures: [using('MSFT_texture_dds', { source: 0 })] })).to.equal('MSFT_texture_dds');
  });

  it('is not named where it would not', () => {
    const dds = { MSFT_texture_dds: { source: 1 } };
    const cases = [
      ...['KHR_xmp_json_ld', 'KHR_audio_emitter', 'OMI_physics_body', 'EXT_structural_metadata'].map(
        (name) => ({
          nodes: [using(name, using('ACME_inner'))],
        }),
      ),
      { asset: using('ACME_exporter'), ...using('ACME_exporter'), bufferViews: [using('ACME_packing')] },
      { nodes: [{ extras: using('ACME_fur') }] },
      { materials: [using('ACME_fur')] },
      withMaterial(using('KHR_materials_diffuse_transmission')),
      { textures: [{ source: 0, extensions: dds }] },
      { textures: [{ extensions: { ...dds, EXT_texture_webp: { source: 0 } } }] },
      { animations: [{ channels: [{ target: using('KHR_animation_pointer') }] }] },
    ];
    for (const json of cases) expect(named(json), JSON.stringify(json)).to.equal('');
  });
});
