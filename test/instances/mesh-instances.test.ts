import '../support/small-gpu.js';
import '../../src/index.js';
import { CAMERA, glb, GREEN, morphing, pixelOf, RED, skinned, square } from '../gltf/models.js';
import { untilIdle } from '../support/idle.js';
import {
  expect,
  expectClose,
  hueOf,
  isDrawn,
  isRed,
  mountView,
  mouse,
  picture,
  record,
  serve,
  takeLogs,
  until,
} from '../support/index.js';
import { loseGpu } from '../support/lose-gpu.js';

const files = await serve({
  'pair.glb': glb({
    nodes: [
      { name: 'Left', mesh: [square(RED, -2)] },
      { name: 'Right', mesh: [square(GREEN, 2)] },
    ],
  }),
  'skinned.glb': glb(skinned()),
  'morphing.glb': glb(morphing()),
});

const BOX = '<shape-mesh color="red" unlit></shape-mesh>';
const PAIR = 'positions="-2 0 0; 2 0 0"';

async function show(attributes, child = BOX, around = CAMERA, viewAttributes = '') {
  const view = await mountView(
    `${around}<mesh-instances ${attributes}>${child}</mesh-instances>`,
    viewAttributes,
  );
  return { view, copies: view.querySelector('mesh-instances') };
}

async function hues(view, y = 0) {
  const shot = await picture(view);
  return [-2, 0, 2].map((x) => hueOf(shot.at(...pixelOf(x, y)))).join('');
}

