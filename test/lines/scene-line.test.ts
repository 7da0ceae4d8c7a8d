import '../support/small-gpu.js';
import '../../src/index.js';
import { CAMERA, glb, GREEN, pixelOf, slide, square } from '../gltf/models.js';
import { untilIdle } from '../support/idle.js';
import {
  expect,
  expectClose,
  hueOf,
  isBlue,
  isDrawn,
  isRed,
  mountView,
  picture,
  screenshot,
  serve,
  takeLogs,
  until,
} from '../support/index.js';
import { loseGpu } from '../support/lose-gpu.js';

const PART = { name: 'Part', mesh: [square(GREEN)] };
const files = await serve({
  'part.glb': glb({ nodes: [PART], animations: [slide('Away', PART, [2, 0, 0])] }),
});

const EYE = '<scene-camera position="0 0 3" fov="90" near="0.01" far="200"></scene-camera>';
const ACROSS = 'points="-2 0 0; 2 0 0"';
const line = (attributes) => `<scene-line ${attributes} color="red" width="6"></scene-line>`;

async function show(content, camera = CAMERA, attributes = '') {
  const view = await mountView(camera + content, attributes);
  return { view, element: view.querySelector('scene-line') };
}

/** The pixels of a column that are covered, with parts of pixels. */
function thickness(shot, x = shot.width / 2) {
  return Array.from({ length: shot.height }, (_, y) => shot.at(x, y)[3] / 255).reduce((a, b) => a + b);
}

const huesAt = (shot, ...points) => points.map(([x, y]) => hueOf(shot.at(...pixelOf(x, y)))).join('');

