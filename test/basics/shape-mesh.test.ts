import '../../src/basics/scene-group.js';
import '../../src/basics/shape-mesh.js';
import '../../src/view/scene-view.js';
import { Box3 } from 'three/webgpu';
import {
  browser,
  expect,
  expectClose,
  isBlue,
  isDrawn,
  isGreen,
  isRed,
  mountView,
  picture,
  png,
  screenshot,
  serve,
  takeLogs,
} from '../support/index.js';

const CAMERA = '<orbit-camera center="0 0 0" distance="3" yaw="0" pitch="0"></orbit-camera>';

describe('<shape-mesh>', () => {
  it('shows on the page, and follows its colour', async () => {
    const view = await mountView(`${CAMERA}<shape-mesh color="red"></shape-mesh>`);
    expect((await screenshot(view)).at()).to.satisfy(isRed);
    view.querySelector('shape-mesh').color = 'oklch(0.5 0.25 264)';
    await view.settled();
    expect((await screenshot(view)).at()).to.satisfy(isBlue);
  });

  it('draws seven different shapes, each within a unit cube', async () => {
    const view = await mountView(
      '<orbit-camera center="0 0 0" distance="3" pitch="30"></orbit-camera><shape-mesh></shape-mesh>',
    );
    const mesh = view.querySelector('shape-mesh');
    const areas = new Set();
    for (const shape of ['box', 'sphere', 'plane', 'cylinder', 'cone', 'torus', 'capsule']) {
      mesh.shape = shape;
      areas.add((await picture(view)).count(isDrawn));
      const { min, max } = new Box3().setFromObject(mesh.object3D);
      expectClose([Math.min(...min), Math.max(...max)], [-0.5, 0.5], 1e-6, shape);
    }
    expect(areas.size).to.equal(7);
    expect(Math.min(...areas)).to.be.above(200);
  });

  it('has an exact colour when unlit, and blends by opacity and by the colour’s alpha', async () => {
    const view = await mountView(
      `${CAMERA}<shape-mesh unlit color="#3080c0"></shape-mesh>`,
      'tone-mapping="none"',
    );
    const mesh = view.querySelector('shape-mesh');
    expectClose((await picture(view)).at(), [0x30, 0x80, 0xc0, 255], 1);
    mesh.opacity = 0.5;
    // WebKit rounds down each time it multiplies or divides by alpha, on the way into the PNG and out of it.
    expectClose((await picture(view)).at(), [0x30, 0x80, 0xc0, 128], browser === 'webkit' ? 3 : 2);
    mesh.color = '#3080c080';
    expectClose((await picture(view)).at()[3], 64, 2);
  });

  it('changes the picture with each attribute of its finish, and changes back', async () => {
    const view = await mountView(`${CAMERA}<shape-mesh shape="sphere" color="gray"></shape-mesh>`);
    const mesh = view.querySelector('shape-mesh');
    const plain = await picture(view);
    for (const [name, value] of Object.entries({
      metalness: 1,
      roughness: 0.05,
      emissive: 'lime',
      wireframe: '',
      unlit: '',
    })) {
      mesh.setAttribute(name, value);
      expect((await picture(view)).differences(plain), name).to.be.above(30);
      mesh.removeAttribute(name);
      expect((await picture(view)).differences(plain, 0), name).to.equal(0);
    }
  });

  it('shows a texture the right way up', async () => {
    const files = await serve({
      'a.png': await png(
        [
          ['red', 'lime'],
          ['blue', 'blue'],
        ],
        8,
      ),
    });
    const view = await mountView(`${CAMERA}<shape-mesh unlit texture="${files.url('a.png')}"></shape-mesh>`);
    const shot = await picture(view);
    expect(shot.at(36, 36), 'the pixel at 36, 36').to.satisfy(isRed);
    expect(shot.at(60, 36), 'the pixel at 60, 36').to.satisfy(isGreen);
    expect(shot.at(48, 60), 'the pixel at 48, 60').to.satisfy(isBlue);
  });

  it('warns of a missing texture and shows its colour', async () => {
    const url = (await serve()).url('gone.png');
    const view = await mountView(`${CAMERA}<shape-mesh color="red" texture="${url}"></shape-mesh>`);
    expect(takeLogs()).to.eql([`<shape-mesh> could not load ${url}: the server answered 404 Not Found.`]);
    expect((await picture(view)).at()).to.satisfy(isRed);
  });
});
