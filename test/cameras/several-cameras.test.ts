import { expect, expectClose, isBlue, isDrawn, isGreen, isRed, picture, takeLogs } from '../support/index.js';
import { mesh, mountCameras } from './scenes.js';

describe('<map-camera>', () => {
  it('takes listed offsets or even steps, whichever was set last', async () => {
    const [view, camera] = await mountCameras(
      `<map-camera zoom-level="7" look-at="1 0 1" zoom-offsets="10 5 0; 11 20 0"></map-camera>
      ${mesh('red', 'position="1 0 1" scale="2"')}`,
    );
    expect([camera.zoomLevel, camera.eye]).to.eql([1, [12, 20, 1]]);
    expect((await picture(view)).at()).to.satisfy(isRed);
    Object.assign(camera, { zoomLevels: 11, nearOffset: '0 0 10', farOffset: [0, 10, 20], heading: 90 });
    expectClose(camera.eye, [18, 7, 1]);
    camera.zoomOffsets = [{ x: 0, y: 3, z: 0 }];
    expect([camera.getAttribute('zoom-offsets'), camera.zoomOffsets]).to.eql(['0 3 0', [[0, 3, 0]]]);
    expectClose(camera.eye, [1, 3, 1]);
  });

  it('keeps look-at in its bounds, however they are written', async () => {
    const [, camera] = await mountCameras('<map-camera look-at="9 0 -9"></map-camera>');
    const corners = [
      [-2, 0, -3],
      [2, 0, 3],
    ];
    for (const bounds of ['-2 0 -3; 2 0 3', '-2 0 -3, 2 0 3', '-2 0 -3..2 0 3', corners, corners.flat()]) {
      camera.bounds = bounds;
      expect([camera.bounds, camera.lookAt]).to.eql([corners, [2, 0, -3]]);
    }
  });

  it('warns of offsets, bounds and an up that it cannot use', async () => {
    const bad = 'zoom-offsets="1 2 3; 4 5" near-offset="0 0 0" up="0 0 0" bounds="1 2 3" zoom-levels="0"';
    const [, camera] = await mountCameras(`<map-camera ${bad}></map-camera>`);
    expect(takeLogs().map((log) => /use ([a-z-]+)=/.exec(log)[1])).to.eql(bad.match(/[a-z-]+(?==)/g));
    expect(camera.eye).to.eql([10, 5, 0]);
  });
});

describe('<ortho-camera>', () => {
  it('shows zoom CSS px to a unit, at any depth', async () => {
    const [view] = await mountCameras(
      `<ortho-camera center="1 0" zoom="10"></ortho-camera>${mesh('red', 'scale="2" position="2 1 0"')}`,
    );
    for (const z of [0, 9000, -9000]) {
      view.lastChild.position = [2, 1, z];
      expect((await picture(view)).find(isRed)).to.include({ left: 48, right: 68, top: 28, bottom: 48 });
      expectClose(view.pick(58, 38)?.point ?? [], [2, 1, z + 1]);
    }
  });

  it('zooms about a point, frames and resets', async () => {
    const [view, camera] = await mountCameras(
      `<ortho-camera zoom="4" max-zoom="30"></ortho-camera>${mesh('red', 'scale="8 2 1" position="50 9 0"')}`,
    );
    const { x, y } = view.project([3, 4, 0]);
    camera.zoomBy(100, [3, 4]);
    expectClose([camera.zoom, ...Object.values(view.project([3, 4, 0])).slice(0, 2)], [30, x, y]);
    camera.frame();
    const { left, right } = (await picture(view)).find(isRed);
    expectClose([left, right, ...camera.center], [4, 92, 50, 9], 1);
    expect(() => camera.zoomBy(NaN)).to.throw(TypeError, 'zoomBy() cannot use "NaN"');
    camera.reset();
    expect([camera.center, camera.zoom]).to.eql([[0, 0], 4]);
  });
});

describe('several cameras', () => {
  const flat = (attributes) => `<ortho-camera zoom="10" ${attributes}></ortho-camera>`;

  it('split the screen, each with its own aspect and layers', async () => {
    const [view] = await mountCameras(
      flat('viewport="0 0 0.5 1"') +
        flat('viewport="0.5 0 0.5 1" layers="1"') +
        mesh('red', 'scale="2"') +
        mesh('lime', 'scale="2" layers="1"'),
    );
    const shot = await picture(view);
    expect(shot.find(isRed)).to.include({ x: 24, y: 48, count: 400 });
    expect(shot.find(isGreen)).to.include({ x: 72, y: 48, count: 400 });
  });

  it('give a minimap the view’s background, unless its backdrop says otherwise', async () => {
    const [view, , minimap] = await mountCameras(
      flat('') + flat('viewport="0.5 0 0.5 0.5" center="10 0"') + mesh('red', 'scale="20"'),
      'background="blue"',
    );
    const shot = await picture(view);
    expect(shot.find(isBlue)).to.include({ left: 72, right: 96, top: 0, bottom: 48 });
    minimap.backdrop = 'none';
    expect((await picture(view)).count(isBlue)).to.equal(0);
  });

  it('draw 2D over 3D in document order, and frame only their own layers', async () => {
    const [view, world, overlay] = await mountCameras(
      `<orbit-camera></orbit-camera>${mesh('red')}
      <scene-group layers="1"><ortho-camera></ortho-camera>${mesh('lime', 'scale="20" position="0 0 -500"')}</scene-group>`,
      'background="blue"',
    );
    const shot = await picture(view);
    expect(shot.at(), 'the centre').to.satisfy(isGreen);
    expect(shot.at(30, 48), 'the pixel at 30, 48').to.satisfy(isRed);
    expect(shot.at(2, 2), 'the pixel at 2, 2').to.satisfy(isBlue);
    overlay.viewport = [0.25, 0.25, 0.5, 0.5];
    expect((await picture(view)).differences(shot)).to.equal(0);
    overlay.backdrop = 'background';
    expect((await picture(view)).at(30, 48)).to.satisfy(isBlue);
    view.append(world);
    expect((await picture(view)).at()).to.satisfy(isRed);
  });

  it('leave the view to its own camera while all are hidden, and can move to another view', async () => {
    const [view, camera] = await mountCameras(flat('center="100 0"') + mesh('red'));
    const [other] = await mountCameras(mesh('lime', 'position="100 0 0"'));
    expect((await picture(view)).count(isDrawn)).to.equal(0);
    camera.hidden = true;
    expect((await picture(view)).count(isRed)).to.be.above(1000);
    camera.hidden = false;
    other.append(camera);
    expect((await picture(other)).count(isGreen)).to.equal(100);
    expect((await picture(view)).count(isRed)).to.be.above(1000);
  });
});
