import { ASSET_CHANGED } from '../../src/core/assets/hot-reload.js';
import { READY } from '../../src/utils/workers/ready.js';
import {
  expect,
  expectClose,
  isDrawn,
  mountView,
  once,
  picture,
  png,
  record,
  rejection,
  serve,
  sleep,
  takeLogs,
  until,
} from '../support/index.js';
import {
  dracoModel,
  dracoSquare,
  halvedKtx2Image,
  ktx2Image,
  ktx2Model,
  meshoptModel,
} from './compressed-models.js';
import { BLUE, CAMERA, glb, Gltf, GREEN, morphing, oneSquare, RED, skinned, square } from './models.js';
import { colorsAt, mountModel, urlOf } from './support.js';

const QUADRANTS = [
  [-0.3, 0.3],
  [0.3, 0.3],
  [0, -0.3],
];
const image = () =>
  png(
    [
      ['red', 'lime'],
      ['blue', 'blue'],
    ],
    8,
  );
const textured = (uri) => new Gltf(oneSquare({ unlit: true, texture: { uri } }));

/** Runs something while `new Worker` is another class. */
async function withWorker(Replacement, action) {
  const { Worker } = window;
  window.Worker = Replacement;
  await action().finally(() => (window.Worker = Worker));
}

describe('<gltf-scene> loading', () => {
  it('finds the buffer and the images of a .gltf beside it, after a redirect', async () => {
    const model = textured('maps/ä%20#1.png');
    const real = await serve({
      'a.gltf': model.gltf('100%.bin'),
      '100%.bin': model.bin,
      'maps/ä #1.png': await image(),
    });
    const { view } = await mountModel((await serve({ a: { redirect: real.url('a.gltf') } })).url('a'));
    expect(await colorsAt(view, ...QUADRANTS)).to.equal('rgb');
  });

  it('fails on a missing .bin, and only warns of a missing texture', async () => {
    const gltf = textured('gone.png');
    const files = await serve({ 'a.gltf': gltf.gltf('a.bin') });
    const { view, model } = await mountModel(files.url('a.gltf'));
    expect((await rejection(model.loaded)).message).to.equal(
      `<gltf-scene> could not load ${files.url('a.gltf')}: it needs a.bin, and the server answered 404 Not Found.`,
    );
    expect(model.matches(':state(error)'), ':state(error)').to.be.true;
    expect(model.hooked, 'hooked').to.be.false;
    takeLogs();
    await files.put({ 'a.bin': gltf.bin });
    await model.reload();
    expect(await colorsAt(view, 0)).to.equal('?');
    expect(takeLogs()).to.eql([
      '<gltf-scene> could not load the texture gone.png: the server answered 404 Not Found.',
    ]);
  });

  it('fires error for a truncated file and for an extension that it lacks', async () => {
    const { model } = await mountModel(oneSquare());
    model.src = await urlOf(glb(oneSquare()).slice(0, 200));
    expect((await once(model, 'error')).message).to.include('the file is truncated: it has 200 of');
    model.src = await urlOf(new Gltf(oneSquare()).use('ACME_fur', true).glb());
    expect((await once(model, 'error')).message).to.include('not supported: ACME_fur');
  });

  it('picks a scene by the fragment, from one download', async () => {
    const scenes = [RED, GREEN, BLUE].map((look, i) => ({
      name: ['A', 'B', 'Back Room'][i],
      ...oneSquare(look),
    }));
    const files = await serve({ 'a.glb': glb({ scenes }) });
    const tags = ['', '#Scene1', '#Back Room'].map(
      (fragment, i) =>
        `<gltf-scene src="${files.url('a.glb')}${fragment}" position="${i * 2 - 2} 0 0"></gltf-scene>`,
    );
    expect(await colorsAt(await mountView(CAMERA + tags.join('')), -2, 0, 2)).to.equal('rgb');
    expect(await files.requests('a.glb')).to.equal(1);
  });

  it('opens dropped files, and names the one that is not among them', async () => {
    const { view, model } = await mountModel(oneSquare(BLUE));
    const gltf = textured('maps/My%20Image.png');
    const files = [new File([await image()], 'my image.PNG'), new File([gltf.gltf('a.bin')], 'A.GLTF')];
    expect((await rejection(model.open(files))).message).to.include(
      'A.GLTF: it needs a.bin, and it is not among the files',
    );
    expect((await rejection(model.open(files[0]))).message).to.include('none of them is a .gltf or a .glb');
    await model.open([...files, new File([gltf.bin], 'a.bin')]);
    expect(await colorsAt(view, ...QUADRANTS)).to.equal('rgb');
  });

  it('fetches, decodes and draws 100 tags with one src as one', async () => {
    const files = await serve({
      'a.glb': glb({ nodes: [{ name: 'Two', mesh: [square(RED), square(BLUE, 1)] }] }),
    });
    const tag = (i) =>
      `<gltf-scene src="${files.url('a.glb')}" scale="0.25" position="${(i % 10) / 2 - 2.5} ${Math.floor(i / 10) / 2 - 2.5} 0"></gltf-scene>`;
    const view = await mountView(CAMERA + Array.from({ length: 100 }, (_, i) => tag(i)).join(''));
    expect([await files.requests('a.glb'), view.stats.drawCalls, view.stats.triangles]).to.eql([1, 2, 400]);
    expect((await picture(view)).count((pixel) => pixel[3] > 128)).to.equal(100 * 2 * 16);
    const geometries = new Set();
    for (const model of view.querySelectorAll('gltf-scene'))
      model.object3D.traverse(({ geometry }) => geometry && geometries.add(geometry));
    expect(geometries.size).to.equal(2);
  });

  it('never shows the older model last', async () => {
    const files = await serve({
      'slow.glb': { body: glb(oneSquare(RED)), delay: 150 },
      'fast.glb': glb(oneSquare(GREEN)),
    });
    const { view, model } = await mountModel(oneSquare(BLUE));
    const events = record(model, 'load', 'hooked', 'error');
    model.src = files.url('slow.glb');
    await until(() => files.requests('slow.glb'));
    model.src = files.url('fast.glb');
    await Promise.all([model.loaded, sleep(250)]);
    expect(await colorsAt(view, 0)).to.equal('g');
    expect(events.map(({ type }) => type)).to.eql(['load', 'hooked']);
  });

  it('loads and hooks again when the dev server says that its buffer was saved', async () => {
    const [before, after] = [0, 2].map((x) => new Gltf({ nodes: [{ name: 'A', mesh: [square(RED, x)] }] }));
    const files = await serve({ 'a.gltf': before.gltf('a.bin'), 'a.bin': before.bin });
    const { view, model } = await mountModel(
      files.url('a.gltf'),
      '',
      '<scene-node name="A" color="blue"></scene-node>',
    );
    const names = [];
    model.hook = ({ name }) => names.push(name);
    await files.put({ 'a.gltf': after.gltf('a.bin'), 'a.bin': after.bin });
    dispatchEvent(new CustomEvent(ASSET_CHANGED, { detail: [files.url('a.bin')] }));
    await once(model, 'hooked');
    expect(await colorsAt(view, 0, 2)).to.equal('.b');
    expect(names).to.eql(['Scene', 'A', 'Scene', 'A']);
  });

  it('scales to fit and stands on its origin, and goes back', async () => {
    const turned = {
      mesh: [square()],
      translation: [1, -1, 0],
      rotation: [0, 0, Math.sin(Math.PI / 8), Math.cos(Math.PI / 8)],
    };
    const { view, model } = await mountModel({ nodes: [turned] }, 'fit="2"');
    const box = async () => {
      const { left, right, top, bottom } = (await picture(view)).find(isDrawn);
      return [left, right, top, bottom];
    };
    expectClose(await box(), [32, 64, 16, 48], 1);
    model.removeAttribute('fit');
    expectClose(await box(), [53, 75, 53, 75], 1);
  });

  it('frees what is on the GPU after reloads, changes of src and unload', async () => {
    const bytes = new Uint8Array(await (await image()).arrayBuffer());
    const sources = [
      oneSquare({ unlit: true, texture: { bytes, mimeType: 'image/png' } }),
      skinned(),
      morphing(),
    ];
    const urls = await Promise.all(sources.map(urlOf));
    const { view, model } = await mountModel(
      urls[0],
      '',
      '<scene-node name="Scene" color="lime"></scene-node>',
    );
    const memory = () => {
      const { geometries, textures, attributes, indexAttributes, uniformBuffers } = view.renderer.info.memory;
      return [geometries, textures, attributes, indexAttributes, uniformBuffers].join();
    };
    const unload = async () => {
      model.unload();
      expect(await colorsAt(view, 0)).to.equal('.');
      await sleep(700);
    };
    await unload();
    const empty = memory();
    for (const url of urls) {
      model.src = url;
      await view.settled();
      await model.reload();
      expect((await picture(view)).count(isDrawn)).to.be.above(200);
    }
    expect(memory()).to.not.equal(empty);
    await unload();
    expect(memory()).to.equal(empty);
  });
});

