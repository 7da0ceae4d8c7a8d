import '../../src/index.js';
import { Mesh, MeshPhysicalMaterial, PlaneGeometry } from 'three/webgpu';
import { CAMERA, everyTag } from '../faults/every-tag.js';
import { hdr } from '../support/hdr.js';
import {
  expect,
  expectClose,
  isBlue,
  isDrawn,
  isRed,
  mountView,
  picture,
  serve,
  takeLogs,
} from '../support/index.js';

// An extension that nobody can ask for stays off, so drawing into floats really fails.
const { getExtension } = WebGL2RenderingContext.prototype;
WebGL2RenderingContext.prototype.getExtension = function (name) {
  return /color_buffer_(half_)?float/.test(name) ? null : getExtension.call(this, name);
};

describe('WebGL with no float render targets', () => {
  it('draws shapes, models and shadows', async () => {
    const { grid, obj, shapes } = everyTag('/demo/assets');
    const view = await mountView(CAMERA + grid + obj + shapes, 'backend="webgl" shadows');
    expect((await picture(view)).count(isDrawn)).to.be.above(2000);
  });

  it('draws glass, with what is behind it', async () => {
    const content =
      '<shape-mesh unlit color="red" position="0 0 -2" scale="2"></shape-mesh><scene-group></scene-group>';
    const view = await mountView(
      `<orbit-camera center="0 0 0" distance="4" yaw="0" pitch="0"></orbit-camera>${content}`,
      'backend="webgl"',
    );
    const glass = new MeshPhysicalMaterial({ transmission: 1, roughness: 0, color: '#cccccc' });
    view.querySelector('scene-group').object3D.add(new Mesh(new PlaneGeometry(2, 2), glass));
    view.invalidate();
    const pixel = (await picture(view)).at();
    expect(pixel).to.satisfy(isRed);
    expect(pixel[0], 'dimmed by the glass').to.be.below(230);
  });

  it('keeps dark colours', async () => {
    const box = '<shape-mesh color="black" emissive="rgb(6 40 200)" metalness="1"></shape-mesh>';
    const view = await mountView(box, 'backend="webgl" tone-mapping="none" environment="none"');
    expectClose((await picture(view)).at(), [6, 40, 200, 255], 2);
  });

  it('draws the plain picture in place of ambient occlusion and refine, and says so', async () => {
    const view = await mountView(
      `${CAMERA}<shape-mesh color="red"></shape-mesh>`,
      'backend="webgl" ambient-occlusion refine',
    );
    expect((await picture(view)).at()).to.satisfy(isRed);
    expect(takeLogs().join()).to.include('draws without ambient occlusion or refine');
  });

  it('says once that it does without bloom and the light of a panorama', async () => {
    const sky = (await serve({ 'sky.hdr': hdr([0, 0, 1], [0, 0, 1]) })).url('sky.hdr');
    const attributes = `backend="webgl" bloom environment="${sky}" background="environment"`;
    const shot = await picture(await mountView(`${CAMERA}<shape-mesh color="red"></shape-mesh>`, attributes));
    expect(shot.at()).to.satisfy(isRed);
    expect(shot.at(2, 2)).to.satisfy(isBlue);
    expect(takeLogs()).to.eql([
      '<scene-view> draws without bloom or the light of an .hdr image, because this GPU has no float render targets.',
    ]);
  });
});
