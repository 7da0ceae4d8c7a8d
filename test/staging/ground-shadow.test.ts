import '../../src/index.js';
import { skinned } from '../gltf/models.js';
import { urlOf } from '../gltf/support.js';
import { expect, expectClose, frames, mountView, once, picture } from '../support/index.js';
import { loseGpu } from '../support/lose-gpu.js';

const CAMERA =
  '<orbit-camera center="0 0 0" distance="8" yaw="0" pitch="30" projection="orthographic" fov="45"></orbit-camera>';
const ball = (position) =>
  `<shape-mesh unlit color="red" shape="sphere" position="${position}" rotation="30 0 40"></shape-mesh>`;
const isShadow = ([r, g, b, a]) => r + g + b < 10 && a > 25;

function floorOf(shadow) {
  return shadow.object3D.children[0].matrixWorld.elements[13];
}

describe('<ground-shadow>', () => {
  it("lies at the content's lowest point, over a transparent page, and cannot be picked", async () => {
    const view = await mountView(`${CAMERA}${ball('1 1 0')}<ground-shadow></ground-shadow>`);
    const shadow = view.querySelector('ground-shadow');
    const shot = await picture(view);
    const found = shot.find(isShadow);
    expectClose(found.x, view.project([1, 0.5, 0]).x, 1, 'its middle');
    expectClose(floorOf(shadow), 0.5, 0.01, 'the height of a turned ball');
    expect(shot.at(4, 90)).to.eql([0, 0, 0, 0]);
    const { left, top } = view.getBoundingClientRect();
    expect(view.pick(left + found.x, top + found.bottom - 1)).to.equal(null);

    const darkest = async () =>
      Math.max(...(await picture(view)).data.filter((alpha, at, all) => at % 4 === 3 && all[at - 3] < 4));
    const usual = await darkest();
    shadow.opacity = 0.35;
    expectClose(await darkest(), usual / 2, 4);
    Object.assign(shadow, { opacity: 1, softness: 0 });
    const tight = (await picture(view)).find(isShadow);
    shadow.softness = 1;
    expect((await picture(view)).find(isShadow).left).to.be.below(tight.left);
    shadow.position = '0 -1 0';
    await view.settled();
    expect(floorOf(shadow)).to.equal(-1);
  });

  it("takes only its parent's content, also out of a batch, and not what has no-shadow", async () => {
    const view = await mountView(`${CAMERA}${ball('-2 0.5 0')}
      <scene-group>${ball('0 0.5 0')}<scene-group no-shadow>${ball('2 0.5 0')}</scene-group><ground-shadow></ground-shadow></scene-group>`);
    const { left, right } = (await picture(view)).find(isShadow);
    expect(left).to.be.within(30, 44);
    expect(right).to.be.within(52, 66);
  });

  it('is redrawn when the content moves or the GPU was lost, and not for the camera', async () => {
    const view = await mountView(
      `${CAMERA}<gltf-scene src="${await urlOf(skinned())}" animation="Right" autoplay rotation="-60 0 0"></gltf-scene><ground-shadow opacity="1" position="0 -0.8 0"></ground-shadow>`,
    );
    // The page holds the scene, so the view looks at all of it in every frame.
    expect(view.scene).to.exist;
    view.querySelector('orbit-camera').pitch = 25;
    await view.step(0);
    expect(view.stats.drawCalls, 'the model and the shadow').to.equal(2);
    await view.step(0.999);
    expect(view.stats.drawCalls, 'and the model from below').to.equal(3);
    const moved = await picture(view);
    expectClose(moved.find(isShadow).x, view.project([2, 0, 0]).x, 2);

    const count = view.stats.frames;
    await frames(4);
    expect(view.stats.frames, 'frames at rest').to.equal(count);
    const restored = once(view, 'gpu-restored');
    loseGpu(view);
    await restored;
    expect((await picture(view)).differences(moved)).to.equal(0);
  });
});
