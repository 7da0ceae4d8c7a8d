import { expect } from 'chai';
import fc from 'fast-check';
import { concat } from '../../scripts/assets/gltf/builder.mjs';
import { GltfModel } from '../../src/gltf/copy/gltf-model.js';
import { decodeFile } from '../../src/gltf/file/decode-file.js';
import { owner } from './animated.js';
import { meshoptModel } from './compressed-models.js';
import { glb, Gltf, oneSquare, skinned, slider, square } from './models.js';

const utf8 = (text) => new TextEncoder().encode(text);
const context = { signal: new AbortController().signal, defer() {}, warn: expect.fail };
const decode = (bytes, files = {}) =>
  decodeFile(bytes, async (uri) => files[uri] ?? Promise.reject(new Error('it is not there')), context);
const failure = (...args) =>
  decode(...args).then(
    () => expect.fail('Expected a rejection.'),
    ({ message }) => message,
  );
const modelOf = async (bytes, scene = '') => new GltfModel(await decode(bytes), scene);

function edited(edit, description = oneSquare()) {
  const model = new Gltf(description);
  edit(model.json, model);
  return model.glb();
}

describe('reading a glTF file', () => {
  it('takes a .gltf as editors save it', async () => {
    const model = new Gltf(oneSquare(undefined, 'Tür'));
    const text = model.gltf('a.bin');
    const forms = [
      utf8(`\ufeff${text}`),
      utf8(`\r\n ${text}\r\n`),
      concat([255, 254], Buffer.from(text, 'utf16le')),
    ];
    for (const bytes of forms)
      expect((await decode(bytes, { 'a.bin': model.bin })).nodes[0].name).to.equal('Tür');
  });

  it('warns that names may be garbled in a file that is not Unicode', async () => {
    const warnings = [];
    const bytes = new Uint8Array(
      Buffer.from('{"asset":{"version":"2.0"},"nodes":[{"name":"Tür"}]}', 'latin1'),
    );
    const { nodes } = await decodeFile(bytes, expect.fail, {
      ...context,
      warn: (text) => warnings.push(text),
    });
    expect(nodes[0].name).to.equal('Tür');
    expect(warnings.join()).to.include('not UTF-8');
  });

  it('takes a buffer in a data URI', async () => {
    const model = new Gltf(oneSquare());
    const uri = `data:application/octet-stream;base64,${Buffer.from(model.bin).toString('base64')}`;
    const [{ primitives }] = (await decode(utf8(model.gltf(uri)))).nodes;
    expect([...primitives[0].template.geometry.attributes.position.array]).to.eql(square().POSITION);
  });

  it('says that a .glb is truncated, wherever it was cut', async () => {
    const bytes = glb(oneSquare());
    for (let length = 4; length < bytes.length; length += 7)
      expect(await failure(bytes.slice(0, length))).to.match(
        /^the file is truncated: it has \d+ of \d+ bytes$/,
      );
  });

  it('names what it got in place of a model', async () => {
    const cases = {
      '': 'the file is empty',
      '<!doctype html><title>Not found</title>': 'an HTML page',
      'version https://git-lfs.github.com/spec/v1': 'a Git LFS pointer',
      'v 0 0 0': 'neither a .gltf nor a .glb',
      'PK\x03\x04': 'a ZIP archive',
      '{"asset": {"vers': 'its JSON is truncated or damaged',
      '{"name": "x"}': 'JSON, but not glTF',
      '{"asset": {"version": "1.0"}}': 'glTF version 1.0',
    };
    for (const [text, message] of Object.entries(cases))
      expect(await failure(utf8(text))).to.include(message);
  });

  it('names a buffer that is missing or short', async () => {
    const model = new Gltf(oneSquare());
    const bytes = utf8(model.gltf('parts/a.bin'));
    expect(await failure(bytes)).to.equal('it needs parts/a.bin, and it is not there');
    expect(await failure(bytes, { 'parts/a.bin': model.bin.slice(0, 9) })).to.equal(
      'it needs parts/a.bin, and it is truncated, with 9 of 140 bytes',
    );
  });

  it('refuses an unknown extension only when it is required', async () => {
    const using = (required) => edited((_, model) => model.use('ACME_fur', required));
    expect(await failure(using(true))).to.equal('it requires an extension that is not supported: ACME_fur');
    expect((await decode(using(false))).nodes).to.have.length(1);
  });

  it('names the place of a bad index, a cycle or a range', async () => {
    const cases = {
      'nodes[0].mesh is "3", but there are 1 meshes': (json) => (json.nodes[0].mesh = 3),
      'nodes[0] is part of a cycle': (json) => (json.nodes[0].children = [0]),
      'nodes[0] has more than one parent': (json) => json.nodes.push({ children: [0] }, { children: [0] }),
      'accessors[0] reaches past the end of its buffer view': (json) => (json.accessors[0].count = 5),
      'bufferViews[1] reaches past the end of its buffer': (json) => (json.bufferViews[1].byteOffset = 900),
    };
    for (const [message, edit] of Object.entries(cases))
      expect(await failure(edited(edit))).to.equal(`the file is damaged: ${message}`);
  });

  it('refuses a clip with more times than values', async () => {
    const bytes = edited((json) => (json.animations[1].samplers[0].input = 0), slider());
    expect(await failure(bytes)).to.include('the times and values of animations[1].samplers[0] do not match');
  });

  it('takes nodes 1,000 deep, and no deeper', async () => {
    const chain = (depth) => (json) =>
      (json.nodes = Array.from({ length: depth }, (_, i) => ({ children: i + 1 < depth ? [i + 1] : [] })));
    expect((await modelOf(edited(chain(1000)))).scene.nodes.size).to.equal(1000);
    expect(await failure(edited(chain(1001)))).to.include('nested more than 1000 deep');
  });

  it('ends in a model or an error, whichever number of a file is changed', async () => {
    const model = new Gltf(skinned());
    const text = model.gltf('a.bin');
    const numbers = [...text.matchAll(/(?<=[:,[])-?\d+/g)];
    const change = fc.tuple(
      fc.constantFrom(...numbers),
      fc.constantFrom('-1', '1', '2', '7', '0.5', 'null', '"x"'),
    );
    const warn = console.warn;
    console.warn = () => undefined;
    const property = fc.asyncProperty(change, async ([{ 0: old, index }, value]) => {
      const bytes = utf8(text.slice(0, index) + value + text.slice(index + old.length));
      const file = await decode(bytes, { 'a.bin': model.bin }).catch((error) => error);
      if (file instanceof Error) return void expect(file.name).to.equal('Error');
      const copy = new GltfModel(file, '');
      const mixer = copy.createMixer(owner({ loop: true }));
      mixer.player.select(file.clips[0], 0);
      mixer.advance(0.5, true);
      copy.scene.bounds();
    });
    await fc.assert(property, { seed: 6, numRuns: 300 }).finally(() => (console.warn = warn));
  });

  it('decodes meshopt with quantised positions', async () => {
    const { min, max } = (await modelOf(meshoptModel())).scene.bounds();
    expect([...min, ...max]).to.eql([-0.5, -0.5, 0, 0.5, 0.5, 0]);
  });

  it('closes a line loop, which the renderer cannot draw as it is', async () => {
    const { scene } = await modelOf(glb({ nodes: [{ mesh: [{ POSITION: square().POSITION, mode: 2 }] }] }));
    const { type, geometry } = scene.root.children[0].object3D;
    expect([type, ...geometry.index.array]).to.eql(['Line', 0, 1, 2, 3, 0]);
  });
});

describe('picking a scene', () => {
  const shared = { name: 'Shared' };
  const scenes = ['Attic', 'Scene0', 'Küche'].map((name) => ({
    name,
    nodes: [shared, { name: `in ${name}` }],
  }));
  const bytes = edited((json) => (json.scene = 2), { scenes });
  const picked = async (fragment) =>
    (await modelOf(bytes, fragment)).scene.root.children.map(({ name }) => name);

  it('goes by the name first, then the index, and else takes the file’s own choice', async () => {
    expect(await picked('')).to.eql(['Shared', 'in Küche']);
    expect(await picked('Ku\u0308che')).to.eql(['Shared', 'in Küche']);
    expect(await picked('Scene0')).to.eql(['Shared', 'in Scene0']);
    expect(await picked('Scene2')).to.eql(['Shared', 'in Küche']);
    expect(await picked('0')).to.eql(['Shared', 'in Attic']);
  });

  it('lists the scenes when there is no such one', async () => {
    expect(await picked('Cellar').catch(({ message }) => message)).to.equal(
      'it has no scene "Cellar", only #Scene0 ("Attic"), #Scene1 ("Scene0"), #Scene2 ("Küche")',
    );
  });

  it('shows every top node of a file that has no scenes', async () => {
    const { scene } = await modelOf(edited((json) => delete json.scenes));
    expect(scene.root.children.map(({ name }) => name)).to.eql(['Square']);
  });
});
