// One page that needs everything that the package loads late: each worker, decoder and wasm file.
import { copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { root } from '../../scripts/lib/run.mjs';
import { dracoModel, ktx2Model, meshoptModel } from '../gltf/compressed-models.js';
import { countHue, inkOf, openPage, pixelsOf, settle } from './support/pages.mjs';

/** The OBJ reader's, Draco's, KTX2's and the one that speeds up picking. */
const WORKERS = 4;

export const SCENE = `<scene-view id="everything" alt="Everything" background="black" bloom paused>
      <orbit-camera projection="orthographic" fov="90" center="0 0 0" distance="1.5" yaw="0" pitch="0"></orbit-camera>
      <obj-mesh id="cow" src="cow.obj" fit="1" position="-2 0.3 0"></obj-mesh>
      <obj-mesh id="large" src="large.obj" color="blue" position="-0.5 0.3 0"></obj-mesh>
      <particle-effect id="effect" burst="200" shape="sphere" radius="0.4" size="0.2" color="magenta" position="2 0.8 0"></particle-effect>
      <gltf-scene id="draco" src="draco.glb" position="-2 -0.8 0"></gltf-scene>
      <gltf-scene id="meshopt" src="meshopt.glb" position="0 -0.8 0"></gltf-scene>
      <gltf-scene id="ktx2" src="ktx2.glb" position="2 -0.8 0">
        <entity-script code="function twice(n) return n * 2 end"></entity-script>
      </gltf-scene>
    </scene-view>
    <compute-worker manual>
      <compute-buffer name="values" kind="staging" initial="20"></compute-buffer>
      <compute-pass count="1" src="add-one.wgsl"></compute-pass>
    </compute-worker>`;

const ADD_ONE = `@group(0) @binding(0) var<storage, read_write> values: array<f32>;
  @compute @workgroup_size(1) fn main() { values[0] += 1; }`;

export function pageWith(script) {
  return `<!doctype html>
    <link rel="icon" href="data:," />
    <script type="module" src="${script}"></script>
    ${SCENE}`;
}

/** A unit square of so many triangles that workers both read it and index it for picking. */
function largeObj(side = 160) {
  const lines = [];
  for (let i = 0; i < side * side; i++) lines.push(`v ${(i % side) / side} ${Math.floor(i / side) / side} 0`);
  for (let i = 1; i <= side * (side - 1); i++)
    if (i % side) lines.push(`f ${i} ${i + 1} ${i + side + 1} ${i + side}`);
  return lines.join('\n');
}

export function writeSceneFiles(folder) {
  for (const file of ['cow.obj', 'cow.mtl', 'cow-hide.png'])
    copyFileSync(join(root, 'demo/assets', file), join(folder, file));
  writeFileSync(join(folder, 'add-one.wgsl'), ADD_ONE);
  writeFileSync(join(folder, 'large.obj'), largeObj());
  for (const [name, model] of Object.entries({ draco: dracoModel, meshopt: meshoptModel, ktx2: ktx2Model }))
    writeFileSync(join(folder, `${name}.glb`), model());
}

/** The kit falls back to the main thread when a worker fails, so the picture alone would not tell. */
export function watchWorkers() {
  window.workers = { answered: new Set(), failed: [] };
  window.Worker = class extends Worker {
    constructor(url, options) {
      super(url, options);
      // Saying that it is ready is not yet an answer.
      this.addEventListener(
        'message',
        ({ data }) => data !== 'ready' && window.workers.answered.add(String(url)),
      );
      this.addEventListener('error', ({ message }) => window.workers.failed.push(`${url}: ${message}`));
    }
  };
}

async function useEverything() {
  const $ = (selector) => document.querySelector(selector);
  const view = $('#everything');
  const [box, { x, y }] = [view.getBoundingClientRect(), view.project([0, 0.8, 0])];
  const picked = view.pick(box.x + x, box.y + y)?.element.id;
  // Modifiers get all of TSL, which nothing else downloads.
  $('#effect').modifiers = [{ start: ({ tsl }) => void (window.tslNames = Object.keys(tsl)) }];
  await view.step(0.1);
  if (view.activeBackend === 'webgpu') await $('compute-worker').execute();
  return {
    backend: view.activeBackend,
    picked,
    failed: [...document.querySelectorAll('scene-view :state(error)')].map(
      ({ localName, id }) => id || localName,
    ),
    lua: await $('entity-script').call('twice', 21),
    computed: view.activeBackend === 'webgpu' ? $('compute-worker').read('values')[0] : null,
    hasTsl: window.tslNames.includes('mx_noise_float'),
    workers: { answered: window.workers.answered.size, failed: window.workers.failed },
  };
}

/** Checks a settled page that holds `SCENE`, and that has run `watchWorkers` from its start. */
export async function expectSceneWorks(page, problems, backend) {
  // The view is 300 by 150 px, with one element in each sixth of it.
  const pixels = await pixelsOf(page.locator('#everything'));
  const sixth = (column, row) =>
    pixels.filter((_, i) => Math.floor((i % 300) / 100) === column && Math.floor(i / 300 / 75) === row);
  expect(problems.filter((problem) => !problem.includes('<compute-worker>'))).to.eql([]);
  expect(inkOf(sixth(0, 0)), 'the cow').to.be.above(0.05);
  const hues = {
    large: [1, 0, 'blue'],
    effect: [2, 0, 'magenta'],
    draco: [0, 1, 'green'],
    meshopt: [1, 1, 'green'],
    ktx2: [2, 1, 'red'],
  };
  for (const [name, [column, row, hue]] of Object.entries(hues))
    expect(countHue(sixth(column, row), hue), name).to.be.above(200);

  expect(await page.evaluate(useEverything)).to.eql({
    backend,
    picked: 'large',
    failed: [],
    lua: 42,
    computed: backend === 'webgpu' ? 21 : null,
    hasTsl: true,
    workers: { answered: WORKERS, failed: [] },
  });
  // Without WebGPU the worker says so, and nothing else may.
  expect(problems.filter((problem) => backend === 'webgpu' || !problem.includes('<compute-worker>'))).to.eql(
    [],
  );
}

export async function expectEverythingWorks(url, backend) {
  const { page, problems } = await openPage(backend);
  try {
    await page.addInitScript(watchWorkers);
    await page.goto(url);
    await settle(page, 1);
    await expectSceneWorks(page, problems, backend);
  } finally {
    await page.close();
  }
}
