import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { Gltf } from '../../scripts/assets/gltf/builder.mjs';
import { launchChromium } from '../../scripts/lib/browsers.mjs';
import { serveSource } from '../../scripts/lib/dev-server.mjs';
import { root as repository } from '../../scripts/lib/run.mjs';
import { diorama } from '../../src/integrations/vite/index.js';
import { square } from '../obj/samples.js';
import { project, solidPng } from './vite-project.js';

const obj = (name, library, x) => `mtllib ${library}\no ${name}\nusemtl M\n${square(x, 0.4)}`;
const glb = (name) =>
  new Gltf({ nodes: [{ name, mesh: [{ POSITION: [0, 9, 0, 1, 9, 0, 0, 10, 0] }] }] }).glb();
const wgsl = (value) => `@group(0) @binding(0) var<storage, read_write> values: array<f32>;
  @compute @workgroup_size(1) fn main() { values[0] = ${value}; }`;

const FILES = {
  'index.html': `<!doctype html><link rel="icon" href="data:,"><script type="module" src="/main.js"></script>
    <scene-view paused style="width: 96px; height: 96px">
      <orbit-camera center="0 0 0" distance="3" yaw="0" pitch="0"></orbit-camera>
      <obj-mesh id="fetched" src="my models/a.obj"></obj-mesh>
      <obj-mesh id="imported"></obj-mesh>
      <gltf-scene></gltf-scene>
      <particle-effect src="effect.json" position="0 9 0"></particle-effect>
      <scene-group><entity-script id="lua" src="a.lua"></entity-script><entity-script id="js" src="script.js"></entity-script></scene-group>
    </scene-view>
    <compute-worker manual><compute-buffer name="values" kind="staging" length="1"></compute-buffer><compute-pass src="a.wgsl"></compute-pass></compute-worker>`,
  'main.js': `import 'diorama-elements';
    import mesh from './b.obj?mesh';
    import url from './a.glb?url';
    window.$ = (selector) => document.querySelector(selector);
    $('#imported').model = mesh;
    $('gltf-scene').src = url;
    window.hueAt = async (x) => {
      await $('scene-view').settled();
      const context = new OffscreenCanvas(96, 96).getContext('2d');
      context.drawImage(await createImageBitmap(await $('scene-view').toBlob()), 0, 0);
      const [r, g, b, a] = context.getImageData(x, 48, 1, 1).data;
      return !a ? 'none' : r > g + 50 ? 'red' : g > b + 50 ? 'green' : b > r + 50 ? 'blue' : 'grey';
    };`,
  'public/my models/a.obj': obj('First', 'a.mtl', -0.6),
  'public/my models/a.mtl': 'newmtl M\nKd 1 0 0',
  'public/my models/a.png': solidPng(0, 255, 0),
  'b.obj': obj('First', 'b.mtl', 0.6),
  'b.mtl': 'newmtl M\nKd 1 0 0',
  'b.png': solidPng(0, 255, 0),
  'a.glb': glb('First'),
  'effect.json': '{"version": 1, "rate": 1}',
  'a.wgsl': wgsl(1),
  'a.lua': 'function answer() return 1 end',
  'script.js': 'export const answer = () => 1;',
};

describe('hot reload under the dev server', function () {
  this.timeout(120_000);
  let app, server, browser, page;
  let loads = 0;
  const errors = [];

  async function eventually(expression, expected) {
    const read = () => page.evaluate(expression).catch(String);
    for (const deadline = Date.now() + 20_000; Date.now() < deadline && (await read()) !== expected;)
      await sleep(50);
    expect(await read(), expression).to.equal(expected);
  }

  async function saving(file, content, expression, expected) {
    expect(await page.evaluate(expression), 'before saving').not.to.equal(expected);
    // The watcher takes two saves of a file within 50 ms for one.
    await sleep(100);
    app.save(file, content);
    await eventually(expression, expected);
    expect({ loads, errors }).to.eql({ loads: 0, errors: [] });
  }

  before(async () => {
    app = project(FILES);
    server = await serveSource({
      root: app.root,
      base: '/app/',
      cacheDir: join(repository, 'node_modules/.vite-plugin'),
      plugins: [diorama()],
      server: { hmr: true, watch: {}, fs: { allow: [app.root, repository] } },
    });
    browser = await launchChromium('webgpu');
    page = await browser.newPage();
    page.on('pageerror', (error) => errors.push(error.message));
    await page.goto(`${server.origin}/`);
    await page.evaluate('$("scene-view").settled()');
    page.on('load', () => loads++);
  });

  after(async () => {
    await browser?.close();
    await server?.close();
    app.remove();
  });

  for (const [id, stem, x] of [
    ['fetched', 'public/my models/a', 24],
    ['imported', 'b', 72],
  ]) {
    it(`updates the OBJ, MTL and texture of a model that was ${id}`, async () => {
      const name = stem.at(-1);
      const hue = `hueAt(${x})`;
      await eventually(hue, 'red');
      await saving(`${stem}.mtl`, `newmtl M\nmap_Kd ${name}.png`, hue, 'green');
      await saving(`${stem}.png`, solidPng(0, 0, 255), hue, 'blue');
      await saving(`${stem}.obj`, obj('Second', `${name}.mtl`, 9), hue, 'none');
      expect(await page.evaluate(`$("#${id}").model.objects[0].name`)).to.equal('Second');
    });

    it(`finds a library that a model that was ${id} had lacked`, async () => {
      await saving(`${stem}.obj`, obj('Third', 'late.mtl', x < 48 ? -0.6 : 0.6), `hueAt(${x})`, 'blue');
      await saving(stem.replace(/.$/, 'late.mtl'), 'newmtl M\nKd 1 0 0', `hueAt(${x})`, 'red');
    });
  }

  it('updates a glTF model whose URL was imported', () =>
    saving('a.glb', glb('Second'), 'Boolean($("gltf-scene").object3D.getObjectByName("Second"))', true));

  it('updates an effect', () =>
    saving('effect.json', '{"version": 1, "rate": 7}', '$("particle-effect").toJSON().rate', 7));

  it('updates a shader', () =>
    saving(
      'a.wgsl',
      wgsl(2),
      '$("compute-worker").execute().then(() => $("compute-worker").read("values")[0])',
      2,
    ));

  it('updates Lua and JavaScript scripts', async () => {
    await saving('a.lua', 'function answer() return 2 end', '$("#lua").call("answer")', 2);
    await saving('script.js', 'export const answer = () => 2;', '$("#js").call("answer")', 2);
  });

  it('leaves the page’s own code to Vite, which reloads the page', async () => {
    app.save('main.js', 'window.edited = true;');
    await eventually('window.edited', true);
    expect(loads).to.equal(1);
  });
});