describe('<scene-line>', () => {
  it('is as wide as it says in CSS px, at any size of picture and in a split view', async () => {
    const { view, element } = await show(line(ACROSS));
    for (const width of [6, 2.5, 0.5, 0]) {
      element.width = width;
      expectClose(thickness(await picture(view)), width, 0.1);
    }
    element.width = 6;
    expectClose(thickness(await picture(view, { width: 288 })), 18, 0.1);
    expectClose(thickness(await picture(view, { width: 96, height: 48 })), 3, 0.1);
    view.firstElementChild.viewport = [0, 0, 1, 0.5];
    expectClose(thickness(await picture(view)), 6, 0.1);
    view.maxPixelRatio = 0.5;
    view.background = 'black';
    await view.settled();
    expectClose(
      (await screenshot(view)).count((pixel, x) => x === 48 && pixel[0] > 127),
      6,
      1,
    );
  });

  it('has round ends and joins, and soft edges, and covers no pixel twice', async () => {
    const { view, element } = await show(line('points="-2 -2 0; 0 -2 0; 0 -2 0; 0 1 0; 2 2 0"'));
    Object.assign(element, { color: '#ff000080', width: 16 });
    const shot = await picture(view);
    expect(shot.count((pixel) => pixel[3] > 131)).to.equal(0);
    expect(shot.count((pixel) => pixel[3] > 20 && pixel[3] < 110)).to.be.above(30);
    expect(shot.count((pixel, x, y) => Math.hypot(x - 47.5, y - 79.5) < 7 && pixel[3] < 125)).to.equal(0);
    expect([shot.at(55, 87)[3], shot.at(8, 87)[3], shot.at(10, 80)[3]]).to.eql([0, 0, 128]);
  });

  it('draws 100,000 points in one call, without holes, and follows a change in place', async () => {
    const { view, element } = await show(line(ACROSS));
    const points = Float32Array.from({ length: 300_000 }, (_, i) => (i % 3 ? 0 : i / 75_000 - 2));
    element.points = points;
    expect((await picture(view)).find(isRed)).to.include({ top: 45, bottom: 51 });
    expect(view.stats.drawCalls).to.equal(1);
    expect(element.getAttribute('points')).to.be.null;
    expect(element.points).to.equal(points);
    for (let i = 1; i < points.length; i += 3) points[i] = 1;
    element.refresh();
    const shot = await picture(view);
    expect(shot.count((pixel, x, y) => x >= 16 && x < 80 && y >= 29 && y < 35 && isRed(pixel))).to.equal(
      64 * 6,
    );
    expectClose(element.length, 4, 1e-3);
  });

  it('closes, curves, dashes and leaves a gap at a NaN', async () => {
    const { view, element } = await show(line('points="-2 -2 0; 2 -2 0; 2 2 0; -2 2 0"'));
    const sides = async () => huesAt(await picture(view), [-2, 0], [0, 2], [0, 2.5]);
    expect(await sides()).to.equal('-r-');
    element.closed = true;
    expect([await sides(), element.length]).to.eql(['rr-', 16]);
    element.smooth = true;
    expect(await sides()).to.equal('--r');
    element.points = [-2, 0, 0, -1, 0, 0, NaN, 0, 0, 1, 0, 0, 2, 0, 0];
    expect(huesAt(await picture(view), [-1.5], [0], [1.5])).to.equal('r-r');
    Object.assign(element, { points: '-3 0 0; 3 0 0', dashed: true, width: 2 });
    const shot = await picture(view);
    const row = Array.from({ length: 96 }, (_, x) => Number(isRed(shot.at(x, 48)))).join('');
    expect(row.match(/1+/g)).to.have.lengthOf(6);
  });

  it('has sharp arrowheads that end at its ends', async () => {
    const { view, element } = await show(line(ACROSS));
    for (const [arrow, wide] of Object.entries({
      end: [false, true],
      start: [true, false],
      both: [true, true],
    })) {
      element.arrow = arrow;
      const shot = await picture(view);
      expect(
        [35, 60].map((x) => thickness(shot, x) > 12),
        arrow,
      ).to.eql(wide);
    }
    const shot = await picture(view);
    expect(thickness(shot, 78)).to.be.below(2);
    expect(thickness(shot, 81)).to.equal(0);
    expect(view.stats.drawCalls).to.equal(1);
  });

  it('runs straight off the picture when it passes behind the eye', async () => {
    const { view, element } = await show(line('points="0 -1 -97; 0 -1 1000; 1 -1 1000"'), EYE);
    const shot = await picture(view);
    expect(shot.find(isRed)).to.include({ left: 45, right: 51, bottom: 96 });
    expect(shot.count((pixel, x, y) => y >= 50 && isRed(pixel))).to.equal(46 * 6);
    expectClose(view.pick(48, 72).point, [0, -1, 1], 1e-3);
    view.firstElementChild.outerHTML = CAMERA;
    element.points = '-2 0 0; 2 0 6';
    expect(huesAt(await picture(view), [-1], [1])).to.equal('r-');
  });

  it('is hidden by what is in front, but not by the surface that it lies on', async () => {
    const wall = '<shape-mesh shape="plane" rotation="40 0 0" scale="9" color="lime" unlit></shape-mesh>';
    const { view } = await show(
      `${line(ACROSS)}${wall}<shape-mesh position="1 0 1" color="blue" unlit></shape-mesh>`,
    );
    const shot = await picture(view);
    expect([shot.count((pixel, x) => x === 32 && isRed(pixel)), huesAt(shot, [1])]).to.eql([6, 'b']);
    expect([view.pick(32, 50), view.pick(64, 48)].map((hit) => hit.element.localName)).to.eql([
      'scene-line',
      'shape-mesh',
    ]);
  });

  it('is picked within its width, or 4 px', async () => {
    const { view, element } = await show(line(ACROSS));
    const hitRows = (...rows) => rows.filter((y) => view.pick(64, y)?.element === element);
    expect(hitRows(51, 53)).to.eql([51]);
    expectClose(view.pick(64, 51).point, [1, 0, 0], 1e-4);
    element.width = 20;
    await view.settled();
    expect(hitRows(57, 59)).to.eql([57]);
  });

  it('is framed, outlined and fogged, and keeps to its layers', async () => {
    const { view, element } = await show(line('points="5000000 0 0; 5000000 0.1 0" outline="blue"'), '');
    const shot = await picture(view);
    const { top, bottom } = shot.find(isRed);
    expect(top).to.be.within(1, 28);
    expect(bottom).to.be.within(68, 95);
    expect(shot.count(isBlue)).to.be.above(80);
    Object.assign(element, { outline: null, points: '-2 0 0; 2 0 0' });
    view.insertAdjacentHTML('afterbegin', `${CAMERA}<scene-fog color="blue" near="1" far="2"></scene-fog>`);
    expect(huesAt(await picture(view), [0])).to.equal('b');
    element.layers = [3];
    expect([(await picture(view)).count(isDrawn), view.pick(48, 48)]).to.eql([0, null]);
  });

  it('follows elements in the same frame, through turned and scaled parents', async () => {
    const { view, element } = await show(
      `<scene-group rotation="0 0 90" scale="2">${line('from="#start" to="#part"')}</scene-group>
      <scene-group position="0 1 0" scale="0.5"><scene-group id="start" position="0 2 0"></scene-group></scene-group>
      <gltf-scene src="${files.url('part.glb')}" position="0 -2 0" layers="1">
        <animation-clip name="Away"></animation-clip><scene-node id="part" name="Part"></scene-node></gltf-scene>`,
      CAMERA,
      'background="black"',
    );
    expectClose(element.length, 2);
    const { frames } = view.stats;
    let drawn;
    element.object3D.children[0].onAfterRender = function () {
      drawn ??= this.getWorldPosition(this.position.clone()).toArray();
    };
    await view.step(0.5);
    expect(view.stats.frames).to.be.above(frames);
    expectClose(drawn, [0.5, 0, 0], 1e-4);
    expect(huesAt(await picture(view), [0, 2], [0.5, 0], [1, -2])).to.equal('rrr');
  });

  it('warns of a missing element, follows it when it comes, and then rests', async () => {
    const { view, element } = await show(line('to="#late"'));
    const logs = [];
    await until(() => logs.push(...takeLogs()));
    expect(logs).to.eql(['<scene-line> draws nothing until its view has a scene element for to="#late".']);
    view.insertAdjacentHTML('beforeend', '<scene-group position="2 0 0"></scene-group>');
    await untilIdle(view);
    view.lastElementChild.id = 'late';
    await until(() => view.stats.drawCalls === 1);
    expect([huesAt(await picture(view), [-1], [1]), element.length]).to.eql(['-r', 2]);
    await untilIdle(view);
    view.lastElementChild.remove();
    expect((await picture(view)).count(isDrawn)).to.equal(0);
  });

  it('frees its geometry, comes back, and survives a lost GPU', async () => {
    const { view, element } = await show(line(ACROSS));
    const { geometries } = view.stats;
    element.remove();
    await until(() => element.object3D.children.length === 0 && view.stats.geometries < geometries);
    view.append(element);
    expect(huesAt(await picture(view), [0])).to.equal('r');
    const { renderer } = view;
    loseGpu(view);
    await until(() => view.renderer && view.renderer !== renderer);
    expect(huesAt(await picture(view), [0])).to.equal('r');
    takeLogs();
  });
});
