import '../../src/basics/scene-group.js';
import '../../src/basics/shape-mesh.js';
import '../../src/compute/compute-instances.js';
import '../../src/compute/compute-worker.js';
import '../../src/view/scene-view.js';
import { Mesh, MeshLambertMaterial, SphereGeometry } from 'three/webgpu';
import { sharedDevice } from '../../src/render/gpu/device.js';
import {
  expect,
  expectClose,
  isBlue,
  isDrawn,
  isGreen,
  isRed,
  mountView,
  once,
  picture,
  sleep,
  takeLogs,
  until,
} from '../support/index.js';
import {
  ADD,
  BUFFERS,
  buffersLeftBy,
  callsDuring,
  CREATORS,
  each,
  inline,
  mountWorker,
  onWebGpu,
  storageVar,
  withoutWebGpu,
} from './support.js';

/** Sees 12 units from top to bottom, so a unit is 8 px and the origin is at 48 48. */
const CAMERA = `<orbit-camera center="0 0 0" distance="${6 / Math.tan(Math.PI / 8)}" yaw="0" pitch="0" projection="orthographic"></orbit-camera>`;
const dot = (at, heading, tint) => ({ id: 0, at, heading, tint });
const DOTS = [dot([-3, 0, 0], [0, 1, 0], [1, 0, 0]), dot([0, -3, 0], [1, 0, 0], [0, 0, 1])];
const MOVE = each(
  `struct Dot { id: u32, at: vec3f, heading: vec3f, tint: vec3f }
   ${storageVar(0, 'dots: array<Dot>')} ${storageVar(1, 'next: array<Dot>')}`,
  'dots',
  'next[i] = dots[i]; next[i].at += dots[i].heading;',
);
const PARTS = `<compute-buffer name="dots" kind="storage" initial='${JSON.stringify(DOTS)}'></compute-buffer>
  <compute-buffer name="next" kind="storage"></compute-buffer>
  ${inline(MOVE)}<compute-swap buffers="dots next"></compute-swap>`;
const WORKER = `<compute-worker id="mover">${PARTS}</compute-worker>`;
const instances = (attributes = 'color-field="tint"', child = '<shape-mesh unlit></shape-mesh>') =>
  `<compute-instances worker="mover" buffer="dots" position-field="at" ${attributes}>${child}</compute-instances>`;

async function expectDots(view, red, blue) {
  const shown = await picture(view);
  const centres = [isRed, isBlue]
    .map((test) => shown.find(test))
    .flatMap(({ x, y }) => [(x - 48) / 8, (48 - y) / 8]);
  expectClose(centres, [...red, ...blue], 0.15);
  return shown;
}

withoutWebGpu('<compute-instances> without WebGPU', () => {
  it('says that it needs a WebGPU view, which draws the rest', async () => {
    const view = await mountView(
      `${CAMERA}${WORKER}${instances()}<shape-mesh unlit color="lime"></shape-mesh>`,
    );
    const shown = await picture(view);
    expect(shown.at(), 'the centre').to.satisfy(isGreen);
    expect(shown.count(isRed), 'red pixels').to.eql(0);
    expect(takeLogs()).to.eql([
      '<compute-instances> draws nothing: it needs a WebGPU view, and this one runs on WebGL.',
    ]);
    expect(view.querySelector('compute-instances').matches(':state(unsupported)')).to.be.true;
  });
});

onWebGpu('<compute-worker> in a view', () => {
  it('runs once per step of the view, and not on a redraw', async () => {
    const view = await mountView(`<compute-worker>${BUFFERS}${inline(ADD)}</compute-worker>`);
    const worker = view.firstElementChild;
    expect(worker.read('values')[0]).to.equal(1);
    await view.step(1 / 60, 10);
    expect(worker.read('values')[0]).to.equal(51);
    view.paused = false;
    await until(() => worker.read('values')[0] > 70);
    await view.settled();
  });

  it('shows its fault in the view, which goes on drawing', async () => {
    const view = await mountView(`${CAMERA}<shape-mesh unlit color="lime"></shape-mesh>
      <compute-worker>${BUFFERS}${inline('fn main( {', 'id="broken"')}</compute-worker>`);
    expect((await picture(view)).at()).to.satisfy(isGreen);
    expect(view.shadowRoot.textContent).to.contain('pass #broken:1:10');
    view.querySelector('compute-pass').code = ADD;
    await view.step(1 / 60);
    expect(view.querySelector('compute-worker').read('values')[0]).to.equal(6);
    expect(view.shadowRoot.textContent).not.to.contain('#broken');
  });
});

