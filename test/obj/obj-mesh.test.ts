import '../../src/obj/obj-mesh.js';
import '../../src/view/scene-view.js';
import { Box3 } from 'three/webgpu';
import { parseObj } from '../../src/obj/index.js';
import {
  expect,
  expectClose,
  hueOf,
  isDrawn,
  isGreen,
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
import { CUBE, square } from './samples.js';

const CAMERA = '<orbit-camera center="0 0 0" distance="3" yaw="0" pitch="0"></orbit-camera>';
const COLORS = 'newmtl Red\nKd 1 0 0\nnewmtl Green\nKd 0 1 0\nnewmtl Blue\nKd 0 0 1';
const PAIR = `mtllib colors.mtl\no Left\nusemtl Red\n${square(-0.6, 0.5)}o Right\ng Panel\nusemtl Green\n${square(0.6, 0.5)}`;
const QUARTERS = [
  ['red', 'lime'],
  ['blue', 'black'],
];

const sides = async (view) =>
  picture(view).then((shot) => [24, 72].map((x) => hueOf(shot.at(x, 48))).join(''));
const quarters = async (view) =>
  picture(view).then((shot) => [30, 66].flatMap((y) => [30, 66].map((x) => hueOf(shot.at(x, y)))).join(''));
const boxOf = (mesh) => new Box3().setFromObject(mesh.object3D);

/** Shows model.obj of these files. */
async function show(files, attributes = '', camera = CAMERA) {
  const server = await serve(files);
  const view = await mountView(
    `${camera}<obj-mesh src="${server.url('model.obj')}" ${attributes}></obj-mesh>`,
  );
  return { server, view, mesh: view.querySelector('obj-mesh') };
}

const showPair = (attributes = '') =>
  show({ 'model.obj': PAIR, 'colors.mtl': COLORS, 'blue.mtl': COLORS.replace('1 0 0', '0 0 1') }, attributes);
const showMaterial = (mtl, images = {}) =>
  show({ 'model.obj': `mtllib m.mtl\nusemtl M\n${square()}`, 'm.mtl': `newmtl M\n${mtl}`, ...images });

describe('<obj-mesh>', () => {
  it('draws its materials, and follows each attribute without fetching the model again', async () => {
    const { server, view, mesh } = await showPair();
    expect(await sides(view)).to.equal('rg');
    expect(mesh.model.materials.get('Red').diffuse).to.eql([1, 0, 0]);
    const changes = [
      ['color', 'blue', 'bb'],
      ['object', 'Left', 'r-'],
      ['object', 'Panel', '-g'],
      ['objectIndex', 1, '-g'],
      ['mtl', server.url('blue.mtl'), 'bg'],
    ];
    for (const [property, value, expected] of changes) {
      mesh[property] = value;
      expect(await sides(view), property).to.equal(expected);
      mesh[property] = null;
      expect(await sides(view), `no ${property}`).to.equal('rg');
    }
    const solid = (await picture(view)).count(isDrawn);
    mesh.wireframe = true;
    expect((await picture(view)).count(isDrawn)).to.be.within(50, solid / 3);
    expect(await server.requests('model.obj')).to.equal(1);
  });

  it('follows whichever of object and object-index was set last', async () => {
    const { view, mesh } = await showPair('object="Left" object-index="1"');
    expect(await sides(view)).to.equal('-g');
    mesh.object = 'Left';
    expect(await sides(view)).to.equal('r-');
  });

  it('warns of an object that is not there, and shows all', async () => {
    const { view } = await showPair('object="Lefty"');
    expect(await sides(view)).to.equal('rg');
    expect(takeLogs().join()).to.match(/object="Lefty".*"Left", "Right", "Panel"/);
  });

  it('stands upright and fits, without running its hook again', async () => {
    const { view, mesh } = await show(
      { 'model.obj': 'o Mast\ng Sail\nv 10 10 10\nv 12 10 10\nv 10 11 14\nf 1 2 3' },
      'fit="2"',
    );
    const paths = [];
    mesh.hook = ({ path }) => paths.push(path);
    mesh.upAxis = 'z';
    await view.settled();
    expectClose([...boxOf(mesh).min, ...boxOf(mesh).max], [-0.5, 0, -0.25, 0.5, 2, 0.25]);
    expect(paths).to.eql(['', 'Mast', 'Mast/Sail']);
  });

  it('shades flat on request', async () => {
    const { view, mesh } = await show({ 'model.obj': `s 1\n${CUBE}` }, 'scale="0.6"');
    const spread = (shot) => Math.abs(shot.at(48, 26)[0] - shot.at(48, 70)[0]);
    const smooth = spread(await picture(view));
    mesh.flatShading = true;
    expect(spread(await picture(view))).to.be.below(smooth / 3);
  });

  it('shares one download and one draw call among many tags, and frees all on removal', async () => {
    const { server, view, mesh } = await showPair();
    const { drawCalls } = view.stats;
    const copies = Array.from({ length: 20 }, (_, i) =>
      Object.assign(mesh.cloneNode(), { position: [0, 0, -1 - i] }),
    );
    view.append(...copies);
    await view.settled();
    expect(view.stats.drawCalls).to.equal(drawCalls);
    expect([await server.requests('model.obj'), await server.requests('colors.mtl')]).to.eql([1, 1]);
    await sleep(700);
    const held = view.stats.geometries;
    for (const tag of [mesh, ...copies]) tag.remove();
    await until(() => view.stats.geometries <= held - 2);
  });

  it('frames survey coordinates, and draws them as it does at the origin', async () => {
    const at = (x, y) =>
      `v ${x} ${y} 0\nv ${x + 0.13} ${y + 0.02} 0\nv ${x + 0.04} ${y + 0.11} 0.03\nf 1 2 3`;
    const near = await picture((await show({ 'model.obj': at(0, 0) }, '', '')).view);
    const { view, mesh } = await show({ 'model.obj': at(612345.01, 5432100.02) }, '', '');
    expect(near.count(isDrawn)).to.be.above(300);
    expect((await picture(view)).differences(near, 16)).to.be.below(10);
    expectClose(boxOf(mesh).min, [612345.01, 5432100.02, 0], 1e-4);
  });

  it('draws vertex colours, lines and points', async () => {
    const painted = square(-0.6, 0.4).replace(/^v .*/gm, '$& 0 0 1');
    const model = `mtllib colors.mtl\no A\n${painted}o B\nv .5 -1 0\nv .5 1 0\nusemtl Red\nl 5 6\no C\nv .9 0 0 0 1 0\nusemtl\np 7`;
    const { view } = await show({ 'model.obj': model, 'colors.mtl': COLORS });
    const shot = await picture(view);
    expect(hueOf(shot.at(24, 48))).to.equal('b');
    const hits = [66, 75, 83].map((x) => view.pick(x, 48)?.element.localName);
    expect(hits).to.eql(['obj-mesh', undefined, 'obj-mesh']);
    expectClose(shot.find(([r, g, , a]) => a > 60 && r > g + 100).x, 67.3, 1);
    expectClose([shot.find(isGreen).x, shot.find(isGreen).y], [82.8, 48], 1);
  });
});

describe('<obj-mesh> materials', () => {
  it('finds textures beside their library, by Windows and absolute paths and odd names', async () => {
    const image = await png(QUARTERS, 8);
    for (const path of ['.\\maps\\oak #2.png', 'D:\\Art\\maps\\oak #2.png']) {
      const { view } = await show({
        'model.obj': `mtllib lib\\m.mtl\nusemtl M\n${square()}`,
        'lib/m.mtl': `newmtl M\nKd 0 0 0\nmap_Kd ${path}`,
        'lib/maps/oak #2.png': image,
      });
      expect(await quarters(view), path).to.equal('rgb?');
    }
  });

  it('moves, scales and clamps a map', async () => {
    const images = { 'a.png': await png(QUARTERS, 8) };
    const options = { '-o 0.5 0': 'gr?b', '-s 1 -1': 'b?rg', '-o 0.5 0 -clamp on': 'gg??' };
    for (const [option, expected] of Object.entries(options))
      expect(await quarters((await showMaterial(`map_Kd ${option} a.png`, images)).view), option).to.equal(
        expected,
      );
  });

  it('reads a TGA image, also one whose alpha was left at zero', async () => {
    const header = [0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 16, 0, 16, 0, 32, 8];
    const rows = (...pixels) =>
      Array(8)
        .fill(pixels.map((pixel) => Array(8).fill(pixel)))
        .flat(3);
    const tga = (a, last) =>
      Uint8Array.of(
        ...header,
        ...rows([255, 0, 0, a], [0, 0, 0, last]),
        ...rows([0, 0, 255, a], [0, 255, 0, a]),
      );
    expect(await quarters((await showMaterial('map_Kd a.TGA', { 'a.TGA': tga(0, 0) })).view)).to.equal(
      'rgb?',
    );
    expect(await quarters((await showMaterial('map_Kd a.TGA', { 'a.TGA': tga(255, 0) })).view)).to.equal(
      'rgb-',
    );
  });

  it('takes opacity from d, and from the brightness, alpha or a channel of map_d', async () => {
    expectClose((await picture((await showMaterial('Kd 1 0 0\nd 0.5')).view)).at()[3], 128, 3);
    const maps = [
      ['', 'black', 'white'],
      ['', 'transparent', 'black'],
      ['-imfchan b', 'yellow', 'blue'],
    ];
    for (const [option, clear, solid] of maps) {
      const { view } = await showMaterial(`Kd 1 0 0\nmap_d ${option} a.png`, {
        'a.png': await png([[clear, solid]], 8),
      });
      expect(await sides(view), clear).to.equal('-r');
    }
  });

  it('glows, and gives each of the other maps and layers to its material', async () => {
    const images = { 'a.png': await png([['red', 'blue']], 8), 'n.png': await png([['#8080ff']]) };
    const materialOf = ({ mesh }) => mesh.object3D.getObjectByProperty('isMesh', true).sharedMaterial;
    const maps = 'map_Ke a.png\nmap_Ks a.png\nmap_Pr a.png\nmap_Pm a.png\nmap_Bump -bm 2 n.png';
    const shown = await showMaterial(`Kd 0 0 0\nPs 0.1\nPc 0.5\nPcr 0.25\naniso 0.5\n${maps}`, images);
    expect(await sides(shown.view)).to.equal('rb');
    const material = materialOf(shown);
    expect(material).to.include({
      sheen: 0.1,
      clearcoat: 0.5,
      clearcoatRoughness: 0.25,
      anisotropy: 0.5,
      bumpMap: null,
    });
    for (const key of ['specularColorMap', 'roughnessNode', 'metalnessNode', 'normalMap'])
      expect(material[key], key).to.exist;
    const bumpy = materialOf(await showMaterial('Ns 250\nbump -bm 2 a.png', images));
    expect(bumpy).to.include({ roughness: 0.5, bumpScale: 2, normalMap: null });
    expect(bumpy.bumpMap).to.exist;
  });

  it('still shows the model when a library or a texture is missing, and names it', async () => {
    expect(await sides((await showMaterial('Kd 0 0 1\nmap_Kd gone.png\nmap_Ke gone.png')).view)).to.equal(
      'bb',
    );
    expect(takeLogs())
      .to.have.length(1)
      .and.to.match(/texture "gone.png".*404.*\/gone.png/);
    expect(await sides((await show({ 'model.obj': PAIR })).view)).to.equal('??');
    expect(takeLogs())
      .to.have.length(1)
      .and.to.match(/library "colors.mtl".*404/);
    expect(await sides((await show({ 'model.obj': PAIR, 'model.mtl': COLORS })).view)).to.equal('rg');
    expect(takeLogs())
      .to.have.length(1)
      .and.to.match(/"colors.mtl", and uses "model.mtl"/);
    await show({ 'model.obj': `${PAIR}f 0 1 2`, 'colors.mtl': 'newmtl Red' });
    expect(takeLogs()).to.match(/model.obj", line 25: the vertex index 0.*no material called "Green"/);
  });
});

describe('<obj-mesh> sources', () => {
  it('opens dropped files, whatever their case and folders, and passes the model on', async () => {
    const view = await mountView(`${CAMERA}<obj-mesh></obj-mesh><obj-mesh></obj-mesh>`);
    const [first, second] = view.querySelectorAll('obj-mesh');
    const files = {
      'oak.png': await png(QUARTERS, 8),
      'm.mtl': 'newmtl M\nmap_Kd C:\\x\\OAK.PNG',
      'a.OBJ': `mtllib M.mtl\nusemtl M\n${square()}`,
    };
    await first.open(Object.entries(files).map(([name, body]) => new File([body], name)));
    expect(await quarters(view)).to.equal('rgb?');
    expect(parseObj(first.toObj()).objects).to.eql(first.model.objects);
    second.model = first.model;
    expect((await rejection(first.open([]))).message).to.contain('no .obj file');
    expect(await quarters(view)).to.equal('rgb?');
  });

  it('shows whichever of model and src was set last', async () => {
    const { server, view, mesh } = await showPair();
    const model = parseObj(square(0.6, 0.5));
    mesh.model = model;
    expect(mesh.model).to.equal(model);
    expect(await sides(view)).to.equal('-?');
    mesh.src = server.url('model.obj');
    expect(await sides(view)).to.equal('rg');
    mesh.model = 'cow.obj';
    expect(await sides(view)).to.equal('rg');
    expect(takeLogs()).to.match(/model="cow.obj"/);
  });

  it('fails with the URL and the cause', async () => {
    const cases = [
      ['# empty', '', 'no geometry'],
      ['<!doctype html>', '', 'an HTML page'],
      [{ body: CUBE, stall: true }, 'max-bytes="20"', 'maxBytes'],
      [CUBE, 'max-face-corners="3"', 'maxFaceCorners'],
      [CUBE, 'max-line-length="5"', 'maxLineLength'],
    ];
    for (const [file, attributes, cause] of cases) {
      const { mesh } = await show({ 'model.obj': file }, attributes);
      expect((await rejection(mesh.loaded)).message)
        .to.contain('model.obj')
        .and.contain(cause);
      expect(mesh.model, 'model').to.eql(null);
      expect(mesh.matches(':state(error)'), ':state(error)').to.be.true;
    }
  });
});

describe('<obj-mesh> with a large file', () => {
  const PADDING = `# ${'x'.repeat(997)}\n`.repeat(600);
  const RealWorker = Worker;
  let workers;
  beforeEach(() => {
    workers = [];
    window.Worker = class extends RealWorker {
      running = Boolean(workers.push(this));
      terminate() {
        this.running = false;
        super.terminate();
      }
    };
  });
  afterEach(() => (window.Worker = RealWorker));

  it('reads it in a worker, with progress, also when its size is unknown', async () => {
    const { server, view, mesh } = await showPair();
    expect(workers).to.eql([]);
    await server.put({ 'large.obj': { body: PADDING + PAIR.replace('Red', 'Blue'), noLength: true } });
    const events = record(mesh, 'progress');
    mesh.src = server.url('large.obj');
    expect(await sides(view)).to.equal('bg');
    expect(events.at(-1).loaded).to.be.above(PADDING.length);
    expect(workers.map(({ running }) => (running ? 'running' : 'ended'))).to.eql(['ended']);
  });

  it('passes on the worker’s error, and ends the worker when the load is aborted', async () => {
    const { server, view, mesh } = await show(
      { 'model.obj': PADDING + CUBE, 'slow.obj': { body: PADDING, stall: true } },
      'max-face-corners="3"',
    );
    expect((await rejection(mesh.loaded)).message).to.match(/line 609.*maxFaceCorners/);
    mesh.src = server.url('slow.obj');
    await once(mesh, 'progress');
    expect(workers.map(({ running }) => (running ? 'running' : 'ended'))).to.eql(['ended', 'running']);
    mesh.src = null;
    await view.settled();
    await until(() => !workers[1].running);
  });

  it('reads it on the page where workers are refused', async () => {
    window.Worker = function () {
      throw new DOMException('Refused.', 'SecurityError');
    };
    expect(await sides((await show({ 'model.obj': PADDING + PAIR, 'colors.mtl': COLORS })).view)).to.equal(
      'rg',
    );
  });
});