describe('<mesh-instances>', () => {
  it('draws copies in one call, and neither draws nor picks its child', async () => {
    const { view, copies } = await show(PAIR);
    expect([await hues(view), view.stats.drawCalls, view.pick(48, 48)]).to.eql(['r-r', 1, null]);
    copies.positions = [
      [0, 0, 0],
      [NaN, 0, 0],
      [2, 0, 0],
    ];
    expect(await hues(view)).to.equal('-rr');
    copies.positions = null;
    expect(await hues(view)).to.equal('---');
  });

  it('turns and scales each copy as a tag would be', async () => {
    const child =
      '<shape-mesh shape="cone" position="0 0.5 0" rotation="0 0 20" scale="-1 1 1"></shape-mesh>';
    const { view, copies } = await show('positions="1 0 0" rotations="30 40 50" scales="1 2 1.5"', child);
    const shot = await picture(view);
    copies.outerHTML = `<scene-group position="1 0 0" rotation="30 40 50" scale="1 2 1.5">${child}</scene-group>`;
    expect(shot.count(isDrawn)).to.be.above(100);
    expect(shot.differences(await picture(view))).to.be.below(5);
  });

  it('takes sRGB colours as fractions or bytes', async () => {
    const { view, copies } = await show('positions="0 0 0"', '<shape-mesh unlit></shape-mesh>');
    copies.colors = new Float32Array([1, 0.5, 0.2]);
    expectClose((await picture(view)).at(), [255, 128, 51], 1);
    copies.colors = new Uint8Array([20, 100, 200]);
    expectClose((await picture(view)).at(), [20, 100, 200], 1);
    copies.colors = null;
    expectClose((await picture(view)).at(), [255, 255, 255], 1);
  });

  it('refreshes a range, also while hidden, and then rests', async () => {
    const { view, copies } = await show('');
    const positions = new Float32Array(300).fill(NaN);
    copies.positions = positions;
    await view.settled();
    copies.hidden = true;
    for (const [copy, x] of [
      [3, -2],
      [70, 2],
    ]) {
      positions.set([x, 0, 0], copy * 3);
      copies.refresh(copy, 1);
      await view.settled();
    }
    copies.hidden = false;
    expect(await hues(view)).to.equal('r-r');
    positions[9] = 0;
    copies.refresh(3, 1);
    expect(view.pick(48, 48).instance).to.equal(3);
    expect(await hues(view)).to.equal('-rr');
    expect(() => copies.refresh(-1)).to.throw(RangeError);
    await untilIdle(view);
  });

  it('follows its child, and the <mesh-material> of that', async () => {
    const { view, copies } = await show(PAIR);
    const child = copies.firstElementChild;
    Object.assign(child, { color: 'lime', position: [2, 0, 0] });
    expect(await hues(view)).to.equal('-g-');
    child.innerHTML = '<mesh-material color="blue"></mesh-material>';
    expect(await hues(view)).to.equal('-b-');
    child.hidden = true;
    expect(await hues(view)).to.equal('---');
  });

  it('copies every mesh of a model, and skinned and morphing ones at rest', async () => {
    const { view, copies } = await show(
      'positions="0 2 0; 0 -2 0"',
      `<gltf-scene src="${files.url('pair.glb')}"></gltf-scene>`,
    );
    expect([await hues(view, 2), await hues(view), await hues(view, -2)]).to.eql(['r-g', '---', 'r-g']);
    copies.firstElementChild.src = files.url('skinned.glb');
    expect(await hues(view, 2)).to.match(/^-[rgb]-$/);
    copies.firstElementChild.src = files.url('morphing.glb');
    expect(await hues(view, 1)).to.equal('rb-');
  });

  it('warns once of an array of the wrong length', async () => {
    const { view, copies } = await show(`${PAIR} scales="1 2 3"`);
    copies.refresh();
    expect(await hues(view)).to.equal('r-r');
    copies.positions = new Float32Array(4);
    expect(await hues(view)).to.equal('---');
    expect(takeLogs()).to.eql([
      '<mesh-instances> ignores scales, which has 3 numbers. It needs 2 or 6: 1 or 3 for each position.',
      '<mesh-instances> draws nothing: positions has 4 numbers, and needs 3 for each copy.',
    ]);
  });

  it('casts shadows that follow a refresh', async () => {
    const stage = `${CAMERA}<scene-light position="0 4 4"></scene-light>
      <shape-mesh shape="plane" rotation="90 0 0" scale="6"></shape-mesh>`;
    const { view, copies } = await show('positions="-2 1.5 1.5"', BOX, stage, 'shadows');
    const leftLessRight = async () => {
      const shot = await picture(view);
      return shot.at(...pixelOf(-2))[1] - shot.at(...pixelOf(2))[1];
    };
    expect(await leftLessRight()).to.be.below(-15);
    copies.positions[0] = 2;
    copies.refresh();
    expect(await leftLessRight()).to.be.above(15);
  });

  it('is framed by its copies', async () => {
    const { view } = await show('positions="100 0 0; 100 3 0"', BOX, '');
    const { top, bottom } = (await picture(view)).find(isRed);
    expect(top).to.be.within(1, 24);
    expect(bottom).to.be.within(72, 95);
  });

  it('frees its buffers, comes back, and survives a lost GPU', async () => {
    const { view, copies } = await show(`${PAIR} colors="1 1 1; 1 1 1"`);
    const mesh = copies.object3D.getObjectByProperty('isInstancedMesh', true);
    const freed = [mesh.instanceMatrix, mesh.instanceColor].map((buffer) => record(buffer, 'dispose'));
    copies.remove();
    await until(() => freed.every((events) => events.length > 0));
    view.append(copies);
    expect(await hues(view)).to.equal('r-r');
    const { renderer } = view;
    loseGpu(view);
    await until(() => view.renderer && view.renderer !== renderer);
    expect(await hues(view)).to.equal('r-r');
    takeLogs();
  });

  it('says which copy the pointer hit', async () => {
    const { view, copies } = await show('positions="2 0 -2; -2 0 0; 2 0 0" rotations="0 0 0; 0 0 0; 0 30 0"');
    const clicks = record(copies, 'click');
    expectClose(view.pick(...pixelOf(2)).normal, [0.5, 0, Math.sqrt(0.75)], 1e-5);
    for (const x of [2, -2]) await mouse.click(...pixelOf(x));
    expect(clicks.map(({ target, instance }) => [target === copies, instance])).to.eql([
      [true, 2],
      [true, 1],
    ]);
  });
});