onWebGpu('<compute-instances>', () => {
  it('draws each element in one call, in the frame that moved it, without reading back', async () => {
    const view = await mountView(CAMERA + instances() + WORKER);
    const shown = await expectDots(view, [-3, 0], [0, -3]);
    expect(shown.at(), 'the centre').to.not.satisfy(isDrawn);
    expect(view.stats.drawCalls, 'drawCalls').to.eql(1);
    await view.step(1 / 60, 1);
    await view.step(1 / 60, 1);
    let created;
    const maps = await callsDuring(GPUBuffer.prototype, ['mapAsync'], async () => {
      created = await callsDuring(GPUDevice.prototype, CREATORS, () => view.step(1 / 60, 3));
    });
    expect([maps, created]).to.eql([[], []]);
    await expectDots(view, [-3, 5], [5, -3]);
  });

  it('follows a worker elsewhere on the page, a resize, and its child', async () => {
    const worker = mountWorker(PARTS, 'manual id="mover"');
    const view = await mountView(CAMERA + instances());
    await worker.execute();
    await expectDots(view, [-3, 1], [1, -3]);
    worker.write('dots', [...DOTS, dot([3, 3, 0], [0, 0, 0], [0, 1, 0])]);
    expect((await expectDots(view, [-3, 0], [0, -3])).count(isGreen)).to.be.closeTo(64, 20);
    Object.assign(view.querySelector('shape-mesh'), { scale: 2, position: [1, 0, 0] });
    expect((await expectDots(view, [-2, 0], [1, -3])).count(isGreen)).to.be.closeTo(256, 40);
    view.querySelector('compute-instances').colorField = null;
    view.querySelector('shape-mesh').color = 'lime';
    expect((await picture(view)).count(isGreen)).to.be.closeTo(768, 120);
    view.querySelector('shape-mesh').hidden = true;
    expect((await picture(view)).count(isDrawn)).to.equal(0);
  });

  it('looks as meshes with the same place and turn do, lighting included', async () => {
    const cone = (attributes) =>
      `<shape-mesh shape="cone" scale="2 4 2" color="orange" ${attributes}></shape-mesh>`;
    const view = await mountView(
      CAMERA + WORKER + instances('direction-field="heading" forward="0 0 1"', cone('rotation="90 0 0"')),
    );
    const plain = await mountView(
      CAMERA + cone('position="-3 0 0"') + cone('position="0 -3 0" rotation="0 0 -90"'),
    );
    const expected = await picture(plain);
    expect(expected.count(isDrawn)).to.be.above(400);
    expect((await picture(view)).differences(expected, 12)).to.be.below(20);
    view.querySelector('compute-instances').forward = null;
    view.querySelector('shape-mesh').rotation = null;
    expect((await picture(view)).differences(expected, 12)).to.be.below(20);
  });

  it('draws a classic three.js material at whole-number positions, and casts shadows', async () => {
    const floor = '<shape-mesh position="0 -2 0" scale="12 0.1 12"></shape-mesh>';
    const around = (content) =>
      mountView(
        `<orbit-camera center="0 0 0" distance="14" pitch="50"></orbit-camera>${floor}${content}`,
        'shadows',
      );
    const addBall = (group) =>
      group.object3D.add(
        Object.assign(new Mesh(new SphereGeometry(), new MeshLambertMaterial({ color: 'red' })), {
          castShadow: true,
          receiveShadow: true,
        }),
      );
    const view = await around(`<compute-worker manual>
        <compute-buffer name="spots" kind="storage" initial="-2 1, 3 0"></compute-buffer>
        ${inline(each(storageVar(0, 'spots: array<vec2i>'), 'spots', ''))}
        <compute-instances buffer="spots"><scene-group></scene-group></compute-instances>
      </compute-worker>`);
    const plain = await around(
      '<scene-group position="-2 1 0"></scene-group><scene-group position="3 0 0"></scene-group>',
    );
    document.querySelectorAll('scene-group').forEach(addBall);
    for (const shown of [view, plain]) shown.invalidate();
    const expected = await picture(plain);
    expect((await picture(view)).differences(expected, 16)).to.be.below(20);
    plain.shadows = false;
    expect((await picture(plain)).differences(expected, 16), 'shadow pixels').to.be.above(60);
  });

  it('is framed where its copies start, or by its extent', async () => {
    const view = await mountView(WORKER + instances());
    const near = (await picture(view)).count(isRed);
    expect(near).to.be.above(20);
    const far = await mountView(instances('color-field="tint" extent="20"'));
    expect((await picture(far)).count(isRed)).to.be.within(1, near / 2);
  });

  it('names what is wrong, and draws once it is mended', async () => {
    const view = await mountView(CAMERA + WORKER + instances());
    const element = view.querySelector('compute-instances');
    for (const [property, value, message] of [
      ['worker', 'other', 'there is no <compute-worker> with id="other"'],
      ['buffer', 'dot', 'no buffer "dot" (the buffers are "dots", "next")'],
      ['positionField', 'place', 'no field of Dot (its fields are "id", "at", "heading", "tint")'],
      ['colorField', 'id', 'color-field="id" is u32'],
    ]) {
      const right = element[property];
      element[property] = value;
      expect((await picture(view)).count(isDrawn)).to.equal(0);
      expect(takeLogs().join()).to.contain(message);
      element[property] = right;
    }
    await expectDots(view, [-3, 0], [0, -3]);
  });

  it('says so in a WebGL view', async () => {
    await mountView(WORKER + instances(), 'backend="webgl"');
    expect(takeLogs().join()).to.contain('needs a WebGPU view');
  });

  it('frees its buffers when removed', async () => {
    const view = await mountView(CAMERA + WORKER + instances());
    const cycle = async () => {
      view.insertAdjacentHTML('beforeend', instances().repeat(5));
      await view.settled();
      expect(view.stats.drawCalls).to.equal(6);
      for (const element of [...view.querySelectorAll('compute-instances')].slice(1)) element.remove();
      await sleep(600);
    };
    const { made, left } = await buffersLeftBy(cycle);
    expect(made, 'made').to.be.at.least(5);
    expect(
      left.map(({ label }) => label),
      'buffers left',
    ).to.eql([]);
  });

  it('comes back with the last known values after a lost device', async () => {
    const view = await mountView(CAMERA + WORKER + instances());
    await view.step(1 / 60, 3);
    (await sharedDevice()).destroy();
    await Promise.all([
      once(view, 'gpu-restored'),
      once(view.querySelector('compute-worker'), 'gpu-restored'),
    ]);
    await expectDots(view, [-3, 0], [0, -3]);
    await view.step(1 / 60, 1);
    await expectDots(view, [-3, 1], [1, -3]);
  });
});