describe('<gltf-scene> with compressed data', () => {
  it('decodes Draco and KTX2 in workers that then end, and meshopt', async () => {
    const workers = [];
    class Counted extends Worker {
      constructor(...args) {
        super(...args);
        workers.push(this);
        this.addEventListener('message', ({ data }) => (this.answered ||= data !== READY));
      }
      terminate() {
        super.terminate();
        this.ended = true;
      }
    }
    await withWorker(Counted, async () => {
      const { view, model } = await mountModel(dracoModel());
      expect(await colorsAt(view, 0, 1)).to.equal('g.');
      model.src = await urlOf(ktx2Model());
      expect(await colorsAt(view, ...QUADRANTS)).to.equal('rgb');
      model.src = await urlOf(meshoptModel());
      expect(await colorsAt(view, 0, 1)).to.equal('g.');
    });
    expect(workers, 'workers').to.have.length(2);
    for (const [i, { answered }] of workers.entries()) expect(answered, `worker ${i} answered`).to.be.true;
    await until(() => workers.every(({ ended }) => ended));
  });

  it('draws a KTX2 image of 16384 px, with and without mip levels', async () => {
    for (const levels of [1, 15]) {
      const { view } = await mountModel(ktx2Model(halvedKtx2Image(16_384, 32, levels)));
      expect(await colorsAt(view, -0.3, 0.3), `${levels} levels`).to.equal('rg');
    }
  });

  it('decodes on the main thread where workers are refused', async () => {
    function Refused() {
      throw new DOMException('Refused', 'SecurityError');
    }
    await withWorker(Refused, async () => {
      const { view, model } = await mountModel(dracoModel());
      expect(await colorsAt(view, 0)).to.equal('g');
      model.src = await urlOf(ktx2Model(ktx2Image(7)));
      expect(await colorsAt(view, ...QUADRANTS)).to.equal('rgb');
    });
  });

  it('fails on damaged Draco data, and warns of a damaged KTX2 image', async () => {
    const { model } = await mountModel(dracoModel(dracoSquare().slice(0, 40)));
    expect((await rejection(model.loaded)).message).to.include('its Draco data is damaged');
    model.src = await urlOf(ktx2Model(ktx2Image().slice(0, 100)));
    await model.loaded;
    expect(takeLogs().join()).to.include('could not load the texture images[0]: the KTX2 image is damaged');
  });
});
